package io.goma.sample.bench;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Stream;

/** Measures each way to start goma: its time, its memory and what it costs in CPU. */
final class StartBenchmark {

	private static final int RUNS = 7;

	private static final String PACKAGE = Server.WORK + "/package";

	private StartBenchmark() {
	}

	static void run() throws Exception {

		Map<String, Callable<Server>> ways = new LinkedHashMap<>();
		ways.put("`java -jar goma.jar serve`", () -> serve(Server.JAVA, "-jar", "target/goma.jar"));
		ways.put("`goma serve`, from the package", () -> installed(""));
		ways.put("The same with both compilers", () -> installed("-XX:TieredStopAtLevel=4"));

		// Its first start makes the archive.
		long start = System.nanoTime();
		installed("").close();
		Benchmark.table("The package's first start, on one core", "Seconds");
		Benchmark.row("%.1f".formatted((System.nanoTime() - start) / 1e9));
		Map<String, Callable<Server>> launchers = new LinkedHashMap<>(
				Map.of("Spring Boot alone", StartBenchmark::bare));
		launchers.putAll(ways);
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

	private static Server installed(String javaOptions) throws Exception {
		return serve("env", "JAVA_HOME=" + System.getProperty("java.home"), "JAVA_OPTS=" + javaOptions,
				"XDG_CACHE_HOME=" + PACKAGE + "/cache", PACKAGE + "/usr/bin/goma");
	}

	private static Server serve(String... goma) throws Exception {
		int port = Server.freePort();
		return Server.launch("goma", port,
				Stream
					.concat(Stream.of(goma),
							Stream.of("serve", Workload.HOLE.toString(), "--port", String.valueOf(port)))
					.toArray(String[]::new));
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
