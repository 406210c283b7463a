package io.goma.internal.site;

import java.io.IOException;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.Stream;

import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.SiteCheck;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

@ExtendWith(OutputCaptureExtension.class)
class SharedMachineTests extends HoleFixture {

	private DirectoryResource.Builder machine() {
		return DirectoryResource.builder(this.root)
			.scripts(true)
			.users("%1$s/home/*/public_html, %1$s/home/*/public_gopher, %1$s/home/*/public_gemini"
				.formatted(this.outside));
	}

	private void home(String file, String text) throws IOException {
		write("../home/" + file, text);
	}

	@BeforeEach
	void createUsers() throws IOException {
		for (String medium : List.of("gopher", "gemini", "html")) {
			home("ann/public_" + medium + "/a.txt", "For " + medium);
		}
		home("bob/public_gemini/index.gmi", "# Bob's capsule");
		home("cat/notes.txt", "No site");
	}

	@Test
	void aClientGetsTheDirectoryOfItsProtocolOrElseAnother() {
		GopherTester tester = inEveryProtocol(machine());
		tester.get("/~ann/a.txt").hasText("For gopher");
		tester.gemini("/~ann/a.txt").containsText("For gemini");
		tester.html("/~ann/a.txt").containsText("For html");
		assertThat(List.of(tester.get("/~bob/"), tester.gemini("/~bob/"), tester.html("/~bob/")))
			.allSatisfy((reply) -> reply.containsText("s capsule"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "/", "/~", "/~/" })
	void eachProtocolListsEveryUserOnce(String path) {
		GopherTester tester = inEveryProtocol(machine());
		assertThat(List.of(tester.get(path), tester.gemini(path), tester.html(path)))
			.allSatisfy((reply) -> assertThat(reply.text()).containsOnlyOnce("/~ann/")
				.containsOnlyOnce("/~bob/")
				.doesNotContain("~cat"));
	}

	@Test
	void aUsersPhlogOrGemlogGetsAFeedAndKeepsItsOwnFiles() throws IOException {
		home("ann/public_gopher/phlog/2020-01-05-tea.md", "# Tea\n\nHot");
		home("ann/public_gopher/phlog/2020-01-06-no.md", "---\ndraft: true\n---\nTOPSECRET");
		home("ann/public_gopher/phlog/club/.members", "");
		home("ann/public_gopher/phlog/club/2020-01-07-no.md", "TOPSECRET");
		write("../home/ann/public_gopher/phlog/2020-01-08-no.md", "TOPSECRET", "rw-r-----");
		write("../home/ann/public_gopher/phlog/run.cgi", "#!/bin/sh\necho TOPSECRET", "rwxr-xr-x");
		link("../home/ann/public_gopher/phlog/2020-01-09-no.txt", "../../../cat/notes.txt");
		home("bob/public_gemini/gemlog/2020-02-02-dig.gmi", "# Digging");
		home("bob/public_gemini/gemlog/index.gmi", "My own index");
		home("bob/public_gemini/phlog/atom.xml", "My own feed");
		GopherTester tester = inEveryProtocol(machine());
		assertThat(tester.get("/~ann/phlog/atom.xml").text()).contains("/1/~ann/phlog/2020-01-05-tea", "Hot")
			.doesNotContain("TOPSECRET", "No site");
		tester.get("/~ann/phlog/2020-01-05-tea").containsText("Hot");
		assertThat(tester.get("/~ann/phlog").menu()).map(MenuItem::selector)
			.containsExactly("/~ann/phlog/2020-01-05-tea.md", "/~ann/phlog/atom.xml");
		tester.get("/~ann/phlog/run.cgi").hasOutcome(Outcome.NOT_FOUND);
		tester.gemini("/~bob/gemlog/atom.xml").containsText("/~bob/gemlog/2020-02-02-dig.gmi");
		assertThat(tester.gemini("/~bob/gemlog/").text()).endsWith("My own index");
		tester.get("/~bob/phlog/atom.xml").hasText("My own feed");
	}

	@Test
	void aSearchFindsWhatAUserHasForTheVisitorsProtocol() throws IOException {
		home("ann/public_gopher/g.txt", "burrow");
		home("ann/public_gemini/cr me/index.gmi", "burrow\n=> b.gmi");
		home("ann/public_gemini/cr me/b.gmi", "burrow");
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.search.enabled=true", "goma.gemini.enabled=true",
					"goma.files.users=%1$s/home/*/public_gopher,%1$s/home/*/public_gemini".formatted(this.outside))
			.run((context) -> {
				GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
				await().untilAsserted(
						() -> assertThat(tester.gemini("/search?burrow").text()).contains("/~ann/cr%20me/b.gmi")
							.doesNotContain("g.txt", "not complete"));
				assertThat(tester.search("/search", "burrow").text()).contains("/~ann/g.txt").doesNotContain("b.gmi");
			});
	}

