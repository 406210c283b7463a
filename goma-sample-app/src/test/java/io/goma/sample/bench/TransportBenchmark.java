package io.goma.sample.bench;

import java.util.List;

/** Measures goma on each transport, and what Reactor Netty costs there without goma. */
final class TransportBenchmark {

	private static final List<Workload> WORKLOADS = List.of(Workload.TEXT, Workload.BINARY);

	private TransportBenchmark() {
	}

	static void run() throws Exception {
		Benchmark.comparisons("Transports");
		for (String transport : List.of("epoll", "io_uring", "nio")) {
			Server goma;
			try {
				goma = Server.gomaOn(transport, Workload.ROOT_OPTION);
			}
			catch (IllegalStateException ex) {
				Benchmark.row(transport + " is left out", ex.getMessage());
				continue;
			}
			try (goma) {
				measure(transport, goma.warmUp(WORKLOADS));
			}
		}
	}

	private static void measure(String transport, Server goma) throws Exception {
		for (Workload workload : WORKLOADS) {
			String name = " on " + transport + ", " + workload.name();
			Benchmark.againstTheLimit("goma" + name, goma, workload);
			try (Server netty = Server.nettyAlone(transport, workload.check(goma)).warmUp(List.of(workload))) {
				Benchmark.againstTheLimit("Reactor Netty alone" + name, netty, workload);
			}
		}
	}

}
