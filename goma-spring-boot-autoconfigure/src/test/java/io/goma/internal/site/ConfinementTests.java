package io.goma.internal.site;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.files.DirectoryResource;
import io.goma.internal.site.serving.Loader;
import io.goma.testing.Checks;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatNoException;

@ExtendWith(OutputCaptureExtension.class)
class ConfinementTests extends HoleFixture {

	private static final List<String> WAYS_IN = List.of("../secret", "dir/../../secret", "%2e%2e/secret", "..%2fsecret",
			"#056#056/secret", "dir/%2e%2e/%2e%2e/secret", "..\\secret", "../root-sibling/secret", "out", "up/secret",
			"up/root/../secret", ".env", "%2eenv", ".git/config", "dotlink", "gitlink/config", "cgi-bin/run",
			"CGI-BIN/run", "run.cgi", "run%2ecgi", "run.DCGI", "scriptlink", "open.txt\0", "open.txt%00", "open.txt/x",
			"loop", "dangling", "device", "fifo");

	@BeforeEach
	void plantSecrets() throws Exception {
		for (String name : List.of("../secret", "../root-sibling/secret", ".env", ".git/config", "cgi-bin/run",
				"run.cgi", "run.DCGI")) {
			write(name, "TOPSECRET");
		}
		write("open.txt", "open");
		write("dir/file", "");
		Map.of("out", "../secret", "up", "..", "dotlink", ".env", "gitlink", ".git", "scriptlink", "run.cgi", "loop",
				"loop", "dangling", "none", "device", "/dev/null", "inside", "open.txt", "open.txt.abstract",
				"../secret")
			.forEach((name, target) -> assertThatNoException().isThrownBy(() -> link(name, target)));
		link("dir/gophertag", "../../secret");
		link("dir/gophermap", "../../secret");
		assertThat(new ProcessBuilder("mkfifo", this.root.resolve("fifo").toString()).start().waitFor()).isZero();
	}

	@Test
	void noSelectorReachesWhatIsOutsideHiddenOrNotAFile() {
		assertThat(WAYS_IN).allSatisfy((way) -> get("/" + way).hasItem(ItemType.ERROR, "Resource not found"));
		get(this.outside.resolve("secret").toString()).hasOutcome(Outcome.NOT_FOUND);
		get("/inside").hasText("open");
	}

	@Test
	void noIncludeReachesThemEither() throws IOException {
		write("gophermap", WAYS_IN.stream().map((way) -> "=" + way + "\n").collect(Collectors.joining()) + "="
				+ this.outside.resolve("secret") + "\n=inside");
		assertThat(raw("/")).doesNotContain("TOPSECRET").contains("iopen\t");
	}

	@Test
	void nothingOfThemIsListedOrDescribed() {
		assertThat(menu("/")).containsExactly("1dir > /dir", "0inside > /inside", "0open.txt > /open.txt");
		assertThat(raw("/\t$") + raw("/open.txt\t!") + raw("/dir")).doesNotContain("TOPSECRET");
	}

	@Test
	void aMapThatIsAScriptIsNeitherRunNorSentAndTheLogSaysWhyOnce(CapturedOutput output) throws IOException {
		write("a/gophermap", "#!/bin/sh\necho TOPSECRET");
		write("b/gophermap", "Before\n=part\nAfter");
		write("b/part", "\ufeff#!/bin/sh\necho TOPSECRET");
		write("c/index.cgi", "TOPSECRET");
		link("renamed.txt", "a/gophermap");
		write("gophermap", "=sh tools/run.sh now\n=tools/large");
		write("tools/large", "#!/bin/sh\n" + "echo TOPSECRET\n".repeat(Loader.MAX_SMALL_FILE));
		write("tools/run.sh", "#!/bin/sh\necho TOPSECRET");
		write("tools/download.sh", "#!/bin/sh");
		assertThat(menu("/tools")).containsExactly("0download.sh > /tools/download.sh");
		get("/tools/download.sh").hasText("#!/bin/sh");
		assertThat(List.of("/a", "/c", "/dir")).allSatisfy((selector) -> get(selector).hasOutcome(Outcome.FORBIDDEN));
		assertThat(List.of("/a/gophermap", "/renamed.txt", "/b/part", "/tools/run.sh", "/tools/large"))
			.allSatisfy((selector) -> get(selector).hasOutcome(Outcome.NOT_FOUND));
		assertThat(menu("/b")).containsExactly("iBefore", "iAfter");
		assertThat(output).containsOnlyOnce("a/gophermap: script left out");
	}

