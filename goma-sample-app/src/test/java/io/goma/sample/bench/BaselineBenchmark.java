package io.goma.sample.bench;

import java.nio.file.Path;
import java.util.List;

/** Measures pages on this library and on a released one, side by side. */
final class ReleaseBenchmark {

	/** The differences are small beside the drift of a shared machine. */
	private static final int RUNS = 21;

	private ReleaseBenchmark() {
	}

	static void run() throws Exception {
		Benchmark.comparisons("Pages, beside an earlier release");
		Path posts = PhlogBenchmark.write(1000);
		for (String protocol : List.of("gopher", "http", "gemini")) {
			List<Workload> pages = List.of(page(protocol, "Cached 40-line gophermap", "/map40/", "Line 39 is a link"),
					page(protocol, "Cached post of 4 KB", "/phlog/2001-01-01-post-0", "Post 0"),
					page(protocol, "Menu of 100 items, built each time", "/built", "Line 99 is a link"));
			try (Server ours = start("app", protocol, posts); Server released = start("release", protocol, posts)) {
				ours.warmUp(pages);
				released.warmUp(pages);
				for (Workload page : pages) {
					Benchmark.compare(protocol + ": " + page.name(), ours, page, released, page, RUNS);
				}
			}
		}
	}

	private static Workload page(String protocol, String name, String selector, String text) {
		String request = switch (protocol) {
			case "http" -> "GET " + selector + " HTTP/1.1\r\nHost: localhost\r\n";
			case "gemini" -> "gemini://localhost" + selector;
			default -> selector;
		};
		return new Workload(name, request, 1, (reply) -> reply.contains(text), protocol.equals("gemini"));
	}

	private static Server start(String libraries, String protocol, Path posts) throws Exception {
		int port = Server.freePort();
		return Server.launch(libraries, port, Server.JAVA, "-cp",
				"target/test-classes:" + Server.WORK.resolve(libraries) + "/lib/*", MenuApplication.class.getName(),
				"--goma.server.port=" + port, "--goma.server.protocols=" + protocol,
				"--goma.server.advertised-host=localhost", "--goma.server.advertised-port=1965",
				"--goma.server.ssl.self-signed=" + Server.WORK.resolve("self-signed"), Workload.ROOT_OPTION,
				"--goma.phlog.root=" + posts);
	}

}
