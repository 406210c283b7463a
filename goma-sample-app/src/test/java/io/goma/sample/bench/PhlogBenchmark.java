package io.goma.sample.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.time.LocalDate;
import java.util.List;
import java.util.Random;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;

import org.springframework.util.Assert;

/** Measures a phlog and its search on a heap of 128 MB, at two sizes. */
final class PhlogBenchmark {

	private static final int RUNS = 3;

	private static final int VOCABULARY = 50_000;

	static final Workload INDEX = new Workload("Index", "/phlog", 1,
			(reply) -> reply.lines().filter((line) -> line.matches("1[0-9-]{10} Post .*")).count() == 50);

	static final Workload POST = new Workload("Markdown post of 4 KB", "/phlog/2001-01-01-post-0", 1,
			(reply) -> reply.startsWith("iPost 0\t") && reply.length() > 4000);

	private static final Workload SEARCH = search("Search for a word", word(300));

	private static final Workload HARD_SEARCH = search("Search for a common word and a prefix",
			word(1) + " " + word(300).substring(0, 2) + "*");

	private PhlogBenchmark() {
	}

	private static Workload search(String name, String query) {
		return new Workload(name, "/search\t" + query, 1,
				(reply) -> reply.lines().filter((line) -> line.matches("1[0-9-]{10} Post .*")).count() == 20
						&& !reply.contains("not complete"));
	}

	static void run() throws Exception {
		Benchmark.table("A phlog on a 128 MB heap: CPU per request in microseconds, unless the row says", "Posts",
				"Measure", "Figure");
		for (int posts : List.of(1000, 10_000)) {
			Path root = write(posts);
			try (Server goma = Server.goma(List.of("-Xmx128m"), "--goma.files.root=" + Workload.HOLE.resolve("map40"),
					"--goma.files.selector=/map40", "--goma.phlog.root=" + root, "--goma.search.enabled=true")) {
				long start = System.nanoTime();
				while (!SEARCH.isAnswered(goma)) {
					Assert.state(System.nanoTime() - start < TimeUnit.MINUTES.toNanos(5),
							"The index is still not complete");
					Thread.sleep(500);
				}
				Benchmark.row(posts, "Seconds from listening to a complete index",
						Samples.format((System.nanoTime() - start) / 1e9));
				Benchmark.row(posts, "Live heap, MB", goma.liveHeap() >> 20);
				measure(posts, goma, List.of(Workload.FILES.get(1), INDEX, POST), 32);
				measure(posts, goma, List.of(SEARCH, HARD_SEARCH), 2);
			}
			Benchmark.row(posts, "`grep -rli` for the same word", Samples.of(RUNS, () -> grep(root)));
		}
	}

	private static void measure(int posts, Server goma, List<Workload> workloads, int connections) throws Exception {
		goma.warmUp(workloads);
		for (Workload workload : workloads) {
			workload.check(goma);
			Benchmark.row(posts, workload.name(), Samples.of(RUNS, () -> goma.cpu(workload, connections)));
		}
	}

	private static double grep(Path root) throws Exception {
		String[] times = Server
			.output("bash", "-c",
					"TIMEFORMAT='%U %S'; time for i in {1..10}; do grep -rli \"$0\" \"$1\" | wc -l >/dev/null; done",
					word(300), root.toString())
			.strip()
			.split(" ", -1);
		return (Double.parseDouble(times[0]) + Double.parseDouble(times[1])) * 1e6 / 10;
	}

	/** Words come as in a language: the nth is n times as rare as the first. */
	static Path write(int posts) throws IOException {
		Path root = Files.createDirectories(Server.WORK.resolve("phlog" + posts));
		Random random = new Random(70);
		for (int i = 0; i < posts; i++) {
			StringBuilder text = new StringBuilder("---\ntitle: Post " + i + "\ntags: [tag" + i % 20 + "]\n---\n");
			while (text.length() < 4096) {
				text.append(word((int) Math.pow(VOCABULARY, random.nextDouble())))
					.append((random.nextInt(60) == 0) ? ".\n\n" : " ");
			}
			Files.setLastModifiedTime(Files
				.writeString(root.resolve(LocalDate.of(2001, 1, 1).plusDays(i / 2) + "-post-" + i + ".md"), text),
					FileTime.fromMillis(0));
		}
		return root;
	}

	private static String word(int rank) {
		Random letters = new Random(rank * 0x9E3779B97F4A7C15L);
		return letters.ints(4 + letters.nextInt(5), 'a', 'z' + 1)
			.mapToObj(Character::toString)
			.collect(Collectors.joining());
	}

}
