package io.goma.sample.bench;

import java.net.InetAddress;
import java.net.Socket;
import java.nio.file.Files;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.springframework.util.Assert;

/**
 * Runs the sections of the benchmark and prints Markdown tables. Start it with
 * {@code bench/run}.
 */
public final class Benchmark {

	private static final int RUNS = 7;

	private static final int PEER_RUNS = 3;

	private final List<Server> peers = new ArrayList<>();

	private Server files;

	private Benchmark() {
	}

	public static void main(String[] args) throws Exception {
		Benchmark benchmark = new Benchmark();
		Map<String, Section> sections = new LinkedHashMap<>();
		sections.put("hole", () -> System.out.println("The hole is " + Workload.HOLE));
		sections.put("cpu", benchmark::cpu);
		sections.put("transports", TransportBenchmark::run);
		sections.put("peers", benchmark::peers);
		sections.put("latency", benchmark::latency);
		sections.put("idle", benchmark::idle);
		sections.put("scaling", benchmark::scaling);
		sections.put("phlog", PhlogBenchmark::run);
		sections.put("export", ExportBenchmark::run);
		if (System.getenv("GOMA_BASELINE") != null) {
			sections.put("baseline", BaselineBenchmark::run);
		}
		sections.put("tls", ProtocolBenchmark::tls);
		sections.put("gemini", ProtocolBenchmark::gemini);
		sections.put("http", ProtocolBenchmark::http);
		sections.put("sites", SitesBenchmark::run);
		sections.put("start", StartBenchmark::run);
		sections.put("dispatch", DispatchBenchmark::run);
		List<String> chosen = Stream.of(args).filter((argument) -> !argument.contains(":")).toList();
		Assert.isTrue(sections.keySet().containsAll(chosen), "The sections are " + sections.keySet());
		Workload.writeHole();
		Runtime.getRuntime()
			.addShutdownHook(new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
		Stream.of(args).filter((argument) -> argument.contains(":")).map(Server::given).forEach(benchmark.peers::add);
		for (Callable<Server> peer : Peers.gopher().values()) {
			benchmark.peers.add(peer.call());
		}
		for (String name : chosen.isEmpty() ? sections.keySet() : chosen) {
			sections.get(name).run();
		}
	}

	static void table(String title, String... columns) {
		System.out.println("\n" + title + "\n");
		row((Object[]) columns);
		System.out.println("|---".repeat(columns.length) + "|");
	}

	static void row(Object... cells) {
		System.out.println(Stream.of(cells).map(String::valueOf).collect(Collectors.joining(" | ", "| ", " |")));
	}

	/** The command with default settings on the hole, warmed up once. */
	private Server files() throws Exception {
		if (this.files == null) {
			this.files = Server.goma(Workload.ROOT_OPTION).warmUp(Workload.FILES);
		}
		return this.files;
	}

	private void cpu() throws Exception {
		comparisons("Gopher");
		for (Workload workload : Workload.FILES) {
			againstTheLimit(workload.name(), files(), workload);
		}
		try (Server demo = Server.sample().warmUp(Workload.HELLOS)) {
			for (Workload workload : Workload.HELLOS) {
				againstTheLimit(workload.name(), demo, workload);
			}
		}
		try (Server watched = watched().warmUp(List.of(Workload.TEXT))) {
			againstTheLimit("4 KB text with meters and the access log", watched, Workload.TEXT);
		}
		Files.delete(Server.WORK.resolve("access.log"));
	}

	/** The command with Actuator, and its access log in a file. */
	private static Server watched() throws Exception {
		return Server.java(
				List.of("-cp", "target/goma.jar:" + Files.readString(Server.WORK.resolve("actuator.path")),
						"io.goma.keeper.Goma", "serve"),
				Workload.ROOT_OPTION, "--access-log=" + Server.WORK.resolve("access.log"));
	}

	static void againstTheLimit(String name, Server goma, Workload workload) throws Exception {
		try (Server limit = Server.limit(workload.check(goma))) {
			compare(name, goma, workload, limit, workload);
		}
	}

	static void comparisons(String title) {
		table(title + ": CPU per request in microseconds, as median (least to most)", "Workload", "goma", "Against",
				"Its CPU", "Ratio");
	}

	/** The two take turns, so that each ratio compares runs of the same moment. */
	static void compare(String name, Server goma, Workload ours, Server other, Workload theirs) throws Exception {
		compare(name, goma, ours, other, theirs, RUNS);
	}

	static void compare(String name, Server goma, Workload ours, Server other, Workload theirs, int runs)
			throws Exception {
		ours.check(goma);
		theirs.check(other);
		Samples own = new Samples();
		Samples others = new Samples();
		Samples ratio = new Samples();
		for (int run = 0; run < runs; run++) {
			ratio.add(own.add(goma.cpu(ours, 32)) / others.add(other.cpu(theirs, 32)));
		}
		row(name, own, other.name(), others, ratio);
	}

	private void peers() throws Exception {
		List<Server> servers = Stream.concat(Stream.of(files()), this.peers.stream()).toList();
		table("Gopher servers: CPU per request in microseconds",
				Stream.concat(Stream.of("Workload"), servers.stream().map(Server::name)).toArray(String[]::new));
		for (Workload workload : Stream.concat(Workload.FILES.stream(), Stream.of(Workload.RANDOM)).toList()) {
			List<Object> cells = new ArrayList<>(List.of(workload.name()));
			files().warmUp(List.of(workload));
			for (Server server : servers) {
				workload.check(server);
				cells.add(Samples.of(PEER_RUNS, () -> server.cpu(workload, 32)));
			}
			row(cells.toArray());
		}
	}

	private void latency() throws Exception {
		table("p99 latency in milliseconds for the 4 KB text", "Connections", "goma", "Errors", "Limit");
		try (Server limit = Server.limit(Workload.TEXT.check(files()))) {
			for (int connections : List.of(32, 1000)) {
				Samples goma = new Samples();
				Samples least = new Samples();
				long errors = 0;
				for (int run = 0; run < 5; run++) {
					Map<String, Double> result = files().load(Workload.TEXT, connections);
					goma.add(result.get("p99_ms"));
					errors += result.get("errors").longValue();
					least.add(limit.load(Workload.TEXT, connections).get("p99_ms"));
				}
				row(connections, goma, errors, least);
			}
		}
	}

	private void idle() throws Exception {
		table("Resident memory in MB after the load so far", "Server", "Resident");
		for (Server server : Stream.concat(Stream.of(files()), this.peers.stream()).toList()) {
			row(server.name(), server.residentMegabytes());
		}
		table("Heap for each of 5,000 idle connections", "Bytes");
		List<Socket> sockets = new ArrayList<>();
		long before = files().liveHeap();
		for (int i = 0; i < 5000; i++) {
			sockets.add(new Socket(InetAddress.getLoopbackAddress(), files().port()));
		}
		Workload.TEXT.check(files());
		long after = files().liveHeap();
		Assert.state(sockets.get(0).getInputStream().available() == 0,
				"The connections timed out before they were measured");
		row((after - before) / sockets.size());
		for (Socket socket : sockets) {
			socket.close();
		}
	}

	/** With no cache and one connection, every request reads and renders its menu. */
	private void scaling() throws Exception {
		table("Larger menus: CPU per request in microseconds", "Workload", "Cached", "Cold", "Cold, per item");
		try (Server cold = Server.goma(Workload.ROOT_OPTION, "--goma.files.cache-size=0").warmUp(Workload.MENUS)) {
			for (Workload workload : Workload.MENUS) {
				workload.check(cold);
				Samples uncached = Samples.of(PEER_RUNS, () -> cold.cpu(workload, 1));
				files().cpu(workload, 32);
				row(workload.name(), Samples.of(PEER_RUNS, () -> files().cpu(workload, 32)), uncached,
						Samples.format(uncached.median() / workload.items()));
			}
		}
	}

	private interface Section {

		void run() throws Exception;

	}

}
