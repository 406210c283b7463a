package io.goma.internal.site;

import java.io.IOException;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.stream.Stream;

import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.SiteCheck;
import io.goma.internal.text.PercentEncoding;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Checks;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;

import org.springframework.boot.env.PropertiesPropertySourceLoader;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.core.io.FileSystemResource;
import org.springframework.util.function.ThrowingSupplier;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;
import static org.junit.jupiter.params.provider.Arguments.arguments;

/** What no keeper means to publish, in a folder that is no blog. */
@ExtendWith(OutputCaptureExtension.class)
class WithheldTests extends HoleFixture {

	private static final String KEY = "-----BEGIN OPENSSH PRIVATE KEY-----\n"
			+ "b3BlbnNzaC1rZXktdjEAAAAABG5vbmUAAAAEbm9uZQAAAAAAAAAB\n".repeat(3)
			+ "-----END OPENSSH PRIVATE KEY-----\n";

	private void mode(String name, String permissions) throws IOException {
		Files.setPosixFilePermissions(this.root.resolve(name), PosixFilePermissions.fromString(permissions));
	}

	static Stream<Arguments> files() {
		return Stream.concat(
				Stream
					.of("about.txt~", "#about.txt#", "about.txt.bak", "x.orig", "x.save", "x.save.1", "about.txt.old",
							"about.txt.~2~", "x.bak.2026-01-01", "x.bak_1", "about.txt_bak", "about.txt-backup",
							"x.bak.gz", "x.txt.swp", "site.bak/a.txt", "guest.php", "guest.php.1", "x.PYG", "cgi/guest",
							"nohup.out", "_drafts/a.txt")
					.map((name) -> arguments(name, "Hush")),
				Stream.of(arguments("id_ed25519", KEY),
						arguments("server.pem",
								"-----BEGIN CERTIFICATE-----\nAAAA\n-----END CERTIFICATE-----\n"
										+ KEY.replace("OPENSSH ", "")),
						arguments("notes.txt", "Mine:\n" + KEY),
						arguments("id_rsa", new String(("\uFEFF" + KEY).getBytes(UTF_16LE), ISO_8859_1)),
						arguments("joined.txt", new String("\uFEFFMine:\n".getBytes(UTF_16LE), ISO_8859_1) + KEY),
						arguments("cut.md", new String(("\uFEFF" + KEY).getBytes(UTF_16LE), ISO_8859_1) + "\n"),
						arguments("marked.md", "\u00EF\u00BB\u00BF" + KEY), arguments("key.der", "0w\2\1\1\4 Hush"),
						arguments("cv.md", "---\ndraft: true\n---\nHush"),
						arguments("soon.txt", "---\ndate: 2999-01-01\n---\nHush")));
	}

