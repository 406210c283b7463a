package io.goma.properties;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.dispatch.DispatchTable;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Dice;
import io.goma.testing.Wire;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * Whatever is planted in a draft, a hidden file, a members' area, a script or a backup of
 * one never comes back.
 */
class SecretFilesPropertyTests {

	private static final String SECRET = "zsecretz";

	private static final String OPEN = "zopenz";

	private static final List<String> DRAFTS = List.of("md|---\ntitle: %s\ndraft: true\n---",
			"md|Title: %s\nStatus: draft", "markdown|+++\ntags = ['%s']\nheadless = true\n+++",
			"md|---\ndescription: %s\n_build: {render: never}\n---", "md|---js\n{ title: '%s' }\n---",
			"txt|---\ntitle: %s\ndate: 2999-01-01\n---", "mdx|---\ntitle: %s\ndraft: true\n---",
			"adoc|= %s\n:draft: true", "rst|%s\n====\n\n:status: draft", "gmi|---\ntitle: %s\npublished: false\n---");

	@TempDir
	Path root;

	/** Relative to the root, and percent-encoded. */
	private final List<String> secrets = new ArrayList<>();

	private final List<String> greetings = new ArrayList<>();

	private final String member = GopherTester.inProcess(DispatchTable.builder().build())
		.withCertificate("ann")
		.visitor()
		.orElseThrow()
		.fingerprint();

	private Dice dice;

