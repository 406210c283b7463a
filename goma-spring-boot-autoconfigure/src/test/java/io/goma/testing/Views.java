package io.goma.testing;

import java.util.function.Supplier;
import java.util.stream.Collectors;

import io.goma.Menu;
import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * One menu as each protocol sends it.
 *
 * @param tester a server that has only that menu
 */
public record Views(GopherTester tester) {

	public static Views of(Menu menu) {
		return of(() -> menu);
	}

	public static Views of(Supplier<Menu> menu) {
		return new Views(GopherTester
			.inProcess(GopherServer.builder(DispatchTable.builder().module("/", (request) -> menu.get()).build())
				.http(true)
				.gemini(true)
				.build()));
	}

	/** The lines of the menu, each with its type, and with its selector if it has one. */
	public String gopher() {
		return this.tester.get("/")
			.menu()
			.stream()
			.map((item) -> item.type().code() + item.label()
					+ (item.selector().isEmpty() ? "" : " > " + item.selector()) + "\n")
			.collect(Collectors.joining());
	}

	public String gemtext() {
		return new String(this.tester.gemini("/").hasOutcome(Outcome.OK).bytes(), UTF_8).split("\r\n", 2)[1];
	}

	/** The whole reply, with its headers. */
	public String http() {
		return new String(this.tester.send("GET / HTTP/1.0\r\n\r\n").hasOutcome(Outcome.OK).bytes(), UTF_8);
	}

	/** What is in the page's main element. */
	public String html() {
		String page = http();
		return page.substring(page.indexOf('\n', page.indexOf("<main")) + 1, page.lastIndexOf("</main>"));
	}

}
