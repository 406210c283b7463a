package io.goma.internal.site.serving;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.Callable;
import java.util.concurrent.atomic.AtomicReference;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.Protocol;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.internal.site.HoleFixture;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.test.GopherTester;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class FileTests extends HoleFixture {

	@ParameterizedTest
	@ValueSource(strings = { "/a b", "a b", "/a%20b", "/a#040b", "//a b", "/a b ", "/a b\tignored" })
	void everySpellingOfASelectorOpensTheSameFile(String selector) throws IOException {
		write("a b", "same");
		assertThat(raw(selector)).isEqualTo("same");
	}

	@Test
	void aNameIsTriedAsSentBeforeItIsDecoded() throws IOException {
		write("a b", "space");
		write("a%20b", "percent");
		assertThat(raw("/a%20b")).isEqualTo("percent");
	}

	@ParameterizedTest
	@ValueSource(ints = { 0, 1, 6000, 100_000 })
	void aTextFileArrivesByteForByteUnlessFramingIsAskedFor(int repeats) throws IOException {
		String text = "a\n.\n..b\r\nc\n".repeat(repeats);
		write("a.txt", text);
		write("a.bin", text);
		assertThat(raw("/a.txt")).isEqualTo(text);
		serve("/*", (options) -> options.frameText(true));
		assertThat(raw("/a.txt")).isEqualTo("a\r\n..\r\n...b\r\nc\r\n".repeat(repeats) + ".\r\n");
		assertThat(raw("/a.bin")).isEqualTo(text);
		assertThat(raw("/a.txt\t+")).endsWith("\r\n" + text);
	}

	@Test
	void editsNewFilesAndDeletionsShowWithinASecond() throws Exception {
		write("file", "old");
		write("gone", "old");
		write("part", "old");
		write("dir/gophermap", "=../part\n*");
		assertThat(List.of(raw("/file"), raw("/gone"), raw("/dir"))).allMatch((reply) -> reply.contains("old"));
		FileTime unchanged = Files.getLastModifiedTime(this.root.resolve("file"));
		Files.setLastModifiedTime(write("file", "new"), unchanged);
		Files.delete(this.root.resolve("gone"));
		write("part", "new");
		write("dir/added", "");
		Thread.sleep(1000);
		assertThat(raw("/file")).isEqualTo("new");
		get("/gone").hasOutcome(Outcome.NOT_FOUND);
		assertThat(menu("/dir")).containsExactly("inew", "0added > /dir/added");
	}

	@Test
	void onlyACacheHitIsOfferedToTheEventLoop() throws Exception {
		write("small", "x");
		DirectoryResource hole = new DirectoryResource(this.root);
		GopherRequest small = GopherRequest.builder("/small").rest("small").build();

		assertThat(hole.initNonBlocking(small)).isNull();
		await().until(() -> hole.init(small).equals(hole.initNonBlocking(small)));
		write("large.txt", "x".repeat(Loader.MAX_SMALL_FILE + 1));
		GopherRequest large = GopherRequest.builder("/large.txt").rest("large.txt").protocol(Protocol.HTTP).build();

		await().until(() -> hole.init(large).equals(hole.initNonBlocking(large)));
	}

	@Test
	void everySpellingOfAMenusSelectorSharesOneMenu() throws Exception {
		write("dir/file", "");
		link("self", ".");
		DirectoryResource hole = new DirectoryResource(this.root);
		List<Content> menus = new ArrayList<>();
		for (String path : List.of("dir", "x/../dir", "dir/.", "%64ir", "self/self/dir")) {
			GopherRequest request = GopherRequest.builder("/" + path).rest(path).build();
			menus.add(hole.init(request).produceContent(request));
		}
		assertThat(menus).allSatisfy((menu) -> assertThat(menu).isSameAs(menus.get(0)));
	}

	@Test
	void aMenuIsKeptUntilOneOfItsOwnFilesChanges() throws Exception {
		List<Path> inputs = List.of(write("d/0.txt.abstract", "About"), write("d/dir/gophertag", "Tag"),
				write("d/0.txt", "Text"));
		Path other = write("other/a.txt", "");
		DirectoryResource hole = new DirectoryResource(this.root);
		GopherRequest request = GopherRequest.builder("/d").rest("d").build();
		Callable<Content> menu = () -> hole.init(request).produceContent(request);
		// A file that has only just been written is read in each round.
		AtomicReference<Content> last = new AtomicReference<>();
		await().pollInterval(Duration.ofMillis(800)).until(() -> menu.call() == last.getAndSet(menu.call()));
		Files.writeString(other, "Changed");
		await().during(Duration.ofSeconds(1)).until(() -> menu.call() == last.get());
		for (Path input : inputs) {
			Files.writeString(input, input.endsWith("0.txt") ? "---\ndraft: true\n---" : "Changed");
		}
		await().untilAsserted(
				() -> assertThat(((Menu) menu.call()).items()).map(MenuItem::label).containsExactly("Changed"));
	}

	@Test
	void describingAMenusItemsReadsNoneOfTheirMenus(CapturedOutput output) throws IOException {
		write("dir/gophermap", "=command");
		assertThat(raw("/\t$")).contains("+INFO: 1dir\t/dir", "Mod-Date");
		assertThat(output).doesNotContain("left out");
		assertThat(raw("/dir\t!")).contains("application/gopher-menu: <1k>");
		assertThat(output).contains("left out");
	}

	@Test
	void aRootThatDisappearsIsLoggedOnce(CapturedOutput output) throws Exception {
		server();
		Files.delete(this.root);
		Thread.sleep(200);
		get("/a").hasOutcome(Outcome.NOT_FOUND);
		get("/b").hasOutcome(Outcome.NOT_FOUND);
		assertThat(output).containsOnlyOnce("the root cannot be read");
	}

	@Test
	void theCacheStaysWithinItsBytes() throws IOException {
		PageCache cache = new PageCache(100_000);
		Resolver site = new DirectoryResource(this.root).site().site().resolver();
		for (int i = 0; i < 50; i++) {
			write("f" + i, "x".repeat(10_000));
			assertThat(cache.get(site, new SiteAddress("", "f" + i, SiteAddress.Audience.plainest("", 0)))).isNotNull();
		}
		assertThat(cache.weight()).isBetween(50_000L, 100_000L);
	}

	@Test
	void aLargeTextInUtf16IsSaidToBe() throws IOException {
		Files.writeString(this.root.resolve("wide.txt"), "é".repeat(100_000), StandardCharsets.UTF_16);
		assertThat(Wire.ask(server(), Wire.http("HEAD", "/wide.txt", ""))).contains("text/plain;charset=UTF-16");
	}

	@Test
	void aBrowserCanRevalidateAFileAndIsToldItsCharset() throws IOException {
		Files.write(this.root.resolve("old.txt"), "café".getBytes(ISO_8859_1));
		serve("/*", (options) -> options.charset(Charset.forName("windows-1252")));
		String reply = Wire.ask(server(), Wire.http("GET", "/old.txt", ""));
		assertThat(reply).contains("Content-Type: text/plain;charset=windows-1252");
		assertThat(Wire.ask(server(),
				Wire.http("GET", "/old.txt", "", reply.replaceFirst("(?s).*ETag: (\\S+).*", "If-None-Match: $1"))))
			.startsWith("HTTP/1.1 304");
	}

	@Test
	void aRootThatIsALinkFollowsTheLinkToANewRelease() throws IOException {
		write("one/file", "one");
		write("two/file", "two");
		link("current", "one");
		GopherTester tester = GopherTester.inProcess(
				DispatchTable.builder().route("/*", new DirectoryResource(this.root.resolve("current"))).build());
		tester.get("/file").hasText("one");
		Files.delete(this.root.resolve("current"));
		link("current", "two");
		await().untilAsserted(() -> tester.get("/file").hasText("two"));
	}

	@Test
	void aClasspathLocationMayBeInAJar() {
		GopherTester tester = GopherTester.inProcess(
				DispatchTable.builder().route("/*", new DirectoryResource("classpath:/org/assertj/core/api/")).build());
		tester.get("/").hasItem(ItemType.MENU, "filter").hasItem(ItemType.BINARY, "Assertions.class");
		assertThat(tester.get("/AssertionsForClassTypes.class").bytes()).startsWith(0xCA, 0xFE, 0xBA, 0xBE);
		tester.get("/../util").hasOutcome(Outcome.NOT_FOUND);
		tester.get("/..\\util").hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void aRootThatCannotBeServedIsNamed() throws IOException {
		Path file = write("file", "");
		assertThatIllegalArgumentException().isThrownBy(() -> new DirectoryResource(this.root.resolve("none")))
			.withMessageEndingWith("none' does not exist");
		assertThatIllegalArgumentException().isThrownBy(() -> new DirectoryResource(file))
			.withMessageEndingWith("is not a readable directory");
		assertThatIllegalArgumentException().isThrownBy(() -> new DirectoryResource("classpath:/none/"))
			.withMessageEndingWith("is not on the class path");
	}

}
