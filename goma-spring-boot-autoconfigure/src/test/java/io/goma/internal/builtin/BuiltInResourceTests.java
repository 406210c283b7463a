package io.goma.internal.builtin;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import io.goma.Content;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.server.GopherServerBuilder;
import io.goma.test.GopherTester;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class BuiltInResourceTests {

	@RegisterExtension
	final Servers servers = new Servers();

	private GopherServer start(UnaryOperator<GopherServerBuilder> settings) {
		return this.servers.start(DispatchTable.builder().module("/a/*", (request) -> Content.text("a")),
				(builder) -> settings.apply(builder.http(true)));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			URL:https://example.org/?a=1&b=2  | https://example.org/?a=1&amp;b=2
			/URL:gemini://example.org/        | gemini://example.org/
			URL:mailto:me@example.org         | mailto:me@example.org
			URL:https://example.org/"><i>     | https://example.org/%22%3E%3Ci%3E
			URL:https://example.org/\ta=1     | https://example.org/?a=1
			""")
	void aUrlSelectorGetsAnEscapedPageThatForwards(String selector, String url) throws IOException {
		assertThat(Wire.ask(start(UnaryOperator.identity()), selector + "\r\n"))
			.contains("content=\"0; url=" + url + "\"", "href=\"" + url + "\"")
			.doesNotContain("<i>")
			.endsWith("</html>\n");
	}

	@ParameterizedTest
	@ValueSource(strings = { "URL:javascript:alert(1)", "URL:DATA:text/html,x", "URL:", "URL:example.org" })
	void otherSchemesAreRefused(String selector) throws IOException {
		assertThat(Wire.ask(start(UnaryOperator.identity()), selector + "\r\n")).startsWith("3Forbidden");
	}

	@Test
	void overHttpTheUrlPageIsNoOpenRedirect() throws IOException {
		assertThat(Wire.ask(start(UnaryOperator.identity()), Wire.http("GET", "/URL:https://example.org/", "")))
			.contains("Content-Security-Policy", "href=")
			.doesNotContain("refresh");
	}

	@Test
	void theTraceIsOffByDefault() throws IOException {
		assertThat(Wire.ask(start(UnaryOperator.identity()), "/_trace\r\n")).startsWith("3Resource not found");
	}

	@Test
	void theTraceKeepsTheLastHundredRequestsButNotItsOwn() {
		GopherTester tester = GopherTester.inProcess(start((builder) -> builder.trace(true)));
		IntStream.rangeClosed(1, 105).forEach((i) -> tester.get("/a/" + i));
		tester.get("/_trace/1").hasOutcome(Outcome.NOT_FOUND);
		List<MenuItem> traces = tester.get("/_trace").menu().stream().filter((item) -> item.type().isLink()).toList();
		assertThat(traces).hasSize(100)
			.first()
			.extracting(MenuItem::label)
			.asString()
			.endsWith("GOPHER GET /a/105: OK");
		assertThat(tester.get(traces.get(0).selector()).text()).containsPattern("resourceExists +yes +[0-9.]+ ms");
	}

	@Test
	void theTraceDrawsThePathAndShowsNoSecrets() {
		GopherTester tester = GopherTester.inProcess(start((builder) -> builder.trace(true)));
		tester.send(Wire.http("PUT", "/a/%3Cb%3E?q=hunter2", "hunter2", "Authorization: Basic aHVudGVyMjpodW50ZXIy"));
		String page = tester.send(Wire.http("GET", "/_trace/1", "")).text();
		assertThat(page).contains("Content-Security-Policy", "<svg", "/a/&lt;b&gt;")
			.doesNotContain("hunter2", "aHVudGVy");
		assertThat(page.lines().filter((line) -> line.startsWith("<g class=\"taken\">")))
			.anyMatch((line) -> line.contains(">NOT_ALLOWED<"))
			.noneMatch((line) -> line.contains("malformedRequest"));
	}

	@Test
	void theTraceIsForLoopbackPeersOnly() throws IOException {
		GopherServer server = start((builder) -> builder.trace(true).proxyProtocol(true));
		assertThat(Wire.ask(server, "PROXY TCP4 192.0.2.1 192.0.2.2 1 70\r\n/_trace\r\n"))
			.startsWith("3Resource not found");
		assertThat(Wire.ask(server, "PROXY TCP4 127.0.0.1 192.0.2.2 1 70\r\n/_trace\r\n")).startsWith("iThe last 100");
	}

}
