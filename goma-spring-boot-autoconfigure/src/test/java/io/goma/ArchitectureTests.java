package io.goma;

import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import com.tngtech.archunit.library.dependencies.SliceAssignment;
import com.tngtech.archunit.library.dependencies.SliceIdentifier;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.internal.client.Client;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.classes;
import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

class ArchitectureTests {

	private static final JavaClasses LIBRARY = new ClassFileImporter()
		.withImportOption(new ImportOption.DoNotIncludeTests())
		.importPackages("io.goma");

	private static final String EVERYWHERE = "io.goma java.. javax.. org.jspecify.. org.reactivestreams reactor.core.. org.apache.commons.logging org.springframework.util.. org.springframework.core..";

	/** In the table, a tilde stands for {@code io.goma.internal.}. */
	@ParameterizedTest
	@CsvSource(delimiter = '|',
			textBlock = """
					io.goma               | ~text ~request ~content ~page.. org.springframework.stereotype org.springframework.data.domain com.samskivert.mustache
					io.goma.dispatch      | io.goma
					~text                 | org.springframework.format..
					~client               | ~text
					~config               | ~text io.goma.files org.springframework.beans org.springframework.boot.context.properties..
					~request              | java.util.function
					~content              | ~text com.github.benmanes..
					~page                 | ~text
					~page.reader          | ~text ~content ~page
					~page.writer          | ~text ~content ~page
					~page.reader.html     | ~text ~content ~page org.jsoup..
					~page.reader.markdown | ~text ~content ~page org.commonmark..
					~page.reader.rst      | ~text
					~page.reader.maps     | ~text ~page
					~script               | ~text
					~hole.disk            | ~text ~content
					~hole                 | ~text ~config ~client ~content ~script ~page.reader.maps ~hole.disk io.goma.files
					~hole.scripts         | ~text ~client ~content ~script ~hole.disk ~hole
					~hole.menus           | ~text ~config ~content ~script ~page.. ~hole.disk ~hole ~hole.scripts
					~hole.serving         | ~text ~client ~flow ~content ~script ~page.. ~hole.disk ~hole ~hole.scripts ~hole.menus com.github.benmanes..
					~hole.check           | ~text ~config ~content ~script ~page.. ~hole.. io.goma.files
					~phlog                | ~text ~client ~flow ~content ~page.. ~hole.. ~phlog.shortcodes io.goma.files com.github.benmanes.. org.yaml.. org.tomlj
					~phlog.shortcodes     | ~text ~content ~page.reader.markdown
					~search               | ~text ~flow org.apache.lucene.. org.springframework.context
					io.goma.files         | ~text ~config ~hole.. ~phlog ~script
					~flow                 | ~text ~client ~request ~content io.goma.dispatch com.github.benmanes..
					~protocol             | ~text ~config ~client ~content ~page.. io.goma.dispatch ~flow io.netty.buffer
					~protocol.gopher      | ~text ~client ~content ~flow ~protocol
					~protocol.gopherplus  | ~text ~client ~content ~flow ~protocol ~protocol.gopher io.netty.buffer
					~protocol.http        | ~text ~client ~content ~page.. io.goma.dispatch ~flow ~protocol io.netty.buffer io.netty.handler.codec.. io.netty.channel io.netty.channel.embedded io.netty.util
					~protocol.gemini      | ~text ~client ~content ~page ~page.writer io.goma.dispatch ~flow ~protocol io.netty.util com.github.benmanes..
					~builtin              | ~text ~client io.goma.dispatch ~flow ~protocol.http
					~execution            | ~text ~config ~client ~content io.goma.dispatch ~flow ~protocol io.micrometer.observation.. com.github.benmanes.. org.springframework.scheduling.concurrent org.springframework.context.i18n org.springframework.security.core.. org.slf4j
					~tls                  | ~text ~config ~client ~flow io.netty.. org.springframework.boot.ssl..
					~transport            | ~text ~config ~client ~content ~flow ~protocol ~execution io.netty.. reactor.netty.. io.micrometer.observation ~tls
					io.goma.server        | ~text ~config ~client io.goma.dispatch ~flow ~protocol.. ~builtin ~execution ~transport io.netty.. reactor.netty.. io.micrometer.observation
					~security             | ~client ~flow org.springframework.beans.. org.springframework.security.. com.github.benmanes..
					~arguments            | ~text ~client ~flow org.springframework.. jakarta.validation.. jakarta.persistence..
					~handler              | ~text ~flow ~content ~arguments io.goma.dispatch org.springframework.. kotlin.reflect..
					io.goma.autoconfigure | ~text ~config ~client ~flow ~arguments ~handler ~hole.disk ~search ~security ~tls ~transport io.goma.dispatch io.goma.files io.goma.server org.springframework.. io.micrometer.. reactor.netty.tcp
					io.goma.test          | ~text ~tls io.netty.handler.ssl.util io.goma.autoconfigure io.goma.dispatch io.goma.server org.springframework..
					""")
	void aPackageUsesOnlyWhatItMay(String shortName, String shortAllowed) {
		String name = shortName.replace("~", "io.goma.internal.");
		String allowed = shortAllowed.replace("~", "io.goma.internal.");
		classes().that()
			.resideInAPackage(name)
			.should()
			.onlyDependOnClassesThat(
					JavaClass.Predicates.resideInAnyPackage((name + " " + allowed + " " + EVERYWHERE).split(" ", -1))
						.or(DescribedPredicate.describe("are primitive",
								(type) -> type.getBaseComponentType().isPrimitive())))
			.check(LIBRARY);
	}

