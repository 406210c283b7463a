package io.goma.internal.site;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.files.DirectoryResource;
import io.goma.files.SiteCheck;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Checks;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.util.unit.DataSize;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

class GeminiScriptTests extends HoleFixture {

	private void script(String name, String body) throws IOException {
		write(name, "#!/bin/sh\n" + body + "\n", "rwxr-xr-x");
	}

	private DirectoryResource.Builder hole() {
		return DirectoryResource.builder(this.root).scripts(true).geminiScripts(List.of("cgi-bin", "app"));
	}

	private static String all(GopherResponse response) {
		return new String(response.bytes(), UTF_8);
	}

	@Test
	void everyProtocolGetsTheSamePage() throws IOException {
		script("app/hello", "printf '20 text/gemini; lang=de\\r\\n# Hallo\\n=> hello?a=1&b=%%26 Again\\n=> a.txt\\n'");
		write("app/a.txt", "Beside it");
		GopherTester tester = inEveryProtocol(hole());
		assertThat(all(tester.gemini("/app/hello")))
			.isEqualTo("20 text/gemini; lang=de\r\n# Hallo\n=> hello?a=1&b=%26 Again\n=> a.txt\n");
		assertThat(tester.get("/app/hello").menu())
			.map((item) -> item.type().code() + item.label() + ">" + item.selector())
			.containsExactly("iHallo>TITLE", "1Again>/app/hello?a=1&b=%26", "0a.txt>/app/a.txt");
		tester.html("/app/hello").containsText("<html lang=\"de\">").containsText("<h1>Hallo</h1>");
		tester.get("/app").hasItem(ItemType.MENU, "hello");
		tester.get("/app/a.txt").containsText("Beside it");
	}

	@Test
	void theVariablesAreMollyBrowns() throws IOException {
		script("cgi-bin/env",
				"printf '20 text/plain\\r\\n%s|' \"$#|$SERVER_PROTOCOL|$GEMINI_URL|$PATH_INFO|$QUERY_STRING|${SCRIPT_PATH##*/root}\"");
		GopherTester tester = inEveryProtocol(hole());
		assertThat(all(tester.gemini("/cgi-bin/env/a%20b/c?x=1&y=%26+"))).matches(
				"20 text/plain\r\n0\\|GEMINI\\|gemini://hole.example:\\d+\\Q/cgi-bin/env/a%20b/c?x=1&y=%26+|a b/c|x=1&y=%26+|/cgi-bin/env|\\E");
		assertThat(all(tester.search("/cgi-bin/env", "é & $(id)"))).isEqualTo(
				"0|GEMINI|gemini://hole.example/cgi-bin/env?%C3%A9%20%26%20%24%28id%29||%C3%A9%20%26%20%24%28id%29|/cgi-bin/env|");
		for (GopherResponse linked : List.of(tester.get("/cgi-bin/env?x=%26"), tester.html("/cgi-bin/env?x=%26"),
				tester.html("/cgi-bin/env%3Fx=%2526"))) {
			linked.containsText("||x=%26|");
		}
	}