	@Test
	void whatOthersMayNotReadIsWithheldByEveryWay() throws IOException {
		write("w/private.txt", "TOPSECRET", "rw-------");
		write("w/public.txt", "public");
		write("w/public.txt.abstract", "TOPSECRET", "rw-r-----");
		Files.setPosixFilePermissions(write("w/closed/in.txt", "TOPSECRET").getParent(),
				PosixFilePermissions.fromString("rwxr--r--"));
		Files.setPosixFilePermissions(write("w/unlisted/in.txt", "in").getParent(),
				PosixFilePermissions.fromString("rwx--x--x"));
		link("w/link.txt", "closed/in.txt");
		write("w/gophermap", "=private.txt\n=link.txt\n*");

		assertThat(menu("/w")).containsExactly("1unlisted > /w/unlisted", "0public.txt > /w/public.txt");
		assertThat(List.of("private.txt", "closed", "closed/in.txt", "link.txt"))
			.allSatisfy((name) -> get("/w/" + name).hasOutcome(Outcome.NOT_FOUND));
		get("/w/unlisted").hasOutcome(Outcome.FORBIDDEN);
		get("/w/unlisted/in.txt").hasText("in");
	}

	@ParameterizedTest
	@ValueSource(
			strings = { "x.cgi~", "x.cgi.bak", "#x.cgi#", "X.DCGI.~1~", "x.cgi.before-the-move", "x.cgi-2026-01-05",
					"x.bak", "gophermap~", "gophermap.orig", "menu.gph.old", "cgi-bin.old/run", "cgi-bin copy/run" })
	void theBackupOfAScriptIsWithheldAndTheCheckSaysWhy(String name) throws IOException {
		write("s/x.cgi", "#!/bin/sh");
		write("s/" + name, "#!/bin/sh\necho TOPSECRET");
		link("s/link.txt", name);
		get("/s/" + name).hasOutcome(Outcome.NOT_FOUND);
		get("/s/link.txt").hasOutcome(Outcome.NOT_FOUND);
		assertThat(menu("/s")).containsExactly("iThis directory is empty.");
		assertThat(Checks.of("/", new DirectoryResource(this.root))).contains("s/" + name.replace("/run", "")
				+ ": withheld: it looks like a backup. Delete it, or to publish it give it another name, such as one that ends in .txt.");
	}

	@Test
	void soIsThatOfAnIncludedScriptButNotACopyThatIsMeantToBeRead() throws IOException {
		write("s/gophermap", "=run.sh\n*");
		for (String name : List.of("run.sh", "run.sh~", "run.sh.2", "x.cgi.txt", "download.sh~")) {
			write("s/" + name, "#!/bin/sh");
		}
		write("s/gophermap~", "An old map");
		link("elsewhere.txt", "s/run.sh");
		assertThat(menu("/s")).containsExactly("0x.cgi.txt > /s/x.cgi.txt");
		get("/s/run.sh~").hasOutcome(Outcome.NOT_FOUND);
		get("/s/run.sh.2").hasOutcome(Outcome.NOT_FOUND);
		get("/elsewhere.txt").hasOutcome(Outcome.NOT_FOUND);
	}

	@ParameterizedTest
	@ValueSource(strings = { "link.gmi", "link.bin" })
	void anIncludedScriptIsWithheldUnderAnyNameThatLinksToIt(String name) throws IOException {
		write("s/gophermap", "=sh run.sh");
		write("s/run.sh", "#!/bin/sh\n" + "# TOPSECRET\n".repeat(10_000));
		link(name, "s/run.sh");
		serve("/*", (options) -> options.type("gmi", ItemType.MENU));
		get("/" + name).hasOutcome(Outcome.NOT_FOUND);
	}

	@ParameterizedTest
	@ValueSource(strings = { "gophermap", "menu.gph", "menu.gophermap" })
	void aMapThatIsAScriptIsNoGemtextUnderALink(String name) throws IOException {
		write("s/" + name, "#!/bin/sh\n# TOPSECRET");
		link("index.gmi", "s/" + name);
		serve("/*", (options) -> options.type("gmi", ItemType.MENU));
		get("/").hasOutcome(Outcome.FORBIDDEN);
		get("/index.gmi").hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void theScriptThatAMapLinksToIsWithheld() throws IOException {
		write("s/menu.sh", "#!/bin/sh\n# TOPSECRET");
		link("s/gophermap", "menu.sh");
		get("/s/menu.sh").hasOutcome(Outcome.NOT_FOUND);
	}

}