	@Test
	void aFeedHasAMegabyteOfTextAndThenLinks() throws IOException {
		for (int day = 1; day <= 4; day++) {
			home("ann/public_gopher/phlog/2020-01-0" + day + "-a.txt", ("day" + day + " words\n").repeat(36_000));
		}
		assertThat(inEveryProtocol(machine()).get("/~ann/phlog/atom.xml").text())
			.contains("day4", "day3", "2020-01-01-a.txt")
			.doesNotContain("day2", "day1");
	}

	@Test
	void theCheckSaysWhoseEachFindingIs() throws IOException {
		write("index.gmi", "=> /~ Users\n=> /~bob/\n=> lost");
		home("ann/public_gemini/index.gmi", "=> b.gmi\n=> /\n=> gone");
		home("ann/public_gemini/b.gmi", "Only here");
		link("../home/cat/public_gopher", "/");
		assertThat(new SiteCheck().files("/", machine().build()).run())
			.map((finding) -> finding.user().orElse("keeper") + " " + finding.file() + ":" + finding.line())
			.containsExactly("keeper index.gmi:3", "ann ~ann/public_gemini/index.gmi:3", "cat ~cat/public_gopher:0");
	}

	@Test
	void oneUsersMistakesCannotFillTheLog(CapturedOutput output) throws IOException {
		for (int i = 0; i < 120; i++) {
			home("ann/public_gopher/" + i + ".bak", "");
		}
		home("bob/public_gemini/old/a.bak", "");
		GopherTester tester = inEveryProtocol(machine());
		tester.get("/~ann");
		tester.get("/~bob/old");
		assertThat(output.getAll().lines().filter((line) -> line.contains("~ann/"))).hasSize(100);
		assertThat(output).contains("~bob/public_gemini/old/a.bak");
	}

	@Test
	void aFloodOfOneUserIsRefusedWhileAnotherIsServed() throws Exception {
		DirectoryResource files = machine().build();
		Resolver ann = files.site()
			.site()
			.resolver()
			.owner(new SiteAddress("", "~ann", SiteAddress.Audience.plainest("", 0)));
		GopherTester tester = GopherTester.inProcess(DispatchTable.builder().route("/*", files).build());
		CompletableFuture<Boolean> disk = new CompletableFuture<>();
		AtomicInteger refused = new AtomicInteger();
		List<Thread> flood = Stream.generate(() -> new Thread(() -> {
			try {
				ann.once(disk::join);
			}
			catch (RefusalException ex) {
				refused.incrementAndGet();
			}
		})).limit(100).toList();
		try {
			flood.forEach(Thread::start);
			await().until(() -> refused.get() >= 36);
			tester.get("/~ann/a.txt").hasOutcome(Outcome.TRY_LATER);
			tester.get("/~bob/").containsText("s capsule");
		}
		finally {
			disk.complete(true);
		}
		await().untilAsserted(() -> tester.get("/~ann/a.txt").hasText("For gopher"));
	}

	@Test
	void aWalkTakesNoMoreThan10000PagesFromOneUser() throws Exception {
		for (int i = 0; i < 10_100; i++) {
			home("ann/public_gopher/" + i + ".png", "x");
		}
		assertThat(machine().build().searchSource("/").documents().map((document) -> document.item().selector()))
			.hasSizeBetween(10_000, 10_005)
			.contains("/~bob");
	}

}
