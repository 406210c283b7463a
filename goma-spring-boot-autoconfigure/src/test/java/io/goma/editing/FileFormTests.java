package io.goma.editing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.Principal;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Random;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.Form;
import io.goma.FormField;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.Upload;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Browser;
import io.goma.testing.HttpPort;
import io.goma.testing.Multipart;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import jakarta.validation.Valid;
import jakarta.validation.constraints.NotBlank;
import org.jsoup.nodes.Document;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.EnabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.context.annotation.Bean;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@OnEachWebServer
class FileFormTests {

	static final String PICTURE = "/wiki/Tea/picture";

	private static final String PNG = "\u0089PNG\r\n\u001A\n\0\r\n.\r\n--\u00FF\r";

	interface Check {

		void run(GopherServer server, Wiki wiki) throws Exception;

	}

	static void run(Check check, String... properties) {
		Applications.with(Wiki.class, Others.class, Wiki.Users.class)
			.withPropertyValues("goma.server.max-body-size=8KB", "goma.server.max-upload-size=1MB")
			.withPropertyValues(properties)
			.run((context) -> check.run(context.getBean(GopherServer.class), context.getBean(Wiki.class)));
	}

	static String noise(int length) {
		byte[] bytes = new byte[length];
		new Random(length).nextBytes(bytes);
		return new String(bytes, ISO_8859_1);
	}

	/** The uploads' files that this process has open, or has left. */
	static List<String> spooled() throws IOException {
		try (Stream<Path> open = Files.list(Path.of("/proc/self/fd"));
				Stream<Path> left = Files.list(Path.of(System.getProperty("java.io.tmpdir")))) {
			return Stream.concat(open.map((link) -> {
				try {
					return Files.readSymbolicLink(link);
				}
				catch (IOException closed) {
					return link;
				}
			}), left).map(Path::toString).filter((name) -> name.contains("goma-upload")).toList();
		}
	}

	private static String last(Wiki wiki) {
		Wiki.Stored last = wiki.pictures.get(wiki.pictures.size() - 1);
		return last.name() + "|" + last.type() + "|" + last.caption() + "|" + new String(last.bytes(), ISO_8859_1);
	}

	@ParameterizedTest
	@ValueSource(ints = { 0, 5000, 300_000 })
	void oneHandlerTakesAFileFromEveryClient(int length) {
		String content = noise(length) + PNG;
		run((server, wiki) -> {
			assertThat(Wire.ask(server, Multipart.post(PICTURE,
					Multipart.file("file", "../cat.png", "image/png", content), Multipart.field("caption", "A cat"))))
				.startsWith("HTTP/1.1 303");
			assertThat(last(wiki)).isEqualTo("cat.png|image/png|A cat|" + content);
			Wire.ask(server,
					Multipart.head(PICTURE + "?caption=Bare&file=a.gif", content.length(), "Content-Type: image/gif")
							+ content);
			assertThat(last(wiki)).isEqualTo("a.gif|image/gif|Bare|" + content);
			Wire.ask(server, PICTURE + "\tTwo words\t+image/png\t1\r\n+" + content.length() + "\r\n" + content);
			assertThat(last(wiki)).isEqualTo("picture|image/png|Two words|" + content);
			Wire.askAndShut(server, PICTURE + "\t+\t1\r\n+-2\r\n" + content);
			assertThat(last(wiki)).isEqualTo("picture|application/octet-stream|null|" + content);
			GopherTester.inProcess(server)
				.submit(PICTURE, Map.of("caption", "Tested", "file",
						Upload.of("t.txt", "text/plain", content.getBytes(ISO_8859_1))));
			assertThat(last(wiki)).isEqualTo("t.txt|text/plain|Tested|" + content);
			await().untilAsserted(() -> assertThat(spooled()).isEmpty());
		});
	}