	@Test
	void aScriptKnowsTheVisitorsCertificate() throws IOException {
		script("app/who",
				"[ -z \"$AUTH_TYPE\" ] && printf '60 Show one\\r\\n' || printf '20 \\r\\n%s' \"$TLS_CLIENT_HASH $TLS_CLIENT_SUBJECT $TLS_CLIENT_SUBJECT_CN $TLS_CLIENT_ISSUER_CN\"");
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.files.scripts=true",
					"goma.files.gemini-scripts=app/*", "goma.server.protocols=gemini",
					"goma.server.ssl.self-signed=" + this.outside)
			.run((context) -> {
				GopherTester ann = Applications.tester(context).withCertificate("ann");
				assertThat(all(ann.gemini("/app/who")))
					.isEqualTo("20 text/gemini\r\n" + ann.visitor().orElseThrow().fingerprint() + " CN=ann ann ann");
				assertThat(all(Applications.tester(context).gemini("/app/who"))).isEqualTo("60 Show one\r\n");
			});
	}

	@Test
	void aPromptAndARedirectWorkInEveryProtocol() throws IOException {
		script("app/ask",
				"[ -z \"$QUERY_STRING\" ] && printf '11 Your word\\r\\n' || { printf '30 done.txt\\n'; sleep 0.2; echo \"$QUERY_STRING\" >> done.txt; }");
		GopherTester tester = inEveryProtocol(hole());
		assertThat(all(tester.gemini("/app/ask"))).isEqualTo("11 Your word\r\n");
		tester.get("/app/ask").hasItem(ItemType.SEARCH, "Your word");
		tester.html("/app/ask").containsText("<label>Your word<input");
		assertThat(all(tester.gemini("/app/ask?one"))).isEqualTo("30 done.txt\r\n");
		tester.search("/app/ask", "two").hasItem(ItemType.TEXT, "Go to /app/done.txt");
		tester.html("/app/ask?q=three").containsText("Location: /app/done.txt");
		assertThat(this.root.resolve("app/done.txt")).hasContent("one\ntwo\nthree\n");
	}

	@ParameterizedTest
	@ValueSource(strings = { "echo '# No header'", "true", "exit 3", "echo '20 nonsense'", "echo 31", "echo '99 What'",
			"echo '64 What'", "printf '20 %02000d' 1", "echo 20; yes" })
	void aScriptThatFailsGivesAnErrorAndItsPlaceBack(String body) throws IOException {
		script("app/bad", body);
		script("app/good", "echo 20; echo Fine");
		GopherTester tester = inEveryProtocol(hole().maxScripts(1).maxScriptOutput(DataSize.ofKilobytes(4)));
		tester.get("/app/bad").hasOutcome(Outcome.ERROR);
		tester.get("/app/good").hasItem(ItemType.INFO, "Fine");
	}

	@Test
	void theTimeLimitHoldsAndAttributesRunNothing() throws IOException {
		script("app/slow", "touch ../../ran; printf '20 text/'; sleep 60");
		GopherTester tester = inEveryProtocol(hole().scriptTimeout(Duration.ofMillis(300)));
		Stream.of("/app/slow\t!\r\n", "/app\t$\r\n", Wire.http("HEAD", "/app/slow", ""))
			.forEach((request) -> tester.send(request).hasOutcome(Outcome.OK));
		assertThat(this.outside.resolve("ran")).doesNotExist();
		tester.gemini("/app/slow").containsText("41 ");
		assertThat(this.outside.resolve("ran")).exists();
	}

	@Test
	void anIndexThatIsAScriptStandsForItsDirectory() throws IOException {
		script("app/index.gmi", "echo 20; echo '=> a.txt Made'");
		assertThat(inEveryProtocol(hole()).get("/app").selectorOf("Made")).isEqualTo("/app/a.txt");
		inEveryProtocol(hole().scripts(false)).gemini("/app/").hasOutcome(Outcome.FORBIDDEN);
	}

	@Test
	void aNamedScriptRunsAndNoWayLeadsToItsSource() throws IOException {
		write("gophermap", "0Fortune\tbin/fortune");
		script("bin/fortune", "echo Lucky # secret");
		write("bin/fortune~", "#!/bin/sh\n# secret");
		link("copy.txt", "bin/fortune~");
		DirectoryResource.Builder hole = DirectoryResource.builder(this.root);
		assertThat(new SiteCheck().files("/", hole.build()).run())
			.flatMap((finding) -> finding.property().stream().toList())
			.containsExactly("goma.files.script-paths=bin/fortune");
		assertThat(Checks.of("/", hole.scriptPaths(List.of("bin/fortune")).build()))
			.anyMatch((finding) -> finding.endsWith("goma.files.scripts=true"));
		inEveryProtocol(hole).get("/bin/fortune").hasOutcome(Outcome.NOT_FOUND);
		GopherTester tester = inEveryProtocol(hole.scripts(true));
		assertThat(all(tester.get("/bin/fortune"))).isEqualTo("Lucky\n");
		Stream.of("/bin/fortune~", "/copy.txt").forEach((path) -> tester.get(path).hasOutcome(Outcome.NOT_FOUND));
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.files.script-paths=bin/fortune",
					"goma.phlog.root=" + this.root.resolve("bin"))
			.run((context) -> Applications.tester(context).get("/phlog/fortune").hasOutcome(Outcome.NOT_FOUND));
	}

	@Test
	void theCheckKnowsAScriptThatWasWrittenForGemini() throws IOException {
		script("cgi-bin/a", "printf '20 text/gemini\\r\\n'");
		assertThat(Checks.of("/", DirectoryResource.builder(this.root).scripts(true).build())).singleElement()
			.asString()
			.endsWith("goma.files.gemini-scripts=cgi-bin/a");
		assertThat(Checks.of("/", hole().build())).isEmpty();
	}

}
