package io.goma.sample.bench;

import java.util.List;
import java.util.stream.Stream;

/**
 * Measures what a change costs, by running the working tree and another commit in turns.
 */
final class BaselineBenchmark {

	/** The differences are small beside the drift of a shared machine. */
	private static final int RUNS = 11;

	private static final String COMMIT = System.getenv("GOMA_BASELINE");

	private static final String BASELINE = Server.WORK + "/baseline/goma-sample-app/target/";

	private BaselineBenchmark() {
	}

	static void run() throws Exception {
		Benchmark.comparisons("Beside " + COMMIT);
		compare(Workload.FILES, "goma.jar", "serve", Workload.ROOT_OPTION);
		compare(List.of(PhlogBenchmark.INDEX, PhlogBenchmark.POST), "goma.jar", "serve",
				"--goma.files.root=" + Workload.HOLE.resolve("map40"),
				"--goma.phlog.root=" + PhlogBenchmark.write(1000));
		compare(Workload.HELLOS, "goma-sample-app.jar");
	}

	private static void compare(List<Workload> workloads, String jar, String... arguments) throws Exception {
		try (Server ours = start("target/" + jar, arguments).warmUp(workloads);
				Server baseline = start(BASELINE + jar, arguments).warmUp(workloads)) {
			Server named = new Server(COMMIT, baseline.port(), baseline.pid());
			for (Workload workload : workloads) {
				Benchmark.compare(workload.name(), ours, workload, named, workload, RUNS);
			}
		}
	}

	private static Server start(String jar, String... arguments) throws Exception {
		return Server.java(Stream.concat(Stream.of("-jar", jar), Stream.of(arguments)).toList());
	}

}