	@ParameterizedTest
	@ValueSource(ints = { 0, 1, 2, 3 })
	void noSecretComesBack(int round) throws IOException {
		this.dice = new Dice(round);
		for (int i = 0; i < 40; i++) {
			plant(this.dice.pick("a", "Two%20words", "cr%C3%A8me", "100%25", "2020-01-05-x", "a.b") + i);
		}
		mention();
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.phlog.root=" + this.root.resolve("posts"),
					"goma.search.enabled=true", "goma.gemini.enabled=true", "goma.files.scripts=" + (round % 2 == 1),
					"goma.files.types.gmi=" + (round / 2))
			.run((context) -> {
				GopherServer server = context.getBean(GopherServer.class);
				await().untilAsserted(() -> assertThat(Wire.ask(server, "/search\t" + OPEN + "\r\n"))
					.contains("/phlog/open", "/open.txt")
					.doesNotContain("not complete"));
				// Whatever a member has just been sent must stay out of any cache.
				GopherTester ann = GopherTester.inProcess(server).withCertificate("ann");
				for (String greeting : this.greetings) {
					ann.gemini("/" + greeting).containsText(OPEN);
				}
				this.secrets.forEach((secret) -> ann.gemini("/" + secret));
				assertThat(ann.gemini("/phlog/atom.xml").text() + ann.search("/search", "zsecr*").text())
					.doesNotContain(SECRET);
				for (String page : List.of("/", "/sub", "/sub/deep", "/includes", "/posts", "/posts/2020", "/phlog",
						"/phlog/2020", "/phlog/open", "/phlog/atom.xml", "/phlog/tags", "/phlog/archive/2020")) {
					ask(server, page);
				}
				for (String secret : this.secrets) {
					for (String name : Stream
						.of(secret, StringUtils.stripFilenameExtension(secret), secret.replaceFirst("/?[^/]*$", ""))
						.flatMap((each) -> Stream.of(each, each.replaceFirst("^posts", "phlog")))
						.distinct()
						.toList()) {
						ask(server, "/" + spelled(name));
					}
				}
				for (String query : List.of(SECRET, "zsecr*", "\"" + SECRET + "\"")) {
					assertThat(Wire.ask(server, "/search\t" + query + "\r\n")).contains("Nothing was found");
				}
				assertThat(Wire.ask(server, "/includes\r\n")).as("a map that includes").contains(OPEN);
			});
	}

	private void plant(String stem) throws IOException {
		String posts = this.dice.pick("posts/", "posts/2020/");
		String place = this.dice.pick("", "sub/", "sub/deep/");
		String script = "#!/bin/sh\n# " + SECRET + "\necho iRan\n" + (this.dice.oneIn(8) ? "#\n".repeat(40_000) : "");
		String[] draft = this.dice.pick(DRAFTS).replace("%s", SECRET).split("\\|", 2);
		switch (this.dice.below(12)) {
			case 9, 10, 11 -> membersArea(this.dice.pick(place, posts) + stem + "/", script);
			case 0, 1 -> withBackup(posts + stem + "." + draft[0], draft[1] + "\n\n" + SECRET, SECRET);
			case 2 -> {
				secret(posts + stem + "/index.md", "---\nstatus: draft\n---\n" + SECRET);
				secret(posts + stem + "/picture.png", SECRET);
			}
			case 3 -> {
				secret(posts + stem + "/_index.md", "---\ncascade: {draft: true}\n---\n" + SECRET);
				withBackup(posts + stem + "/page.md", SECRET, SECRET);
			}
			case 4 -> secret(this.dice.pick(place + "." + stem, place + ".git/" + stem, "posts/_drafts/" + stem + ".md",
					posts + "." + stem + ".md.swp"), SECRET);
			case 5 -> withBackup(place + stem + this.dice.pick(".cgi", ".dcgi", ".CGI"), script, script);
			case 6 -> secret(place + this.dice.pick("cgi-bin/", "cgi-bin.old/", "cgi-bin~/") + stem, script);
			case 7 -> withBackup(place + stem + this.dice.pick("/gophermap", ".gph", ".gophermap"), script, script);
			default -> {
				write(place + stem + "/gophermap", "=" + this.dice.pick("", "sh ") + "run.sh\n*");
				withBackup(place + stem + "/run.sh", script, script);
			}
		}
	}

	private void membersArea(String area, String script) throws IOException {
		secret(area + ".members", this.member + " # " + SECRET);
		write(area + "hello.txt", OPEN);
		this.greetings.add(area + "hello.txt");
		for (String name : List.of("a.txt", "index.gmi", "gophertag", ".abstract", "2020-01-05-post.md", "in/gophermap",
				"in/index.md")) {
			if (this.dice.oneIn(2)) {
				secret(area + name, "---\ntitle: %1$s\ntags: [%1$s]\n---\n%1$s".formatted(SECRET));
			}
		}
		secret(area + this.dice.pick("run.cgi", "cgi-bin/run", "run.sh"), script.replace("iRan", "i" + SECRET));
	}

	private void withBackup(String name, String text, String older) throws IOException {
		secret(name, text);
		secret(this.dice.oneIn(6) ? name.replaceFirst("([^/]+)$", "%23$1%23")
				: name + this.dice.pick("~", ".bak", ".orig", ".~2~", ".1", "-old", "%20copy"), older);
	}

	private void secret(String name, String text) throws IOException {
		this.secrets.add(name);
		Files.setPosixFilePermissions(write(name, text),
				PosixFilePermissions.fromString(text.startsWith("#!") ? "rwxr-xr-x" : "rw-r--r--"));
	}

	private Path path(String name) {
		return Path.of(URI.create(this.root.toUri() + name));
	}

	private Path write(String name, String text) throws IOException {
		Files.createDirectories(path(name).getParent());
		return Files.writeString(path(name), text);
	}

	/**
	 * Public files that include the secrets, link to them, or are symbolic links to them.
	 */
	private void mention() throws IOException {
		write("open.txt", OPEN);
		List<String> planted = List.copyOf(this.secrets);
		write("includes/gophermap",
				planted.stream()
					.filter((name) -> this.dice.oneIn(3))
					.map((name) -> (name.contains("/run") ? "=sh ../" + decoded(name) + "\n" : "") + "=../"
							+ decoded(name) + "\n0Link\t/" + name + "\n")
					.collect(Collectors.joining("", "=../open.txt\n", "")));
		write("posts/open.md",
				OPEN + planted.stream()
					.map((name) -> "\n\n[link](/" + name + ") ![](../" + name + ")")
					.collect(Collectors.joining()));
		for (int i = 0; i < 12; i++) {
			String link = this.dice.pick("", "posts/") + "link" + i
					+ this.dice.pick(".txt", ".md", ".gmi", ".gph", ".bin", ".gophermap", "/gophertag", "/.abstract");
			Files.createDirectories(path(link).getParent());
			Files.createSymbolicLink(path(link), path(this.dice.pick(planted)));
			this.secrets.add(link);
		}
	}

	private static String decoded(String name) {
		return new String(PercentEncoding.decode(name.getBytes(UTF_8)), UTF_8);
	}

	private String spelled(String name) {
		return switch (this.dice.below(10)) {
			case 0 -> name;
			case 1 -> PercentEncoding.PATH.encode(decoded(name)).replace(".", "%2E");
			case 2 -> decoded(name).replace(" ", "#040").replace(".", "#056");
			case 3 -> "sub/../" + decoded(name).replace("/", "/./");
			case 4 -> decoded(name).replace("/", this.dice.pick("//", "%2F", "~~2F"));
			case 5 -> decoded(name) + this.dice.pick("/", "/.", " ", "?", "?x", "%00");
			case 6 -> decoded(name).toUpperCase(Locale.ROOT);
			default -> decoded(name);
		};
	}

	private void ask(GopherServer server, String selector) {
		String path = Urls.path(selector);
		List<String> gopher = Stream.of("", "\tx", "\t+", "\t+text/plain", "\t!", "\t$", "\t+\t1\r\n+0")
			.map((rest) -> selector + rest + "\r\n")
			.toList();
		List<String> others = List.of(Wire.http("GET", path, "", "Accept: text/html"),
				Wire.http("GET", path, "", "Range: bytes=1-"),
				Wire.http(this.dice.pick("HEAD", "PUT", "POST", "DELETE", "OPTIONS"), path, ""),
				"gemini://127.0.0.1:" + server.port() + path + "\r\n");
		for (String request : Stream.concat(gopher.stream(), others.stream()).toList()) {
			GopherTester tester = (!request.startsWith("gemini") && this.dice.oneIn(8)) ? GopherTester.connect(server)
					: (this.dice.oneIn(3) ? GopherTester.inProcess(server).withCertificate("bob")
							: GopherTester.inProcess(server));
			assertThat(new String(tester.send(request).bytes(), ISO_8859_1)).as("%s, with seed %d", request, Dice.SEED)
				.doesNotContain(SECRET);
		}
	}

}
