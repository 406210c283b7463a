package io.goma.sample;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.test.LocalGopherPort;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.boot.test.context.SpringBootTest;

import static org.assertj.core.api.Assertions.assertThat;

@SpringBootTest(properties = "goma.server.port=0")
class RealClientTests {

	@LocalGopherPort
	int port;

	private String url(String path) {
		return "gopher://127.0.0.1:" + this.port + path;
	}

	@Test
	void curlReadsTextAndSearches() throws Exception {
		assertThat(Programs.curl(url("/0/hello/you"))).isEqualTo("Hello /hello/you World!\r\n.\r\n");
		assertThat(Programs.curl(url("/7/search%09phlog"))).contains("iPhlog: a journal");
	}

	@Test
	void lynxShowsTheMenuAndSignsTheGuestbook() throws Exception {
		assertThat(Programs.run("lynx", "-dump", url("/"))).contains("the GOpher MAchine", url("/0/about.txt"));
		assertThat(Programs.run("lynx", "-dump", url("/7/guestbook/sign?from+lynx"))).contains("Thank you for signing.",
				"from lynx");
	}

	@Test
	void theUmnClientOpensTheRootReadsDocumentsAndSubmitsAForm(@TempDir Path home) throws Exception {
		try (Terminal gopher = new Terminal(home, "gopher", "127.0.0.1 " + this.port)) {
			gopher.shows("Press RETURN").type("Enter").shows("About this hole");
			gopher.type("Enter").shows("To serve a hole of your own").type("u").shows("Hello World");
			gopher.type("15", "Enter").shows("Hello /hello/you World!").type("u").shows("Set a variable");
			gopher.type("24", "Enter")
				.shows("Password")
				.type("webmachine", "Tab", "rules", "Tab", "UMN", "Tab", "typed in", "C-x")
				.shows("Done");
		}
		GopherTester.connect("127.0.0.1", this.port).get("/_env/UMN").hasItem(ItemType.INFO, "UMN=typed in");
	}

	@ParameterizedTest
	@CsvSource({ "hello Tab there C-x, hello|there", "C-x, An old draft" })
	void theUmnClientShowsInitialTextsAndReplacesOnlyWhatWasTyped(String keys, String text, @TempDir Path home)
			throws Exception {
		ResourceModule essay = new ResourceModule() {
			@Override
			public Set<Method> allowedMethods(GopherRequest request) {
				return Set.of(Method.GET, Method.POST);
			}

			@Override
			public Form form(GopherRequest request) {
				return Form.builder()
					.textArea("text", "Essay")
					.initial("An old draft")
					.line("long", "Summary")
					.initial("word ".repeat(100))
					.build();
			}

			@Override
			public Content processForm(GopherRequest request) {
				return Menu.builder()
					.menu("[" + request.answer("text").replace("\n", "|") + "] " + request.answer("long").length(), "/")
					.build();
			}

			@Override
			public Content produceContent(GopherRequest request) {
				return Menu.builder().build();
			}
		};
		try (GopherServer server = GopherServer.builder(DispatchTable.builder().module("/", essay).build())
			.port(0)
			.build()
			.start(); Terminal gopher = new Terminal(home, "gopher", "127.0.0.1 " + server.port())) {
			gopher.shows("Press RETURN").type("Enter").shows("Fill in the form").type("Enter").shows("> An old draft");
			gopher.type(keys.split(" ")).shows("[" + text + "] 500");
		}
	}

	@Test
	void curlResumesACutDownload(@TempDir Path root) throws Exception {
		byte[] bytes = new byte[3_000_000];
		new Random(1436).nextBytes(bytes);
		Files.write(root.resolve("large.bin"), bytes);
		Path copy = Files.write(root.resolve("copy"), Arrays.copyOf(bytes, 1_234_567));
		try (GopherServer server = GopherServer
			.builder(DispatchTable.builder().route("/*", new DirectoryResource(root)).build())
			.port(0)
			.http(true)
			.build()
			.start()) {
			assertThat(Programs.curl("-C", "-", "-o", copy.toString(), "-w", "%{http_code} %{size_download}",
					"http://127.0.0.1:" + server.port() + "/large.bin"))
				.isEqualTo("206 1765433");
		}
		assertThat(Files.mismatch(copy, root.resolve("large.bin"))).isEqualTo(-1);
	}

	@Test
	void aBrowserIsSentToTheTopicThatItHasPosted() throws Exception {
		assertThat(Programs.curl("-i", "-L", "-d", "author=Mole&title=Once&body=Only",
				"http://127.0.0.1:" + this.port + "/boards/Gopher/new"))
			.startsWith("HTTP/1.1 303")
			.containsPattern("Location: /boards/Gopher/[0-9]+\r\n")
			.contains("HTTP/1.1 200", "Only");
	}

	@Test
	void lynxAnswersAFormFieldByField(@TempDir Path home) throws Exception {
		try (Terminal lynx = new Terminal(home, "lynx", "gopher://127.0.0.1:" + this.port + "/1/boards/Gopher/new")) {
			for (List<String> step : List.of(List.of("Your name", "lynx"), List.of("Title", "Green tea"),
					List.of("Your post", "is nice, 100%?"))) {
				lynx.shows(step.get(0)).type("Enter").shows("query").type(step.get(1), "Enter");
			}
			assertThat(lynx.shows("lynx wrote").screen()).contains("Green tea", "is nice, 100%?");
		}
	}

}
