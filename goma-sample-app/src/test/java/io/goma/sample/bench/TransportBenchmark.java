package io.goma.sample.bench;

import java.util.List;

/** Measures goma on each transport, and what Reactor Netty costs there without goma. */
final class TransportBenchmark {

	private static final List<Workload> WORKLOADS = List.of(Workload.TEXT, Workload.BINARY);

	private TransportBenchmark() {
	}

	static void run() throws Exception {
		Benchmark.comparisons("Transports");
		for (String transport : List.of("epoll", "nio")) {
			try (Server goma = Server.goma(Workload.ROOT_OPTION, "--goma.server.transport=" + transport)) {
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
