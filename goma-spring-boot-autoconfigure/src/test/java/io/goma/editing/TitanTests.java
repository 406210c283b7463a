package io.goma.editing;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import io.goma.Form;
import io.goma.FormField;
import io.goma.FormValues;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import jakarta.validation.constraints.NotBlank;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class TitanTests {

	private static final String EDIT = "/wiki/Tea/edit";

	private static final String TOKEN = ";token=ann:ann%27s%20secret";

	@TempDir
	static Path state;

	private GopherTester tester;

	private GopherTester eve;

	private Wiki wiki;

	private Notes notes;

	private String origin;

	private void run(Runnable test, String... properties) {
		Applications.with(Wiki.class, FileFormTests.Others.class, Notes.class, Wiki.Users.class)
			.withPropertyValues("goma.gemini.enabled=true", "goma.gemini.titan=true",
					"goma.server.ssl.self-signed=" + state, "goma.server.advertised-host=localhost")
			.withPropertyValues(properties)
			.run((context) -> {
				GopherServer server = context.getBean(GopherServer.class);
				this.tester = GopherTester.connect(server);
				this.eve = GopherTester.inProcess(server).withCertificate("eve");
				this.wiki = context.getBean(Wiki.class);
				this.notes = context.getBean(Notes.class);
				this.origin = "://localhost:" + server.port();
				test.run();
			});
	}

	private String send(String path, String text) {
		return this.tester.titan(path, "text/plain", text.getBytes(UTF_8)).text();
	}

	private String raw(String rest) {
		return this.tester.send("titan" + this.origin + rest).text();
	}

	private String follow(String reply) {
		assertThat(reply).startsWith("30 ");
		return this.tester.gemini(reply.substring(3).strip().replace("gemini" + this.origin, "")).text();
	}

	/** The path of the link on a page that has a label. */
	private String link(String page, String label) {
		assertThat(page).contains(label);
		return page.lines().filter((line) -> line.endsWith(label)).findFirst().orElseThrow().split(" ", 3)[1]
			.replace("titan" + this.origin, "");
	}

	private String openEdit(String selector) {
		return link(follow(this.tester.geminiDialog(selector, "ann", "ann's secret").text()),
				"Body: upload with Titan");
	}

	@Test
	void aClientFetchesThePresentTextAndSendsItBackChanged() {
		run(() -> {
			String link = openEdit("/wiki/Long/edit");
			assertThat(link).endsWith(";edit").doesNotContain("secret");
			assertThat(raw(link + "\r\n")).isEqualTo("20 text/gemini\r\nLine one\nLine two\n");
			String text = "Thé\n".repeat(5000);
			assertThat(send(link.replace(";edit", ""), text)).isEqualTo("30 gemini" + this.origin + "/wiki/Long\r\n");
			assertThat(this.wiki.pages.get("Long")).isEqualTo(new Wiki.Edit(2, text));
		});
	}

	@Test
	void theSecondEditorIsToldAndKeepsTheirText() {
		run(() -> {
			String first = openEdit(EDIT).replace(";edit", "");
			String second = openEdit(EDIT).replace(";edit", "");
			send(first, "First");
			String text = "A line of the second\n".repeat(500);
			String refusal = send(second, text);
			assertThat(refusal).startsWith("50 Someone else has changed it (What you typed: gemini" + this.origin);
			String kept = refusal.replaceFirst("(?s).*localhost:[0-9]+(\\S+).*", "$1");
			assertThat(this.tester.gemini(kept).text()).isEqualTo("20 text/plain\r\n" + text);
			assertThat(this.eve.gemini(kept).text()).doesNotContain("second");
			assertThat(this.wiki.pages.get("Tea")).isEqualTo(new Wiki.Edit(4, "First"));
		});
	}

	@Test
	void anUploadWithoutTheHiddenValuesOrALoginChangesNothing() {
		run(() -> {
			assertThat(send(EDIT + TOKEN, "Blind")).startsWith("59 ").contains("Version was not sent", "Blind");
			assertThat(send(EDIT + "?version=3", "Stranger")).startsWith("60 ").contains("user:password");
			assertThat(send(EDIT + ";token=ann:wrong?version=3", "Guess")).startsWith("60 ");
			assertThat(raw(EDIT + ";edit\r\n")).startsWith("60 ").doesNotContain("Private");
			assertThat(this.eve.titan(openEdit(EDIT).replace(";edit", ""), "text/plain", new byte[] { 'x' }).text())
				.startsWith("59 ")
				.contains("expired");
			assertThat(this.wiki.pages.get("Tea")).isEqualTo(new Wiki.Edit(3, "Private draft"));
		});
	}

	@Test
	void aTokenLogsInAndIsInNoLogOrTrace(CapturedOutput output) {
		run(() -> {
			assertThat(send(EDIT + TOKEN + "?version=3", "By token")).startsWith("30 ");
			assertThat(this.wiki.pages.get("Tea").body()).isEqualTo("By token");
			this.tester.titan("/failing" + TOKEN, "text/plain", new byte[1]).hasOutcome(Outcome.ERROR);
			send("/nowhere" + TOKEN, "x");
			raw(EDIT + TOKEN + "\r\n");
			this.tester.gemini(EDIT + TOKEN);
			this.tester.get("/titan" + TOKEN);
			assertThat(this.tester.html("/_trace").text()).contains("/failing").doesNotContain("secret");
			await().untilAsserted(() -> assertThat(output).contains("Titan", "/_trace"));
		}, "goma.access-log.enabled=true", "goma.trace.enabled=true");
		assertThat(output).doesNotContain("secret");
	}

	@Test
	void aPictureComesWithTheAnswersThatWereTypedBeforeIt() {
		byte[] picture = FileFormTests.noise(3_000_000).getBytes(ISO_8859_1);
		run(() -> {
			String page = follow(this.tester.geminiDialog(FileFormTests.PICTURE).text());
			this.tester.titan(link(page, "File: upload with Titan"), "image/png", picture).containsText("30 gemini://");
			String prompt = link(page, "Caption: type it here");
			assertThat(this.tester.gemini(prompt).text()).isEqualTo("10 Caption\r\n");
			page = follow(this.tester.gemini(prompt + "?A%20cat").text());
			assertThat(page).contains("At most 16 MB");
			this.tester.titan(link(page, "File: upload with Titan"), "image/png", picture).containsText("30 gemini://");
			assertThat(this.wiki.pictures).extracting(Wiki.Stored::caption).containsExactly(null, "A cat");
			assertThat(this.wiki.pictures).allSatisfy((stored) -> assertThat(stored.bytes()).isEqualTo(picture));
		});
	}

	@Test
	void aBodyGoesToTheTextAreaOrTheOptionalFileByItsType() {
		run(() -> {
			assertThat(follow(send("/post", "Words"))).contains("Words, no file");
			String page = follow(this.tester.geminiDialog("/post", "Typed").text());
			assertThat(follow(
					this.tester.titan(link(page, "File: upload with Titan"), "image/png", new byte[] { -1 }).text()))
				.contains("Typed, post");
			assertThat(follow(this.tester.gemini(link(page, "Leave it empty")).text())).contains("Typed, no file");
		});
	}

	@Test
	void aBodyIsAPutAndAnEmptyOneDeletes() {
		run(() -> {
			assertThat(raw("/notes/a;size=3\r\nTea")).isEqualTo("30 gemini" + this.origin + "/notes/a\r\n");
			assertThat(this.notes.notes).containsEntry("a", "text/gemini Tea");
			assertThat(raw("/notes/a;edit\r\n")).isEqualTo("20 text/plain\r\ntext/gemini Tea");
			raw("/notes/a;size=1;token=;mime=text/plain;charset=latin1;other=1\r\nT");
			assertThat(this.notes.notes).containsEntry("a", "text/plain;charset=ISO-8859-1 T");
			assertThat(send("/purge", "Meant to be saved")).startsWith("50 ");
			assertThat(this.notes.notes).hasSize(1);
			assertThat(follow(send("/notes/a", ""))).contains("Done");
			assertThat(this.notes.notes).isEmpty();
			assertThat(send(EDIT + TOKEN + "?version=3", "")).startsWith("50 Method not allowed");
			assertThat(this.wiki.pages.get("Tea").body()).isEqualTo("Private draft");
			assertThat(raw("/wiki/Tea;edit\r\n")).startsWith("50 There is no text to edit");
		});
	}

	@Test
	void aPageWithALongFieldLinksToTitanAndAnUploadKeepsItsOtherFields() {
		run(() -> {
			String link = link(this.tester.gemini("/motd").text(), "Text: upload with Titan");
			assertThat(raw(link + "\r\n")).isEqualTo("20 text/gemini\r\nOld");
			assertThat(follow(send(link.replace(";edit", ""), "\uFEFFNew\r\nday")))
				.contains("Motd[title=Title, shown=true, text=New", "day]");
			assertThat(this.tester.titan("/motd", "image/png", new byte[] { -1 }).text()).startsWith("59 ")
				.contains("takes text");
		});
	}

	@Test
	void badRequestsAreRefusedBeforeTheirBodies() {
		run(() -> {
			for (String parameters : List.of("", ";mime=text/plain", ";size=-1", ";size=1e3", ";size=1;size=2",
					";size=" + "9".repeat(19))) {
				assertThat(raw("/notes/a" + parameters + "\r\n")).as(parameters).startsWith("59 ").contains(";size=");
			}
			assertThat(raw(FileFormTests.PICTURE + ";size=16777217\r\n")).startsWith("59 ").contains("16777216");
			assertThat(raw(EDIT + ";size=1048577\r\n")).startsWith("59 ").contains("1048576");
			assertThat(this.tester.send("titan://elsewhere.example/a;size=1\r\n").text()).startsWith("53 ");
			assertThat(raw("/notes/a;size=9\r\nshort")).startsWith("40 ");
			assertThat(this.notes.notes).isEmpty();
		}, "goma.server.read-timeout=2s");
	}

	@Test
	void whereItIsOffARequestIsToldSoAndNoPageOffersIt() {
		run(() -> {
			assertThat(send("/notes/a", "Tea")).isEqualTo("50 This server does not take uploads by Titan\r\n");
			assertThat(this.tester.gemini("/motd").text()).contains("Fill in").doesNotContain("titan");
			assertThat(this.tester.gemini(FileFormTests.PICTURE).text()).startsWith("50 This form takes a file");
		}, "goma.gemini.titan=false");
	}

	static class Notes {

		final Map<String, String> notes = new ConcurrentHashMap<>();

		@GopherResource("/notes/{name}")
		String read(String name) {
			return this.notes.get(name);
		}

		@GopherResource(value = "/notes/{name}", method = Method.PUT)
		void put(String name, GopherRequest request) {
			this.notes.put(name, request.bodyType().orElseThrow() + " " + request.bodyAsString());
		}

		@GopherResource(value = "/notes/{name}", method = Method.DELETE)
		void delete(String name) {
			this.notes.remove(name);
		}

		@GopherResource(value = "/purge", method = Method.DELETE)
		void purge() {
			this.notes.clear();
		}

		@GopherResource("/motd")
		String motd() {
			return "The message";
		}

		@FormValues
		Motd present() {
			return new Motd("Title", true, "Old");
		}

		@GopherResource(value = "/motd", method = Method.POST)
		String change(Motd motd) {
			return motd.toString();
		}

	}

	record Motd(@NotBlank String title, boolean shown, @FormField(kind = Form.Kind.TEXT_AREA) String text) {
	}

}
