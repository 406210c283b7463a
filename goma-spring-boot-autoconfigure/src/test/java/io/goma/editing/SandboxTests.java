package io.goma.editing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.testing.Applications;
import io.goma.testing.OnEachWebServer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.context.annotation.Bean;
import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

@OnEachWebServer
class SandboxTests {

	private static final String SANDBOX = "Content-Security-Policy: sandbox allow-downloads";

	@TempDir
	Path site;

	/** Which of a site's page, stored bytes and a made page are sandboxed. */
	private List<String> sandboxed(List<Class<?>> beans, String... properties) throws IOException {
		Files.writeString(this.site.resolve("own.html"), "<script>own()</script>");
		List<String> found = new ArrayList<>();
		Applications.with(beans.toArray(Class<?>[]::new))
			.withUserConfiguration(Pages.class)
			.withPropertyValues("goma.files.root=" + this.site)
			.withPropertyValues(properties)
			.run((context) -> Stream.of("/own.html", "/stored", "/made", "/put")
				.filter((path) -> Applications.tester(context)
					.html(path)
					.containsText("<script>")
					.text()
					.contains(SANDBOX))
				.forEach(found::add));
		return found;
	}

	@Test
	void withNoWayToUploadOnlyWhatCanBePutIsSandboxed() throws IOException {
		assertThat(sandboxed(List.of())).containsExactly("/put");
	}

	@Test
	void aHandlerThatTakesAFileMayStoreItAnywhere() throws IOException {
		assertThat(sandboxed(List.of(Wiki.class))).containsExactly("/own.html", "/stored", "/put");
	}

	@Test
	void aModuleMayHaveAFieldForAFile() throws IOException {
		assertThat(sandboxed(List.of(Factory.class))).containsExactly("/stored", "/put");
	}

	@Test
	void thePropertyDecidesIfItIsSet() throws IOException {
		assertThat(sandboxed(List.of(Wiki.class), "goma.http.sandbox=false")).isEmpty();
		assertThat(sandboxed(List.of(), "goma.http.sandbox=true")).hasSize(4);
	}

	static class Pages {

		@GopherResource("/stored")
		Content stored() {
			return Content.binary("<script>".getBytes(UTF_8)).withType(MimeTypeUtils.TEXT_HTML);
		}

		@GopherResource({ "/made", "/put" })
		Content made() {
			return Content.text("<script>").withType(MimeTypeUtils.TEXT_HTML);
		}

		@GopherResource(value = "/put", method = Method.PUT)
		void put(byte[] body) {
		}

	}

	static class Factory {

		@Bean
		@GopherResource("/module")
		ResourceFactory module() {
			return (request) -> ResourceModule.missing();
		}

	}

}