	@Test
	void aFileIsWholeWhereverItsBodyIsSplit() {
		run((server, wiki) -> {
			// The decoder gets its first piece at 4,096 bytes, and each chunk is one.
			String body = Multipart.body(Multipart.file("file", "a", "image/png", noise(4000) + PNG),
					Multipart.field("empty", ""), Multipart.field("caption", "c"));
			for (int at = 4096; at < body.length(); at++) {
				String chunks = Stream.of(body.substring(0, at), body.substring(at), "")
					.map((chunk) -> Integer.toHexString(chunk.length()) + "\r\n" + chunk + "\r\n")
					.collect(Collectors.joining());
				assertThat(
						Wire.ask(server,
								"POST " + PICTURE + " HTTP/1.1\r\nHost: a\r\nTransfer-Encoding: chunked\r\n"
										+ Multipart.TYPE + "\r\n\r\n" + chunks))
					.as("at %d", at)
					.startsWith("HTTP/1.1 303");
				assertThat(last(wiki)).as("at %d", at).isEqualTo("a|image/png|c|" + noise(4000) + PNG);
			}
		});
	}

	@Test
	void aBrowserIsToldTheLimitAndKeepsItsTextWithoutAFile() {
		run((server, wiki) -> {
			Document page = Browser.page(GopherTester.inProcess(server).html(PICTURE));
			assertThat(page.select("form").attr("enctype")).isEqualTo("multipart/form-data");
			assertThat(page.select("label:has(input[type=file][required])").text()).isEqualTo("File At most 1 MB");
			assertThat(
					Wire.ask(server,
							Multipart.post(PICTURE, Multipart.file("file", "", "application/octet-stream", ""),
									Multipart.field("caption", "Kept"))))
				.contains("File is required", "value=\"Kept\"");
			assertThat(Wire.ask(server, Multipart.post(PICTURE, Multipart.field("file", "cat.png"))))
				.contains("File is required");
			assertThat(Wire.ask(server,
					Multipart.post("/post", Multipart.field("text", ""),
							Multipart.file("file", "<b>.png", "image/png", PNG))))
				.contains("&lt;b&gt;.png was not saved");
			assertThat(wiki.pictures).isEmpty();
		});
	}

	@Test
	void aRepeatIsStoredOnceAndAnotherFileAgain() {
		run((server, wiki) -> {
			for (String content : List.of("one", "one", "two")) {
				assertThat(Wire.ask(server, Multipart.post(PICTURE, Multipart.file("file", "a", "image/png", content),
						Multipart.field("_once", "f".repeat(32)))))
					.startsWith("HTTP/1.1 303");
			}
			assertThat(wiki.pictures).hasSize(2);
		});
	}

	@Test
	void aDeclaredSizeOverTheLimitIsRefusedBeforeTheBody() {
		run((server, wiki) -> {
			assertThat(Wire.ask(server, Multipart.head(PICTURE, 1_048_577, Multipart.TYPE, "Expect: 100-continue")))
				.startsWith((HttpPort.IS_MVC ? "HTTP/1.1 100 \r\n\r\n" : "") + "HTTP/1.1 413")
				.contains("1048576");
			assertThat(Wire.ask(server, PICTURE + "\t+image/png\t1\r\n+1048577\r\n")).contains("too large", "1048576");
			assertThat(Wire.askAndShut(server, Multipart.head("/wiki/Tea/edit", 8193, Multipart.TYPE)))
				.startsWith("HTTP/1.1 413")
				.contains("8192");
			assertThat(Wire.askAndShut(server, Multipart.head(PICTURE, 8193, Applications.FORM)))
				.startsWith("HTTP/1.1 413");
		});
	}

