package io.goma.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.util.FileSystemUtils;
import org.springframework.util.unit.DataSize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/**
 * While a site is deployed again and again, readers get only pages that one of its
 * versions has.
 */
class DeploymentTests {

	private static final int POSTS = 20;

	private static final int DEPLOYMENTS = 6;

	@TempDir
	Path home;

	private void writeVersion(Path site, int version) throws IOException {
		Files.createDirectories(site.resolve("content/notes"));
		Files.createDirectories(site.resolve("static"));
		// The configuration and the section change too, and what they hide must not show
		// in between.
		Files.writeString(site.resolve("hugo.toml"), "title = 'Version " + version + "'\ntoken = 'hush'\n");
		Files.writeString(site.resolve("content/notes/_index.md"),
				"---\nweight: " + version + "\ncascade: {draft: true}\n---\n");
		Files.writeString(site.resolve("content/notes/a.md"), "---\ndate: 2020-01-01\n---\nhush");
		Files.writeString(site.resolve("static/large.bin"), ("Version " + version + " ").repeat(20_000) + "End");
		for (int i = 0; i < POSTS; i++) {
			Files.writeString(site.resolve("content/p" + i + ".md"),
					"---\ndate: 2020-01-01\n---\n" + ("Version " + version + " ").repeat(200) + "End");
		}
	}

	private void git(String... arguments) throws Exception {
		Programs.run("git",
				Stream
					.concat(Stream.of("-c", "user.name=goma", "-c", "user.email=goma@goma.invalid"),
							Stream.of(arguments))
					.toArray(String[]::new));
	}

	private void deploy(String means, int version) throws Exception {
		Path live = this.home.resolve("live");
		Path source = this.home.resolve(means.equals("link") ? "release" + version : "source");
		writeVersion(source, version);
		if (means.equals("rsync")) {
			Programs.run("rsync", "-a", "--checksum", "--delete", source + "/", live.toString());
		}
		else if (means.equals("link")) {
			Files.move(Files.createSymbolicLink(this.home.resolve("next"), source), live,
					StandardCopyOption.ATOMIC_MOVE);
			FileSystemUtils.deleteRecursively(this.home.resolve("release" + (version - 1)));
		}
		else {
			git("init", "-q", source.toString());
			git("-C", source.toString(), "add", "-A");
			git("-C", source.toString(), "commit", "-qm", "Next");
			git((version == 0) ? new String[] { "clone", "-q", source.toString(), live.toString() }
					: new String[] { "-C", live.toString(), "pull", "-q", "--ff-only" });
		}
	}

	@ParameterizedTest
	@CsvSource({ "rsync, 32", "git, 32", "git, 0", "link, 32", "link, 0" })
	void everyReplyIsOfTheOldSiteOrTheNew(String means, int cacheMegabytes) throws Exception {
		deploy(means, 0);
		GopherServer server = GopherServer
			.builder(DispatchTable.builder()
				.route("/*",
						DirectoryResource.builder(this.home.resolve("live"))
							.cacheSize(DataSize.ofMegabytes(cacheMegabytes))
							.build())
				.build())
			.port(0)
			.build();
		server.start();
		AtomicBoolean deploying = new AtomicBoolean(true);
		ExecutorService readers = Executors.newFixedThreadPool(4);
		try {
			List<Future<Integer>> reading = IntStream.range(0, 4)
				.mapToObj((reader) -> readers.submit(() -> read(GopherTester.connect(server), reader, deploying)))
				.toList();
			for (int version = 1; version <= DEPLOYMENTS; version++) {
				deploy(means, version);
				String title = "Version " + version;
				await().pollDelay(Duration.ZERO)
					.untilAsserted(() -> GopherTester.connect(server).get("/").containsText(title));
			}
			deploying.set(false);
			for (Future<Integer> requests : reading) {
				assertThat(requests.get()).isPositive();
			}
		}
		finally {
			deploying.set(false);
			readers.shutdown();
			server.stop();
		}
	}

	private static int read(GopherTester tester, int first, AtomicBoolean deploying) {
		int turn = first;
		for (; deploying.get() && turn < 20_000; turn++) {
			assertThat(tester.get("/").menu()).filteredOn((item) -> item.selector().startsWith("/content/"))
				.hasSize(POSTS);
			for (String selector : List.of("/content/p" + turn % POSTS, "/content/p" + turn % POSTS + ".md",
					"/static/large.bin")) {
				String text = tester.get(selector).hasOutcome(Outcome.OK).text();
				assertThat(Pattern.compile("\\b[0-9](?= Version)")
					.matcher(text)
					.results()
					.map(MatchResult::group)
					.distinct()).as(selector).hasSize(1);
				assertThat(text.contains("End")).as(selector).isTrue();
			}
			Stream.of("/hugo.toml", "/content/notes/a", "/content/notes/a.md")
				.forEach((selector) -> tester.get(selector).hasOutcome(Outcome.NOT_FOUND));
		}
		return turn - first;
	}

}
