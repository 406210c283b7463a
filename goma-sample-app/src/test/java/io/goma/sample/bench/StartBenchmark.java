package io.goma.sample.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/**
 * Measures start-up, and what each step of the recipe for a small machine gains and
 * costs.
 */
final class StartBenchmark {

	private static final int RUNS = 5;

	private static final String EXTRACTED = Server.WORK + "/app/goma-sample-app.jar";

	private static final String ARCHIVE = Server.WORK + "/app/goma.jsa";

	private StartBenchmark() {
	}

	static void run() throws Exception {
		Server.output(Server.JAVA, "-XX:+UseSerialGC", "-XX:ArchiveClassesAtExit=" + ARCHIVE,
				"-Dspring.context.exit=onRefresh", "-jar", EXTRACTED, Workload.ROOT_OPTION);
		Map<String, List<String>> ways = new LinkedHashMap<>();
		ways.put("goma, `java -jar`", List.of("-jar", "target/goma-sample-app.jar"));
		ways.put("goma, the recipe with both compilers", recipe());
		ways.put("goma, the recipe", recipe("-XX:TieredStopAtLevel=1"));
		Map<String, Callable<Server>> launchers = new LinkedHashMap<>(
				Map.of("Spring Boot alone", StartBenchmark::bare));
		ways.forEach((name, launch) -> launchers.put(name, () -> Server.java(launch, Workload.ROOT_OPTION)));
		launchers.putAll(Peers.gopher());
		launch(launchers);
		Benchmark.comparisons("The 4 KB text under each way to start");
		Map<String, Long> resident = new LinkedHashMap<>();
		for (String name : ways.keySet()) {
			try (Server goma = launchers.get(name).call().warmUp(List.of(Workload.TEXT))) {
				Benchmark.againstTheLimit(name, goma, Workload.TEXT);
				resident.put(name, goma.residentMegabytes());
			}
		}
		Benchmark.table("Resident memory after that load", "Server", "MB");
		resident.forEach(Benchmark::row);
	}

	private static List<String> recipe(String... flags) {
		return Stream
			.concat(Stream.of(flags),
					Stream.of("-Xshare:on", "-XX:SharedArchiveFile=" + ARCHIVE, "-XX:+UseSerialGC", "-Xms16m",
							"-Xmx128m", "-jar", EXTRACTED))
			.toList();
	}

	private static Server bare() throws Exception {
		int port = Server.freePort();
		return Server.launch("bare", port, Server.JAVA, "-jar", "bench/bare/target/bare.jar", String.valueOf(port),
				Workload.HOLE + "/text.txt");
	}

	/** The servers take turns, and each is compared with the first of its round. */
	private static void launch(Map<String, Callable<Server>> launchers) throws Exception {
		Map<String, List<Samples>> figures = new LinkedHashMap<>();
		for (int run = 0; run < RUNS; run++) {
			double first = 0;
			for (Map.Entry<String, Callable<Server>> launcher : launchers.entrySet()) {
				List<Samples> own = figures.computeIfAbsent(launcher.getKey(),
						(name) -> List.of(new Samples(), new Samples(), new Samples()));
				long start = System.nanoTime();
				try (Server server = launcher.getValue().call()) {
					Workload.TEXT.check(server);
					double seconds = own.get(0).add((System.nanoTime() - start) / 1e9);
					first = (first > 0) ? first : seconds;
					own.get(1).add(seconds / first);
					own.get(2).add((double) server.residentMegabytes());
				}
			}
		}
		Benchmark.table("From launch to the first reply, on one core", "Server", "Seconds", "Times Spring Boot alone",
				"Resident MB");
		figures.forEach((name, own) -> Benchmark.row(name, own.get(0), own.get(1), own.get(2)));
	}

}
