package io.goma.sample.bench;

import java.net.InetAddress;
import java.net.Socket;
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
		sections.put("latency", benchmark::latency);
		sections.put("idle", benchmark::idle);
		sections.put("random", benchmark::random);
		sections.put("scaling", benchmark::scaling);
		sections.put("phlog", PhlogBenchmark::run);
		sections.put("tls", benchmark::tls);
		sections.put("start", Benchmark::start);
		sections.put("dispatch", DispatchBenchmark::run);
		List<String> chosen = Stream.of(args).filter((argument) -> !argument.contains(":")).toList();
		Assert.isTrue(sections.keySet().containsAll(chosen), "The sections are " + sections.keySet());
		Workload.writeHole();
		Runtime.getRuntime()
			.addShutdownHook(new Thread(() -> ProcessHandle.current().children().forEach(ProcessHandle::destroy)));
		Stream.of(args).filter((argument) -> argument.contains(":")).map(Server::given).forEach(benchmark.peers::add);
		benchmark.peers.addAll(Server.installedPeers());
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

	/** The sample with default settings on the hole, warmed up once. */
	private Server files() throws Exception {
		if (this.files == null) {
			this.files = Server.goma(Workload.ROOT_OPTION).warmUp(Workload.FILES);
		}
		return this.files;
	}

	private void cpu() throws Exception {
		table("CPU per request in microseconds: median (least to most)", "Workload", "Server", "CPU", "Limit",
				"Times the limit");
		for (Workload workload : Workload.FILES) {
			againstTheLimit(files(), workload, this.peers);
		}
		try (Server demo = Server.goma().warmUp(Workload.HELLOS)) {
			for (Workload workload : Workload.HELLOS) {
				againstTheLimit(demo, workload, List.of());
			}
		}
	}

	/**
	 * Takes turns with the limit, so that each ratio compares runs of the same moment.
	 */
	private static void againstTheLimit(Server goma, Workload workload, List<Server> peers) throws Exception {
		try (Server limit = Server.limit(workload.check(goma))) {
			for (Server server : Stream.concat(Stream.of(goma), peers.stream()).toList()) {
				workload.check(server);
				Samples cpu = new Samples();
				Samples least = new Samples();
				Samples ratio = new Samples();
				for (int run = 0; run < (server.equals(goma) ? RUNS : PEER_RUNS); run++) {
					ratio.add(cpu.add(server.cpu(workload, 32)) / least.add(limit.cpu(workload, 32)));
				}
				row(workload.name(), server.name(), cpu, least, ratio);
			}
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

	private void random() throws Exception {
		table("100,000 files of 4 KB read at random: CPU per request in microseconds", "Server", "CPU");
		for (Server server : Stream.concat(Stream.of(files().warmUp(List.of(Workload.RANDOM))), this.peers.stream())
			.toList()) {
			Workload.RANDOM.check(server);
			row(server.name(), Samples.of(PEER_RUNS, () -> server.cpu(Workload.RANDOM, 32)));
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

	private void tls() throws Exception {
		table("TLS with a full handshake for each 4 KB text: CPU per request in microseconds", "Server", "CPU");
		try (Server goma = Server.goma(Workload.ROOT_OPTION, "--goma.server.ssl.bundle=b",
				"--spring.ssl.bundle.pem.b.keystore.certificate=file:" + Workload.CERTIFICATE,
				"--spring.ssl.bundle.pem.b.keystore.private-key=file:" + Workload.KEY)) {
			for (Server server : Stream.concat(Stream.of(goma), this.peers.stream()).toList()) {
				if (TlsLoad.isAnswered(server)) {
					TlsLoad.cpu(server, server.equals(goma) ? 60 : 1);
					row(server.name(), Samples.of(PEER_RUNS, () -> TlsLoad.cpu(server, 3)));
				}
				else {
					row(server.name(), "no TLS");
				}
			}
		}
	}

	private static void start() throws Exception {
		table("From launch to the first reply, on one core", "Server", "Milliseconds", "Resident MB");
		Map<String, Callable<Server>> servers = new LinkedHashMap<>();
		servers.put("goma", () -> Server.goma(Workload.ROOT_OPTION));
		servers.putAll(Server.peerLaunchers());
		for (Map.Entry<String, Callable<Server>> launcher : servers.entrySet()) {
			Samples resident = new Samples();
			row(launcher.getKey(), Samples.of(PEER_RUNS, () -> {
				long start = System.nanoTime();
				try (Server server = launcher.getValue().call()) {
					Workload.TEXT.check(server);
					resident.add((double) server.residentMegabytes());
					return (System.nanoTime() - start) / 1e6;
				}
			}), resident);
		}
	}

	private interface Section {

		void run() throws Exception;

	}

}