	@Test
	void onlyClassesThatAreLoadedOnDemandNameSpringDataOrSpringWeb() {
		noClasses().that()
			.haveNameNotMatching(
					".*\\.(PageLinks|PageableResolver|EntityResolver|PersistenceContexts|ResponseStatuses)")
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage("org.springframework.data..", "org.springframework.orm..", "jakarta.persistence..",
					"org.springframework.web..", "org.springframework.http..")
			.check(LIBRARY);
	}

	@Test
	void readersAndWritersNeverMeet() {
		slices().matching("io.goma.internal.page.(*)..").should().notDependOnEachOther().check(LIBRARY);
	}

	@Test
	void theClassesOfAHoleCallEachOtherOneWay() {
		slices().assignedFrom(new SliceAssignment() {

			@Override
			public SliceIdentifier getIdentifierOf(JavaClass type) {
				return type.getName().startsWith("io.goma.internal.hole.")
						? SliceIdentifier.of(type.getName().split("\\$", 2)[0]) : SliceIdentifier.ignore();
			}

			@Override
			public String getDescription() {
				return "the files of a hole";
			}

		}).should().beFreeOfCycles().check(LIBRARY);
	}

	/** The test support tells its user which protocol answered. */
	@Test
	void onlyAProtocolAsksWhichProtocolIsSpeaking() {
		noClasses()
			.that(JavaClass.Predicates.resideOutsideOfPackages("io.goma.internal.protocol..", "io.goma.test")
				.and(DescribedPredicate
					.not(JavaClass.Predicates.belongToAnyOf(Client.class, Protocol.class, GopherRequest.class))))
			.should()
			.accessTargetWhere(DescribedPredicate.describe("it names a protocol or a scheme", (access) -> {
				JavaClass owner = access.getTargetOwner();
				return owner.isEquivalentTo(Protocol.class)
						|| (owner.isEquivalentTo(Client.class)
								&& access.getName().matches("[A-Z_]+|ordinal|valueOf|values"))
						|| (owner.isEquivalentTo(GopherRequest.class) && access.getName().matches("protocol|scheme"));
			}))
			.check(LIBRARY);
	}

	/**
	 * But for the public faces of the page model, whose blocks hold menu items, for two
	 * public enums that are also the types of properties, and for findings.
	 */
	@Test
	void arrowsPointOneWay() {
		slices().matching("io.(**)")
			.should()
			.beFreeOfCycles()
			.ignoreDependency(
					JavaClass.Predicates.belongToAnyOf(Menu.class, MustacheTemplates.class, Markdown.class,
							Gemtext.class, Html.class),
					JavaClass.Predicates.resideInAnyPackage("io.goma.internal.page..", "io.goma.internal.content"))
			.ignoreDependency(DescribedPredicate.alwaysTrue(),
					JavaClass.Predicates.belongToAnyOf(DirectoryResource.Dialect.class, DirectoryResource.Order.class,
							Finding.class))
			.check(LIBRARY);
	}

	@Test
	void nothingInternalIsInAPublicSignature() {
		List<JavaClass> offered = LIBRARY.stream()
			.filter((type) -> !type.getPackageName().contains(".internal")
					&& type.getModifiers().contains(JavaModifier.PUBLIC))
			.toList();
		assertThat(offered).isNotEmpty().allSatisfy((type) -> {
			Class<?> loaded = type.reflect();
			assertThat(Stream
				.of(loaded.getMethods(), loaded.getConstructors(), loaded.getFields(), loaded.getGenericInterfaces())
				.flatMap(Arrays::stream)
				.map((member) -> (member instanceof java.lang.reflect.Executable executable)
						? executable.toGenericString() : member.toString()))
				.noneMatch((signature) -> signature.contains("io.goma.internal"));
		});
	}

	@Test
	void everyPackageIsNullMarked() {
		assertThat(LIBRARY).allSatisfy(
				(type) -> assertThat(type.getPackage().isAnnotatedWith(NullMarked.class)).as(type.getPackageName())
					.isTrue());
	}

}
