package io.goma.internal.site;

import java.io.IOException;
import java.net.SocketException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFilePermissions;
import java.time.Duration;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Checks;
import io.goma.testing.Wire;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;
import org.springframework.util.unit.DataSize;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class ScriptTests extends HoleFixture {

	private static final String HOSTILE = "$(touch pwned) `touch pwned`; touch pwned 'é\" -x";

	@BeforeEach
	void serveWithScripts() {
		serve("/*", (options) -> options.scripts(true));
	}

	private void script(String name, String body) throws IOException {
		write(name, "#!/bin/sh\n" + body + "\n", "rwxr-xr-x");
	}

	private List<String> marks() throws IOException {
		try (Stream<Path> files = Files.walk(this.outside)) {
			return files.map((file) -> file.getFileName().toString()).filter((name) -> name.equals("pwned")).toList();
		}
	}

	@Test
	void eachFormRuns() throws IOException {
		script("map/gophermap", "printf 'In %s\\n0A\\ta.txt\\n' \"$(basename \"$PWD\")\"");
		write("lines/gophermap",
				"Top\n=echo one | tr a-z A-Z\n=part\n=./part two\n=tool.cgi\n== Heading ==\n=false\nEnd");
		script("lines/part", "echo part $1");
		script("lines/tool.cgi", "echo tool");
		script("cgi-bin/deep/raw", "printf '.\\n%s|%s|%s' \"$QUERY_STRING\" \"$PATH_INFO\" $#");
		script("g/a.cgi", "printf '%s|' \"$@\"");
		script("g/b.dcgi", "echo \"[0|$1|a.cgi|server|port]\"");
		script("d/index.dcgi", "echo index $2");
		script("c/index.cgi", "printf raw");
		script("p.gph", "echo phd $1 $3");
		write("plain/gophermap", "No script", "rwxr-xr-x");
		assertThat(menu("/map")).containsExactly("iIn map", "0A > /map/a.txt");
		assertThat(menu("/lines")).containsExactly("iTop", "iONE", "ipart", "ipart two", "itool", "i== Heading ==",
				"iEnd");
		assertThat(raw("/cgi-bin/deep/raw/x/y?a=b%20c/d")).isEqualTo(".\na=b%20c/d|/x/y|0");
		assertThat(raw("/g/a.cgi?query\tsearch")).isEqualTo("search|query|hole.example|7070|");
		assertThat(menu("/g/b.dcgi\twords")).containsExactly("0words > /g/a.cgi");
		assertThat(menu("/g")).containsExactly("0a.cgi > /g/a.cgi", "1b.dcgi > /g/b.dcgi");
		for (int twice = 0; twice < 2; twice++) {
			assertThat(menu("/d?q")).containsExactly("iindex q");
			assertThat(raw("/c")).isEqualTo("raw");
		}
		assertThat(menu("/p?q")).containsExactly("iphd q 7070");
		assertThat(menu("/plain")).containsExactly("iNo script");
	}

	@Test
	void aVisitorsTextIsOnlyEverAVariableOrAnArgument() throws IOException {
		script("a.cgi", "printf '%s\\n%s' \"$1\" \"$SEARCHREQUEST\"");
		write("line/gophermap", "=echo \"$QUERY_STRING\"");
		script("echo/gophermap", "echo \"$SEARCHREQUEST\"");
		write("book/gophermap", "=signatures.txt");
		write("book/signatures.txt", "=touch pwned\n=/echo/mark\nHello");
		script("echo/mark", "touch pwned");
		assertThat(raw("/a.cgi\t" + HOSTILE + "\0")).isEqualTo(HOSTILE + "\n" + HOSTILE);
		assertThat(menu("/line\t" + HOSTILE)).containsExactly("i" + HOSTILE);
		for (String text : List.of("=touch pwned", "=mark", "=./mark now")) {
			assertThat(menu("/echo\t" + text)).isEqualTo(menu("/line\t" + text)).isEmpty();
		}
		assertThat(menu("/book")).containsExactly("iHello");
		assertThat(marks()).isEmpty();
	}

	@Test
	void theLimitOnOutputMayBeAGigabyteAndNoMore() {
		DirectoryResource.Builder hole = DirectoryResource.builder(this.root).maxScriptOutput(DataSize.ofGigabytes(1));
		assertThatExceptionOfType(IllegalArgumentException.class)
			.isThrownBy(() -> hole.maxScriptOutput(DataSize.ofBytes((1 << 30) + 1)))
			.withMessageContaining("between 1B and 1GB");
	}

	@Test
	void aScriptGetsTheDocumentedVariablesAndNoOthers() throws IOException {
		script("cgi-bin/env", "exec env");
		String manual = Files.readString(Path.of("../docs/scripts.md"));
		assertThat(raw("/cgi-bin/env\tx").lines())
			.contains("SERVER_NAME=hole.example", "REMOTE_ADDR=127.0.0.1", "SCRIPT_NAME=/cgi-bin/env",
					"SELECTOR=/cgi-bin/env?x")
			.map((line) -> line.split("=", 2)[0])
			.filteredOn((name) -> !Set.of("PWD", "SHLVL", "_").contains(name))
			.allSatisfy((name) -> assertThat(manual).contains("`" + name + "`"));
	}

	@Test
	void textArrivesWholeUnderTheCLocale() throws Exception {
		script("a=b.cgi", "printf '[%s|%s|%s]' \"$1\" \"$2\" \"$SEARCHREQUEST\"");
		ProcessBuilder java = new ProcessBuilder(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
				"-cp", System.getProperty("java.class.path"), UnderC.class.getName(), this.root.toString());
		java.environment().put("LC_ALL", "C");
		assertThat(new String(java.start().getInputStream().readAllBytes(), UTF_8)).contains("[café 'x'||café 'x']");
	}

	@Test
	void outputIsNeverCachedAndSourceIsNeverSent() throws IOException {
		script("gophermap", "echo x >> ../count; wc -l < ../count # TOPSECRET");
		script("cgi-bin/run", "echo ran # TOPSECRET");
		write("cgi-bin/data.txt", "TOPSECRET");
		write("broken.cgi", "#!/bin/sh\n# TOPSECRET");
		write("d/gophermap", "=../cgi-bin/data.txt\n=../broken.cgi\n=tool");
		script("d/tool", "echo ran # TOPSECRET");
		link("renamed.txt", "cgi-bin/run");
		assertThat(List.of(menu("/"), menu("/"), menu("/gophermap"))).containsExactly(List.of("i1"), List.of("i2"),
				List.of("i3"));
		assertThat(List.of("/cgi-bin", "/cgi-bin/data.txt", "/broken.cgi", "/d", "/d/tool", "/renamed.txt",
				"/cgi-bin/run"))
			.map(this::raw)
			.noneMatch((reply) -> reply.contains("TOPSECRET"));
	}

	@Test
	void aMapMayBeALinkToOneOfItsVersions() throws IOException {
		script("d/gophermap.v2", "echo ran # TOPSECRET");
		link("d/gophermap", "gophermap.v2");
		assertThat(List.of(menu("/d"), menu("/d/gophermap"))).containsOnly(List.of("iran"));
		assertThat(raw("/d/gophermap.v2")).startsWith("3");
	}

	@Test
	void askingAboutAScriptOrCheckingTheHoleRunsNothing() throws IOException {
		write("gophermap", "Still\n=touch pwned\n*");
		for (String name : List.of("a/gophermap", "b.cgi", "c.dcgi", "d/index.dcgi", "cgi-bin/e")) {
			script(name, "touch pwned");
		}
		for (String selector : List.of("/", "/a", "/b.cgi", "/c.dcgi", "/d", "/cgi-bin/e")) {
			assertThat(raw(selector + "\t$"))
				.contains("1Open this menu with the output of its scripts\t" + selector + "\thole.example\t7070\r\n");
			assertThat(raw(selector + "\t!")).contains("+INFO");
			assertThat(Wire.ask(server(), Wire.http("HEAD", selector, ""))).startsWith("HTTP/1.1 200")
				.doesNotContain("ETag", "Content-Length");
		}
		assertThat(Checks.of("/", DirectoryResource.builder(this.root).scripts(true).build())).isEmpty();
		assertThat(marks()).isEmpty();
	}

	@Test
	void whatOthersCanWriteToIsNotRunNorIsAUsersScript(CapturedOutput output) throws IOException {
		write("a.cgi", "#!/bin/sh\ntouch pwned", "rwxrwxrwx");
		write("b/gophermap", "=touch pwned\n=mark", "rw-rw-rw-");
		script("b/mark", "touch pwned");
		write("c/gophermap", "=sh tool now");
		write("c/tool", "#!/bin/sh\ntouch pwned", "rw-rw-rw-");
		script("d/gophermap", "touch pwned");
		Files.setPosixFilePermissions(this.root.resolve("d"), PosixFilePermissions.fromString("rwxrwxrwx"));
		script("../home/ann/e/gophermap", "touch pwned");
		script("../home/ann/f.cgi", "touch pwned");
		write("../home/ann/gophermap", "=touch pwned");
		serve("/*", (options) -> options.scripts(true).users(this.outside + "/home/*"));
		List.of("/a.cgi", "/b", "/c", "/d", "/~ann", "/~ann/e", "/~ann/f.cgi").forEach(this::get);
		assertThat(marks()).isEmpty();
		assertThat(output).contains("a.cgi: script left out: others can write to a.cgi", "others can write to d.",
				"a user's scripts are never run");
	}

	private void awaitDeathOfRecordedProcesses() throws IOException {
		List<String> ids = Files.readAllLines(this.outside.resolve("pids"));
		assertThat(ids).isNotEmpty();
		// An orphan stays a zombie until process 1 collects it.
		await().until(() -> ids.stream()
			.noneMatch((id) -> ProcessHandle.of(Long.parseLong(id))
				.flatMap((process) -> process.info().command())
				.isPresent()));
	}

	@Test
	void pastALimitAScriptAndItsChildrenAreKilledAndTheClientIsTold() throws IOException {
		String children = "(sleep 60 & echo $! >> \"$DOCUMENT_ROOT/../pids\"); sleep 60 & echo $! >> \"$DOCUMENT_ROOT/../pids\"; ";
		script("slow/gophermap", children + "wait");
		script("silent.cgi", children + "wait");
		script("half.cgi", children + "echo half; wait");
		script("large/gophermap", children + "yes");
		script("fails.cgi", "exit 3");
		serve("/*",
				(options) -> options.scripts(true)
					.scriptTimeout(Duration.ofMillis(700))
					.maxScriptOutput(DataSize.ofKilobytes(1))
					.maxScripts(1));
		get("/large").hasItem(ItemType.ERROR, "The script wrote more than 1024 bytes");
		get("/slow").hasItem(ItemType.ERROR, "The script took too long");
		await().untilAsserted(() -> get("/silent.cgi").hasItem(ItemType.ERROR, "The script took too long"));
		await().untilAsserted(() -> get("/fails.cgi").hasItem(ItemType.ERROR, "The script failed with status 3"));
		try (Wire wire = Wire.to(server()).send("/half.cgi\r\n")) {
			assertThat(wire.read(5)).isEqualTo("half\n");
			assertThatExceptionOfType(SocketException.class).isThrownBy(wire::readAll);
		}
		awaitDeathOfRecordedProcesses();
	}

	@Test
	void rawOutputWaitsForItsReaderAndEndsWithIt() throws IOException {
		script("endless.cgi", "echo $$ >> ../pids; head -c 100000000 /dev/zero; touch pwned");
		script("quick.cgi", "echo quick");
		serve("/*", (options) -> options.scripts(true).maxScripts(1));
		Wire wire = Wire.to(server()).send("/endless.cgi\r\n");
		assertThat(wire.read(5_000_000).length()).isEqualTo(5_000_000);
		get("/quick.cgi").hasItem(ItemType.ERROR, "Too many scripts are running, try later");
		wire.reset();
		awaitDeathOfRecordedProcesses();
		await().untilAsserted(() -> get("/quick.cgi").hasText("quick\n"));
		assertThat(marks()).isEmpty();
	}

	@Test
	void standardErrorGoesToTheLogBoundedAndEscaped(CapturedOutput output) throws IOException {
		script("a.cgi", "printf 'bad\\nFORGED\\033' >&2; head -c 1000000 /dev/zero | tr '\\0' z >&2; echo fine");
		get("/a.cgi").hasText("fine\n");
		await().untilAsserted(
				() -> assertThat(output).contains("a.cgi: bad\\x0aFORGED\\x1bzz").doesNotContain("z".repeat(2048)));
	}

	static final class UnderC {

		private UnderC() {
		}

		public static void main(String[] args) throws IOException {
			System.out.write(
					GopherTester
						.inProcess(DispatchTable.builder()
							.route("/*", DirectoryResource.builder(args[0]).scripts(true).build())
							.build())
						.search("/a=b.cgi", "café 'x'")
						.bytes());
			System.out.flush();
		}

	}

	@Test
	void aCommandInOutputIsLeftOutAndLoggedOnceWithItsCure(CapturedOutput output) throws IOException {
		script("banner/gophermap", "echo \"=figlet $QUERY_STRING\"; echo after");
		assertThat(List.of(menu("/banner\thello"), menu("/banner\tagain"))).containsOnly(List.of("iafter"));
		assertThat(output.getAll()).containsOnlyOnce("banner/gophermap: ")
			.contains("Have the script run the command itself.");
	}

	@Test
	void theServerDescribesItselfAsGophernicusDoes() throws IOException {
		script("a.cgi", "echo \"$SERVER_VERSION|$SERVER_CODENAME|$SERVER_ARCH|$SERVER_DESCRIPTION\"");
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.files.scripts=true",
					"goma.caps.description=My hole")
			.run((context) -> assertThat(Applications.tester(context).get("/a.cgi").bytes()).asString()
				.matches("goma/\\S+\\|goma\\|" + System.getProperty("os.name") + "/\\S+ \\S+\\|My hole\n"));
	}

}
