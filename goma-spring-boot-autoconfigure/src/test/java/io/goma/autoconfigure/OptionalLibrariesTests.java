package io.goma.autoconfigure;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import io.goma.Gemtext;
import io.goma.GopherResource;
import io.goma.GopherTemplates;
import io.goma.Html;
import io.goma.Markdown;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Jvm;
import jakarta.validation.Valid;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.context.annotation.AnnotationConfigApplicationContext;
import org.springframework.core.NestedExceptionUtils;

import static org.assertj.core.api.Assertions.assertThat;

/** What works, and what is said, with only the starter on the class path. */
class OptionalLibrariesTests {

	@Test
	void handlersWorkAndAFeatureWithoutItsLibraryNamesTheDependency(@TempDir Path tls, @TempDir Path site)
			throws IOException {
		Files.writeString(site.resolve("index.html"), "<p>Home</p>");
		String path = Jvm.classPath()
			.stream()
			.filter((entry) -> !new File(entry).getName()
				.matches(
						"(spring-security|spring-data|spring-orm|spring-tx|jakarta.persistence|kotlin|hibernate|jmustache|spring-web|spring-test|micrometer-core|commonmark|jsoup|lucene|tomlj|netty-tcnative).*"))
			.collect(Collectors.joining(File.pathSeparator));
		assertThat(Jvm.run("-Dgoma.server.ssl.self-signed=" + tls, "-Dgoma.gemini.enabled=true", "-cp", path,
				Main.class.getName(), site.toString()))
			.contains("Plain: iNote[text=hi]", "Failing: 3Internal error")
			.containsPattern("User: .*User#page takes a Principal.*spring-security-core")
			.containsPattern("Checked: .*Checked#add asks for validation.*spring-boot-starter-validation")
			.containsPattern("Templated: .*com.samskivert:jmustache")
			.containsPattern("Marked: .*org.commonmark:commonmark:")
			.containsPattern("Scraped: .*org.jsoup:jsoup:")
			.containsPattern("Phlogged: .*commonmark-ext-footnotes.*org.tomlj:tomlj")
			.containsPattern("Searched: .*org.apache.lucene:lucene-core")
			.containsPattern("uses the JDK's engine: io.netty:netty-tcnative-boringssl-static")
			.containsPattern("index.html: sent as a file.*org.jsoup:jsoup:")
			.contains("Listed: hindex.html")
			.contains("Over TLS: 51 ");
	}

	static final class Main {

		private Main() {
		}

		public static void main(String[] args) {
			GopherServer site = GopherServer
				.builder(DispatchTable.builder().route("/*", new DirectoryResource(Path.of(args[0]))).build())
				.build();
			System.out.println("Listed: " + GopherTester.inProcess(site).get("/").text());
			for (Class<?> bean : List.of(Plain.class, Failing.class, User.class, Checked.class, Templated.class,
					Marked.class, Scraped.class, Phlogged.class, Searched.class)) {
				try (AnnotationConfigApplicationContext context = new AnnotationConfigApplicationContext()) {
					context.getEnvironment().getSystemProperties().put("goma.server.port", "0");
					context.getEnvironment()
						.getSystemProperties()
						.putAll(Map.of("goma.phlog.root", (bean == Phlogged.class) ? "." : "", "goma.search.enabled",
								String.valueOf(bean == Searched.class)));
					context.register(GomaAutoConfiguration.class, bean);
					context.refresh();
					System.out.println(bean.getSimpleName() + ": "
							+ GopherTester.connect(context.getBean(GopherServer.class))
								.search("/", "hi")
								.hasOutcome((bean == Plain.class) ? Outcome.OK : Outcome.ERROR)
								.text());
					System.out.println("Over TLS: "
							+ GopherTester.connect(context.getBean(GopherServer.class)).gemini("/none").text());
				}
				catch (RuntimeException ex) {
					System.out.println(bean.getSimpleName() + ": " + ex.getMessage() + " "
							+ NestedExceptionUtils.getMostSpecificCause(ex).getMessage());
				}
			}
		}

	}

	record Note(String text) {
	}

	static class Plain {

		@GopherResource(value = "/", method = Method.POST)
		String add(Note note) {
			return note.toString();
		}

	}

	static class Failing {

		@GopherResource("/")
		String page() {
			throw new IllegalStateException();
		}

	}

	static class User {

		@GopherResource("/")
		String page(Principal user) {
			return user.getName();
		}

	}

	static class Checked {

		@GopherResource(value = "/", method = Method.POST)
		void add(@Valid Note note) {
		}

	}

	static class Marked {

		final Menu menu = Markdown.toMenu("");

	}

	static class Scraped {

		final Menu menu = Html.toMenu(Gemtext.toMenu("No library").toString(), "");

	}

	record Phlogged() {
	}

	record Searched() {
	}

	record Templated(GopherTemplates templates) {
	}

}
