package io.goma;

import java.nio.file.Files;
import java.util.Arrays;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import com.tngtech.archunit.base.DescribedPredicate;
import com.tngtech.archunit.core.domain.JavaClass;
import com.tngtech.archunit.core.domain.JavaClasses;
import com.tngtech.archunit.core.domain.JavaModifier;
import com.tngtech.archunit.core.importer.ClassFileImporter;
import com.tngtech.archunit.core.importer.ImportOption;
import io.goma.files.Finding;
import io.goma.internal.client.Client;
import org.jspecify.annotations.NullMarked;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static com.tngtech.archunit.lang.syntax.ArchRuleDefinition.noClasses;
import static com.tngtech.archunit.library.Architectures.layeredArchitecture;
import static com.tngtech.archunit.library.dependencies.SlicesRuleDefinition.slices;
import static org.assertj.core.api.Assertions.assertThat;

class ArchitectureTests {

	private static final JavaClasses LIBRARY = new ClassFileImporter()
		.withImportOption(new ImportOption.DoNotIncludeTests())
		.importPackages("io.goma");

	private static final DescribedPredicate<JavaClass> SHARED_VALUES = JavaClass.Predicates
		.belongToAnyOf(Finding.class);

	/**
	 * The methods that are public only for goma's other packages, and hidden from the
	 * Javadoc.
	 */
	private static final Set<String> HIDDEN = Set.of("Menu.of", "Reply.in", "Field.problem", "GopherRequest.messages",
			"Menu.page", "Builder.properties", "DirectoryResource.site", "PhlogResource.site",
			"GopherServerBuilder.properties", "GopherServerBuilder.failureResolver", "GopherServerBuilder.sites",
			"GopherRequest.webHost", "Builder.webHost", "GopherServer.settings", "GopherServer.completed");

	/** In a list of packages, a tilde stands for {@code io.goma.internal.}. */
	private static String[] packages(String list) {
		return list.replace("~", "io.goma.internal.").split(" ", -1);
	}

	/** Resources and the wire meet only in the flowchart. */
	@Test
	void eachLayerUsesOnlyThoseBelowIt() {
		layeredArchitecture().consideringOnlyDependenciesInLayers()
			.layer("Spring Boot")
			.definedBy(packages("io.goma.autoconfigure io.goma.test ~web"))
			.layer("resources")
			.definedBy(packages("io.goma.files ~site.. ~script ~search ~handler ~arguments ~security"))
			.layer("wire")
			.definedBy(packages("io.goma.server ~transport ~tls ~execution ~protocol.. ~builtin"))
			.layer("flowchart")
			.definedBy(packages("~flow"))
			.layer("model")
			.definedBy(packages("io.goma io.goma.dispatch ~page.. ~content ~client ~config ~text"))
			.whereLayer("Spring Boot")
			.mayNotBeAccessedByAnyLayer()
			.whereLayer("resources")
			.mayOnlyBeAccessedByLayers("Spring Boot")
			.whereLayer("wire")
			.mayOnlyBeAccessedByLayers("Spring Boot")
			.whereLayer("flowchart")
			.mayOnlyBeAccessedByLayers("Spring Boot", "resources", "wire")
			.ignoreDependency(DescribedPredicate.alwaysTrue(), SHARED_VALUES)
			.ensureAllClassesAreContainedInArchitecture()
			.check(LIBRARY);
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			io.netty.channel.. reactor.netty.. | ~transport ~tls ~protocol.http io.goma.server io.goma.autoconfigure
			org.commonmark.. org.jsoup..       | ~page.reader..
			org.tomlj..                        | ~site.source
			org.apache.lucene..                | ~search
			org.springframework.security..     | ~security ~arguments ~execution ~web
			jakarta.servlet..                  | ~web
			""")
	void aLibraryStaysWhereItIsNeeded(String library, String users) {
		noClasses().that()
			.resideOutsideOfPackages(packages(users))
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage(packages(library))
			.check(LIBRARY);
	}

	@Test
	void onlyClassesThatAreLoadedOnDemandNameSpringDataOrSpringWeb() {
		noClasses().that()
			.haveNameNotMatching(
					".*\\.(PageLinks|PageableResolver|EntityResolver|PersistenceContexts|ResponseStatuses)|.*\\.internal\\.web\\..*")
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

	/** So no part of goma can have an idea of its own of what is published. */
	@Test
	void onlyTheDiskLayerOpensASitesFiles() {
		noClasses().that()
			.resideInAnyPackage(packages("~site.. io.goma.files"))
			.and()
			.resideOutsideOfPackages(packages("~site.disk"))

			.should()
			.callMethodWhere(DescribedPredicate.describe("it opens or lists a file",
					(call) -> call.getTargetOwner().isEquivalentTo(Files.class)
							&& call.getName().matches("read.*|new.*|list|lines|walk.*|find")))
			.check(LIBRARY);
	}

	@Test
	void aSiteKnowsNothingOfProperties() {
		noClasses().that()
			.resideInAnyPackage(packages("~site.."))
			.should()
			.dependOnClassesThat()
			.resideInAnyPackage(packages("~config"))
			.check(LIBRARY);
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
	 * But for the public faces of the page model, whose blocks hold menu items, and for
	 * findings.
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
			.ignoreDependency(DescribedPredicate.alwaysTrue(), SHARED_VALUES)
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
				.filter((member) -> !(member instanceof java.lang.reflect.Method method
						&& HIDDEN.contains(method.getDeclaringClass().getSimpleName() + "." + method.getName())))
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
