package io.goma.autoconfigure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.Method;
import io.goma.SearchText;
import io.goma.server.GopherServer;
import io.goma.testing.Applications;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

class CharsetTests {

	private final ApplicationContextRunner runner = Applications.with(Cafe.class)
		.withPropertyValues("goma.servers.old.port=0", "goma.servers.old.routes=default",
				"goma.servers.old.charset=ISO-8859-1");

	private static String ask(ApplicationContext context, String request) throws IOException {
		try (Wire wire = Wire.to(context.getBean(GopherServers.class).get("old")).send(request)) {
			return new String(wire.socket.getInputStream().readAllBytes(), ISO_8859_1);
		}
	}

	@Test
	void aSecondPortServesTheSameRoutesInAnotherCharset() {
		this.runner.run((context) -> {
			Applications.tester(context).get("/").hasItem(ItemType.TEXT, "Café Dvořák 中");
			for (String command : List.of("", "\t+", "\t$")) {
				assertThat(ask(context, "/" + command + "\r\n")).contains("0Café Dvorák ?\t/%C3%A9/%C3%A9%E4%B8%AD\t");
			}
			assertThat(ask(context, "/é/%C3%A9%E4%B8%AD\tñ\r\n")).isEqualTo("é? ñ 3\r\n.\r\n");
			assertThat(ask(context, "/é/a\tÃ©\t+\r\n")).isEqualTo("+6\r\na Ã© 3");
			assertThat(ask(context, "/say\t+\t1\r\n+-1\r\nÃ©\r\n.\r\n")).isEqualTo("+1\r\n2");
			assertThat(ask(context, "caps.txt\r\n")).contains("ServerDefaultEncoding=ISO-8859-1");
			assertThat(ask(context, Wire.http("GET", "/", ""))).contains("CafÃ©");
		});
	}

	@Test
	void textThatIsNotInTheListenersCharsetIsNotWritten() {
		this.runner.run((context) -> {
			for (String request : List.of("/say\tGrüße\r\n", "/say\tGrüße\t+\r\n")) {
				assertThat(Wire.ask(context.getBean(GopherServer.class), request)).contains("the text is not UTF-8");
			}
		});
	}

	@Test
	void filesStayExactAndGopherPlusNamesTheirCharset(@TempDir Path root) throws IOException {
		Files.writeString(root.resolve("a.txt"), "é");
		Files.write(root.resolve("b.txt"), "да".getBytes("KOI8-R"));
		this.runner.withPropertyValues("goma.files.root=" + root, "goma.files.charset=KOI8-R").run((context) -> {
			assertThat(ask(context, "/a.txt\r\n")).isEqualTo("Ã©");
			assertThat(ask(context, "/a.txt\t!\r\n")).contains(" text/plain: charset=UTF-8 <1k>");
			Applications.tester(context).send("/b.txt\t!\r\n").containsText(" text/plain: charset=KOI8-R <1k>");
		});
	}

	@ParameterizedTest
	@CsvSource({ "goma.server.charset=UTF-16, does not keep ASCII", "goma.server.charset=IBM037, does not keep ASCII",
			"goma.servers.old.routes=none, which is no server" })
	void whatCannotWorkStopsStartUp(String property, String problem) {
		this.runner.withPropertyValues(property)
			.run((context) -> assertThat(context).getFailure().hasMessageContaining(problem));
	}

	static class Cafe {

		@GopherResource("/")
		Menu menu() {
			return Menu.builder().text("Café Dvořák 中", "/é/é中").build();
		}

		@GopherResource("/{first}/{name}")
		String echo(String name, @SearchText String text) {
			return name + " " + text + " " + (name + text).length();
		}

		@GopherResource(value = "/say", method = Method.POST)
		String say(@SearchText String text) {
			return String.valueOf(text.length());
		}

	}

}
