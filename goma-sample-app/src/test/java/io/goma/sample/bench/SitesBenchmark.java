package io.goma.sample.bench;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

/** Measures a hundred small sites in a heap of 128 MB, beside one. */
final class SitesBenchmark {

	private static final Path SITES = Server.WORK.resolve("sites");

	private static final List<Workload> WORKLOADS = List.of(Workload.TEXT,
			Workload.page("HTTP, the last site", "GET /text.txt HTTP/1.1\r\nHost: s99.example\r\nConnection: close\r\n",
					"HTTP/1.1 200 "),
			Workload.page("Gemini, the last site", "gemini://s99.example/page.gmi", "20 text/gemini").overTls(),
			Workload.page("HTTP, sites at random",
					"GET /text.txt HTTP/1.1\r\nHost: s##.example\r\nConnection: close\r\n", "HTTP/1.1 200 "),
			Workload.page("Gemini, sites at random", "gemini://s##.example/page.gmi", "20 text/gemini").overTls());

	private SitesBenchmark() {
	}

	static void run() throws Exception {
		for (String host : hosts().toList()) {
			write(SITES.resolve(host));
		}
		Benchmark.comparisons("A hundred sites, against one that has all their names");
		try (Server hundred = start(hosts().flatMap((host) -> Stream.of("--site=" + host + "=" + SITES.resolve(host),
				"--goma.sites[" + host + "].phlog.root=" + SITES.resolve(host + "/phlog"))));
				Server one = start(Stream.of(SITES.resolve("s00.example").toString(), "--host=s00.example",
						"--phlog=" + SITES.resolve("s00.example/phlog"),
						"--goma.server.host-aliases=" + hosts().skip(1).collect(Collectors.joining(","))))) {
			for (String host : hosts().toList()) {
				Workload search = new Workload(host, "GET /search?q=" + host + " HTTP/1.0\r\nHost: " + host + "\r\n", 1,
						(reply) -> reply.contains("/phlog/2020-01-10-post") && !reply.contains("not complete"));
				for (int attempt = 0; attempt < 600 && !search.isAnswered(hundred); attempt++) {
					Thread.sleep(100);
				}
				search.check(hundred);
			}
			hundred.warmUp(WORKLOADS);
			one.warmUp(WORKLOADS);
			for (Workload workload : WORKLOADS) {
				Benchmark.compare(workload.name(), hundred, workload, one, workload);
			}
			Benchmark.table("Live heap in MB afterwards", "A hundred sites", "One");
			Benchmark.row(hundred.liveHeap() >> 20, one.liveHeap() >> 20);
		}
	}

	private static Stream<String> hosts() {
		return IntStream.range(0, 100).mapToObj("s%02d.example"::formatted);
	}

	private static void write(Path site) throws IOException {
		Files.createDirectories(site.resolve("phlog"));
		for (String file : List.of("text.txt", "page.gmi")) {
			Files.copy(Workload.HOLE.resolve(file), site.resolve(file), StandardCopyOption.REPLACE_EXISTING);
		}
		for (int day = 10; day < 30; day++) {
			Files.writeString(site.resolve("phlog/2020-01-" + day + "-post.md"),
					"# Day " + day + " at " + site.getFileName() + "\n\n" + "Some words. ".repeat(100));
		}
	}

	private static Server start(Stream<String> sites) throws Exception {
		return Server.goma(List.of("-Xmx128m"),
				Stream.concat(sites, Stream.of("--search", "--goma.gemini.enabled=true",
						"--goma.server.advertised-port=1965", "--goma.server.ssl.self-signed=" + SITES.resolve("keys")))
					.toArray(String[]::new));
	}

}