	@ParameterizedTest
	@MethodSource("files")
	void itIsNeitherSentNorListedAndIsNamedOnceWithItsCure(String name, String text, CapturedOutput log)
			throws IOException {
		write("about.txt", "Open");
		writeBytes(PercentEncoding.FILE_NAME.encode(name).replace("%2F", "/"), text.getBytes(ISO_8859_1));
		String top = name.split("/", 2)[0];
		for (int twice = 0; twice < 2; twice++) {
			get("/" + PercentEncoding.FILE_NAME.encode(name)).hasOutcome(Outcome.NOT_FOUND);
			assertThat(menu("/")).containsExactly("0about.txt > /about.txt");
		}
		assertThat(new SiteCheck().files("/", new DirectoryResource(this.root)).run()).singleElement()
			.satisfies((finding) -> {
				assertThat(finding.kind()).isEqualTo(Finding.Kind.WITHHELD);
				assertThat(finding.file()).isEqualTo(top);
				assertThat(finding.cure()).containsIgnoringCase("to publish");
				assertThat(log.getAll()).containsOnlyOnce(finding.toString());
			});
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@', textBlock = """
			install.sh @ #!/bin/sh
			guest.php.txt @ <?php
			goma_1.0.orig.tar.gz @ x
			plan.old @ x
			manual.1 @ x
			movie.swf @ x
			id_ed25519.pub @ ssh-ed25519 AAAA
			howto.txt @ A key starts with -----BEGIN PRIVATE KEY----- and goes on.
			drafts/draft-ietf-gopher.txt @ x
			2999-01-01-party.txt @ x
			pep.rst @ :Status: Final
			config.toml @ a = 1
			.well-known/security.txt @ x
			""")
	void whatOnlyLooksLikeItIsSent(String name, String text) throws IOException {
		write(name, text);
		assertThat(raw("/" + name)).isEqualTo(text);
		assertThat(Checks.of("/", new DirectoryResource(this.root))).isEmpty();
	}

	@ParameterizedTest
	@CsvSource({ "rwxr-xr-x, rw-------, rwx------, false", "rwxr-xr-x, rw-r-----, rwxr-x---, false",
			"rwx--x--x, rw-------, rwx------, false", "rwxr-x---, rw-------, rwx------, false",
			"rwxr-x---, rw-r-----, rwxr-x---, true", "rwx------, rw-------, rwx------, true" })
	void aModeCountsAgainstThatOfTheRoot(String top, String file, String folder, boolean sent) throws IOException {
		write("diary.txt", "Text", file);
		write("folder/open.txt", "Text");
		mode("folder", folder);
		mode("", top);
		assertThat(List.of(raw("/diary.txt"), raw("/folder/open.txt")))
			.allMatch((reply) -> reply.equals("Text") == sent);
		assertThat(Checks.of("/", new DirectoryResource(this.root))).hasSize(sent ? 0 : 2);
		serve("/*", (options) -> options.worldReadableOnly(true));
		get("/diary.txt").hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void aChangeOfModeShowsWithinASecond() throws IOException {
		write("a.txt", "Text");
		assertThat(menu("/")).containsExactly("0a.txt > /a.txt");
		mode("a.txt", "rw-------");
		await().untilAsserted(() -> assertThat(menu("/")).containsExactly("iThis directory is empty."));
	}

	@Test
	void aPageThatIsAScriptIsWithheldAndNoListingTakesItsPlace() throws IOException {
		write("index.gmi", "#!/bin/sh\necho 20 # Hush", "rwxr-xr-x");
		write("heading.gmi", "#! Not a script");
		inEveryProtocol(DirectoryResource.builder(this.root)).gemini("/").hasOutcome(Outcome.FORBIDDEN);
		get("/index.gmi").hasOutcome(Outcome.NOT_FOUND);
		get("/heading.gmi").hasOutcome(Outcome.OK);
		assertThat(Checks.of("/", new DirectoryResource(this.root)))
			.anyMatch((finding) -> finding.endsWith("goma.files.gemini-scripts=index.gmi"));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '@',
			value = { "^/~ann/members/ @ true", "/members/.* @ true", "/m%65mbers/ @ true", "^/(a|b)/ @ false" })
	void aZoneOfAMollyFileIsWithheld(String zone, boolean plain) throws IOException {
		write(".molly", "[CertificateZones]\n\"" + zone
				+ "\" = [\n  \"d146953386694266175d10be3617427dfbeb751d1805d36b3c7aedd9de02d9af\",\n]\n");
		write("members/a.gmi", "Hush");
		write("open.txt", "Open");
		get("/members/a.gmi").hasOutcome(Outcome.NOT_FOUND);
		get("/open.txt").hasOutcome(plain ? Outcome.OK : Outcome.NOT_FOUND);
	}

	@Test
	void anApplicationsOwnFilesAreWithheldByEveryBean() throws IOException {
		Path configuration = write("application.properties",
				"goma.files.root=" + this.root + "\nspring.datasource.password=Hush");
		write("open.txt", "Open");
		write("named.log", "Hush");
		write("named.log.2026-01-01.0.gz", "Hush");
		try (OutputStream log = Files.newOutputStream(this.root.resolve("access.txt"))) {
			log.write(1);
			Applications.with()
				.withInitializer((context) -> ThrowingSupplier
					.of(() -> new PropertiesPropertySourceLoader().load("own", new FileSystemResource(configuration)))
					.get()
					.forEach(context.getEnvironment().getPropertySources()::addLast))
				.withPropertyValues("goma.server.ssl.self-signed=" + this.root.resolve("state"),
						"logging.file.name=" + this.root.resolve("named.log"))
				.withBean("more", DirectoryResource.class, () -> new DirectoryResource(this.root))
				.run((context) -> {
					assertThat(this.root.resolve("state/server.pem")).exists();
					assertThat(GopherTester.inProcess(context.getBean(GopherServer.class)).get("/").menu())
						.extracting(MenuItem::label)
						.containsExactly("open.txt");
					assertThat(new SiteCheck().files("/", context.getBean("more", DirectoryResource.class)).run())
						.extracting(Finding::file)
						.containsExactly("access.txt", "application.properties", "named.log",
								"named.log.2026-01-01.0.gz", "state");
				});
		}
	}

}