	@Test
	@EnabledOnOs(OS.LINUX)
	void whatIsCutShortTooLargeOrRefusedWritesNothingAndLeavesNoFile() {
		String file = Multipart.file("file", "a", "image/png", noise(100_000));
		String unclosed = Multipart.body(file, Multipart.field("caption", "Lost")).replace("--\r\n", "");
		run((server, wiki) -> {
			try (Wire wire = Wire.toHttp(server).send(Multipart.post(PICTURE, file).substring(0, 50_000))) {
				await().untilAsserted(() -> assertThat(spooled()).hasSize(1));
				wire.reset();
			}
			assertThat(Wire.askAndShut(server, Multipart.post(PICTURE, file).substring(0, 50_000)))
				.startsWith("HTTP/1.1 400")
				.contains(HttpPort.IS_MVC ? "Content-Length: 0" : "cut short");
			assertThat(Wire.askAndShut(server, PICTURE + "\t+image/png\t1\r\n+100000\r\n" + noise(50_000)))
				.contains("cut short");
			assertThat(Wire.ask(server, Multipart.head(PICTURE, unclosed.length(), Multipart.TYPE) + unclosed))
				.contains("malformed");
			assertThat(Wire.ask(server, Multipart.head(PICTURE, 3, "Content-Type: multipart/form-data") + "abc"))
				.contains("malformed");
			assertThat(Wire.askAndShut(server, PICTURE + "\t+image/png\t1\r\n+-2\r\n" + noise(1_100_000)))
				.contains("too large");
			assertThat(Wire.ask(server, Multipart.post(PICTURE, file, file))).contains("a field takes one file");
			assertThat(Wire.ask(server, Multipart.post(PICTURE, file, Multipart.field("caption", "x".repeat(20_000)))))
				.startsWith("HTTP/1.1 413");
			assertThat(Wire.ask(server, Multipart.post("/private", file))).startsWith("HTTP/1.1 401");
			assertThat(Wire.ask(server, Multipart.post("/failing", file))).startsWith("HTTP/1.1 500");
			assertThat(wiki.pictures).isEmpty();
			await().untilAsserted(() -> assertThat(spooled()).isEmpty());
		});
	}

	@Test
	void uploadsThatFillTheDiskBudgetAreToldToTryLater() {
		String request = Multipart.post(PICTURE, Multipart.file("file", "a", "image/png", noise(700_000)));
		run((server, wiki) -> {
			try (Wire first = Wire.toHttp(server).send(request.substring(0, 650_000))) {
				await().untilAsserted(() -> assertThat(Wire.ask(server, request)).startsWith("HTTP/1.1 503"));
				first.reset();
			}
			await().untilAsserted(() -> assertThat(Wire.ask(server, request)).startsWith("HTTP/1.1 303"));
		}, "goma.server.max-spooled-size=1MB");
	}

	@Test
	@OnEachWebServer.OwnPortOnly
	void aSlowUploadGoesOnWhileItMakesProgress() {
		String body = Multipart.body(Multipart.file("file", "a", "image/png", noise(9000)));
		run((server, wiki) -> {
			try (Wire slow = Wire.to(server).send(Multipart.head(PICTURE, body.length(), Multipart.TYPE));
					Wire stalled = Wire.to(server)
						.send(Multipart.head(PICTURE, body.length(), Multipart.TYPE) + body.substring(0, 5000))) {
				for (int at = 0; at < body.length(); at += 300) {
					slow.send(body.substring(at, Math.min(body.length(), at + 300)));
					Thread.sleep(100);
				}
				assertThat(slow.readAll()).startsWith("HTTP/1.1 303");
				assertThat(stalled.readAll()).startsWith("HTTP/1.1 408");
			}
		}, "goma.server.read-timeout=1500ms");
	}

	@Test
	void aTextFileAnswersATextArea() {
		run((server, wiki) -> {
			assertThat(Wire.ask(server,
					Multipart.post("/post",
							Multipart.file("text", "a.txt", "text/plain", "\u00EF\u00BB\u00BFTh\u00C3\u00A9\r\nend"))))
				.endsWith("Thé\nend, no file");
			assertThat(Wire.ask(server,
					Multipart.post("/post", Multipart.file("text", "a.txt", "text/plain; charset=latin1", "Th\u00E9"))))
				.endsWith("Thé, no file");
			assertThat(Wire.ask(server,
					Multipart.post("/post", Multipart.file("text", "a.txt", "text/plain", "Th\u00E9"))))
				.contains("Send it as UTF-8");
			assertThat(Wire.ask(server,
					Multipart.post("/post", Multipart.file("text", "a.txt", "text/plain", "x".repeat(9000)))))
				.startsWith("HTTP/1.1 413");
		});
	}

