package io.goma.sample;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** A hole on disk, as other people's programs see it. */
class HoleTests {

	@TempDir
	Path root;

	private GopherServer server;

	@BeforeEach
	void serve() throws IOException {
		Files.createDirectories(this.root.resolve("dir/sub dir"));
		Files.writeString(this.root.resolve("gophermap"), "   /\\_/\\\n1Deeper\tdir/sub dir\n");
		Files.writeString(Path.of(URI.create(this.root.toUri() + "dir/sub%20dir/c%23%20100%25%20%C3%A9.txt")),
				"Found at the bottom\n");
		this.server = GopherServer
			.builder(DispatchTable.builder().route("/*", new DirectoryResource(this.root)).build())
			.port(0)
			.build()
			.start();
	}

	@AfterEach
	void stop() {
		this.server.stop();
	}

	@Test
	void lynxFollowsEveryLinkDownToAFile() throws Exception {
		String page = Programs.run("lynx", "-dump", this.server.urls().get(0));
		assertThat(page).contains("   /\\_/\\");
		for (int depth = 0; depth < 2; depth++) {
			page = Programs.run("lynx", "-dump", page.replaceFirst("(?s).* 1\\. (gopher:[^\n]+).*", "$1"));
		}
		assertThat(page).contains("Found at the bottom");
	}

	@Test
	void saccBrowsesDownToAFile(@TempDir Path home) throws Exception {
		try (Terminal sacc = new Terminal(home, "sacc", this.server.urls().get(0))) {
			sacc.shows("Deeper").type("j", "l").shows("c# 100%").type("l").shows("Found at the bottom");
		}
	}

	@ParameterizedTest
	@ValueSource(strings = { "0Relative\tfile.txt\n1Spaces\tsub dir\n1Slash\tsub dir/\n",
			"1Absolute\t/dir\n1file.txt\t\n7Search\t/find\n",
			"1Far\t/x\texample.org\t7070\n1Far relative\tx\texample.org\t70\n1Far root\t\texample.org\t70\n8Telnet\tguest\tbbs.example\t23\n",
			"hWeb\tURL:https://example.org/?a=b\n",
			"!Title\n# Comment\nText\r\n0CRLF\ta.txt\r\n0No final newline\tb.txt",
			"0Before\ta\n=part\n0After\tb\n.\n0Stopped\tc\n" })
	void wellFormedMapsLinkWhereGophernicusLinksThem(String map) throws Exception {
		Files.writeString(this.root.resolve("dir/gophermap"), map);
		Files.writeString(this.root.resolve("dir/part"), "0Included\tincluded.txt\n");
		Programs.run("chmod", "-R", "a+rX", this.root.toString());
		String theirs = Programs.feed("/dir/\r\n", "gophernicus", "-h", "127.0.0.1", "-p",
				String.valueOf(this.server.port()), "-r", this.root.toString(), "-nr", "-ns", "-nm", "-nv", "-nx",
				"-nu");
		assertThat(links(GopherTester.connect(this.server).get("/dir/").text())).isNotEmpty().isEqualTo(links(theirs));
	}

	@ParameterizedTest
	@ValueSource(strings = { "#!/bin/sh\nprintf 'Hello\\n0Near\\tnear.txt\\n1Far\\t/\\texample.org\\t70\\n'\n",
			"#!/bin/sh\necho \"$SEARCHREQUEST|$QUERY_STRING|$SERVER_HOST|$SERVER_PORT|$COLUMNS\"\necho \"$SELECTOR|$REQUEST|$SCRIPT_NAME\"; basename \"$PWD\"\n",
			"#!/bin/sh\necho '!Title'; echo '# comment'; echo '=text'; echo .; echo never\n",
			"Before\n=echo \"$SEARCHREQUEST\" | tr a-z A-Z\n=./tool\n=./tool a b\nAfter\n" })
	void scriptsGiveTheMenusThatGophernicusGives(String map) throws Exception {
		Files.writeString(this.root.resolve("dir/text"), "Included\n");
		for (Map.Entry<String, String> file : Map
			.of("gophermap", map, "tool", "#!/bin/sh\nprintf '0Tool %s\\tout.txt\\n' $#\n")
			.entrySet()) {
			Files.writeString(this.root.resolve("dir/" + file.getKey()), file.getValue())
				.toFile()
				.setExecutable(file.getValue().startsWith("#!"));
		}
		Programs.run("chmod", "-R", "a+rX", this.root.toString());
		String request = "/dir/\ttwo words\r\n";
		String theirs = Programs.feed(request, "gophernicus", "-h", "127.0.0.1", "-p", "7070", "-r",
				this.root.toString(), "-nr", "-ns", "-nm", "-nv", "-nu", "-nf", "-nh");
		String ours = new String(GopherTester.inProcess(
				DispatchTable.builder().route("/*", DirectoryResource.builder(this.root).scripts(true).build()).build())
			.send(request)
			.bytes(), UTF_8);
		assertThat(ours.lines()).hasSizeGreaterThan(2);
		assertThat(ours.replace("invalid", "null.host")).isEqualTo(theirs);
	}

	private static List<String> links(String menu) {
		return menu.lines().filter((line) -> !line.startsWith("i") && !line.equals(".")).toList();
	}

}
