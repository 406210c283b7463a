package io.goma.sample;

import java.nio.file.Path;

import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Reply;
import io.goma.Visitor;
import io.goma.autoconfigure.GomaAutoConfiguration;
import io.goma.server.GopherServer;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.context.ConfigurableApplicationContext;

/** A real client shows why a page is not there for it. */
class RefusalClientTests {

	@ParameterizedTest
	@CsvSource({ "Enter, none can be shown here", "Down Enter, Go to /garden" })
	void theUmnClientShowsTheReason(String keys, String reason, @TempDir Path home) throws Exception {
		try (ConfigurableApplicationContext context = new SpringApplicationBuilder(Pages.class,
				GomaAutoConfiguration.class)
			.run("--goma.server.port=0", "--goma.files.root=", "--goma.phlog.root=", "--goma.search.enabled=false");
				Terminal gopher = new Terminal(home, "gopher",
						"127.0.0.1 " + context.getBean(GopherServer.class).port())) {
			gopher.shows("Press RETURN").type("Enter").shows("My garden").type(keys.split(" ")).shows(reason);
		}
	}

	static class Pages {

		@GopherResource("/")
		Menu home() {
			return Menu.builder().menu("My garden", "/garden").menu("My yard", "/yard").build();
		}

		@GopherResource("/garden")
		String garden(Visitor visitor) {
			return visitor.name();
		}

		@GopherResource("/yard")
		Reply yard() {
			return Reply.redirect("/garden");
		}

	}

}