	@Test
	void aClientThatCannotSendAFileIsToldWhichCan() {
		run((server, wiki) -> {
			GopherTester tester = GopherTester.inProcess(server);
			tester.get(PICTURE).containsText("This form takes a file");
			tester.search(PICTURE, "A caption").containsText("This form takes a file");
			tester.send(PICTURE + "\t!\r\n").containsText("Note: File needs a web browser");
			tester.submit(PICTURE, Map.of("caption", "None")).containsText("File is required");
			tester.dialog("/post", "Words").containsText("Words, no file");
			tester.submit("/post", Map.of("text", "Words")).containsText("Words, no file");
			assertThat(wiki.pictures).isEmpty();
		});
	}

	@Test
	void aGopherPlusClientLogsInByTheSearch() {
		run((server, wiki) -> {
			assertThat(Wire.ask(server, "/private\tbob pw\t+image/png\t1\r\n+3\r\nabc")).contains("bob sent 3");
			assertThat(Wire.ask(server, "/private\tbob no\t+image/png\t1\r\n+3\r\nabc")).contains("Unauthorized");
		});
	}

	@Test
	void aModuleTakesAFileAndOneWithoutAFormStillGetsTheBody() {
		run((server, wiki) -> {
			assertThat(Wire.ask(server,
					Multipart.post("/module", Multipart.file("scan", "a.pdf", "application/pdf", noise(50_000)))))
				.contains("a.pdf has 50000");
			assertThat(Wire.ask(server,
					Multipart.post("/module", Multipart.file("scan", "a.exe", "application/pdf", "x"))))
				.contains("Scan must be a PDF");
			assertThat(Wire.ask(server, Multipart.post("/raw", Multipart.field("a", "b"))))
				.endsWith(Multipart.body(Multipart.field("a", "b")));
			assertThat(Wire.ask(server, Multipart.post("/raw", Multipart.file("a", "b", "image/png", noise(9000)))))
				.startsWith("HTTP/1.1 413");
		});
	}

	static class Others {

		@GopherResource(value = "/post", method = Method.POST)
		String post(@Valid Post post) {
			return post.text() + ", " + post.file().map(Upload::name).orElse("no file");
		}

		@GopherResource(value = "/private", method = Method.POST)
		String secret(Upload file, Principal user) {
			return user.getName() + " sent " + file.size();
		}

		@GopherResource(value = "/failing", method = Method.POST)
		String failing(Upload file) {
			throw new IllegalStateException("Expected by the test");
		}

		@Bean
		@GopherResource("/module")
		ResourceModule module() {
			return new Echo() {

				@Override
				public Form form(GopherRequest request) {
					return Form.builder()
						.file("scan", "Scan")
						.required()
						.check((name) -> name.endsWith(".pdf"), "must be a PDF")
						.build();
				}

			};
		}

		@Bean
		@GopherResource("/raw")
		ResourceFactory raw() {
			return (request) -> new Echo();
		}

	}

	record Post(@NotBlank @FormField(kind = Form.Kind.TEXT_AREA) String text, Optional<Upload> file) {
	}

	static class Echo implements ResourceModule {

		@Override
		public Set<Method> allowedMethods(GopherRequest request) {
			return Set.of(Method.POST);
		}

		@Override
		public Content produceContent(GopherRequest request) {
			return processForm(request);
		}

		@Override
		public Content processForm(GopherRequest request) {
			return Content.text(request.upload("scan")
				.map((scan) -> scan.name() + " has " + scan.size())
				.orElseGet(request::bodyAsString));
		}

	}

}
