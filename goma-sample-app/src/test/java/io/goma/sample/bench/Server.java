package io.goma.sample.bench;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Callable;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A server on loopback, pinned to core 0, and the ways to measure it. */
record Server(String name, int port, long pid) implements AutoCloseable {

	static final Path WORK = Path.of("target/bench").toAbsolutePath();

	private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

	private static final int MAX_WARM_UP_ROUNDS = 30;

	/** The clock ticks of /proc are hundredths of a second. */
	private static final double MICROS_PER_TICK = 10_000;

	static Server given(String nameAndPortAndPid) {
		String[] parts = nameAndPortAndPid.split(":", 3);
		return new Server(parts[0], Integer.parseInt(parts[1]), Long.parseLong(parts[2]));
	}

	static Server goma(String... options) throws Exception {
		return goma(List.of(), options);
	}

	static Server goma(List<String> jvm, String... options) throws Exception {
		int port = freePort();
		return launch("goma", port,
				Stream.of(List.of(JDK + "/java"), jvm,
						List.of("-jar", "target/goma-sample-app.jar", "--goma.server.port=" + port), List.of(options))
					.flatMap(List::stream)
					.toArray(String[]::new));
	}

	static Server limit(byte[] reply) throws Exception {
		int port = freePort();
		return launch("limit", port, WORK + "/limit-server", String.valueOf(port),
				Files.write(WORK.resolve("reply"), reply).toString());
	}

	static Map<String, Callable<Server>> peerLaunchers() {
		Map<String, Callable<Server>> launchers = new LinkedHashMap<>();
		if (Files.exists(Path.of("/usr/sbin/gophernicus")) && Files.exists(Path.of("/usr/bin/socat"))) {
			launchers.put("Gophernicus", Server::gophernicus);
		}
		if (Files.exists(Path.of("/usr/sbin/pygopherd"))) {
			launchers.put("PyGopherd", Server::pygopherd);
		}
		return launchers;
	}

	static List<Server> installedPeers() throws Exception {
		List<Server> peers = new ArrayList<>();
		for (Callable<Server> launcher : peerLaunchers().values()) {
			peers.add(launcher.call());
		}
		return peers;
	}

	private static Server gophernicus() throws Exception {
		int port = freePort();
		return launch("Gophernicus", port, "socat",
				"TCP-LISTEN:" + port + ",bind=127.0.0.1,fork,reuseaddr,backlog=1024",
				"EXEC:/usr/sbin/gophernicus -h localhost -p " + port + " -r " + Workload.HOLE
						+ " -nr -ns -nm -nv -nx -nu,nofork");
	}

	private static Server pygopherd() throws Exception {
		int port = freePort();
		String config = Files.readString(Path.of("/etc/pygopherd/pygopherd.conf"))
			.replaceAll(
					"(?m)^(interface|port|root|usechroot|detach|logmethod|cachetime|pidfile|setuid|setgid|enable_tls|tls_certfile|tls_keyfile) *=.*",
					"")
			.replace("[pygopherd]",
					String.join("\n", "[pygopherd]", "interface = 127.0.0.1", "port = " + port,
							"root = " + Workload.HOLE, "usechroot = no", "detach = no", "enable_tls = yes",
							"tls_certfile = " + Workload.CERTIFICATE, "tls_keyfile = " + Workload.KEY))
			.replace("[logger]", "[logger]\nlogmethod = none")
			.replace("[handlers.dir.DirHandler]", "[handlers.dir.DirHandler]\ncachetime = 180");
		return launch("PyGopherd", port, "/usr/sbin/pygopherd",
				Files.writeString(WORK.resolve("pygopherd.conf"), config).toString());
	}

	private static Server launch(String name, int port, String... command) throws Exception {
		Process process = new ProcessBuilder(
				Stream.concat(Stream.of("taskset", "-c", "0"), Stream.of(command)).toList())
			.redirectErrorStream(true)
			.redirectOutput(WORK.resolve(name + ".log").toFile())
			.start();
		for (int attempt = 0; attempt < 12_000 && process.isAlive(); attempt++) {
			try {
				new Socket(InetAddress.getLoopbackAddress(), port).close();
				return new Server(name, port, process.pid());
			}
			catch (ConnectException ex) {
				Thread.sleep(10);
			}
		}
		throw new IllegalStateException(name + " did not start: see " + WORK.resolve(name + ".log"));
	}

	private static int freePort() throws IOException {
		try (ServerSocket socket = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			return socket.getLocalPort();
		}
	}

	static String output(String... command) throws Exception {
		Process process = new ProcessBuilder(command).redirectErrorStream(true).start();
		String output = new String(process.getInputStream().readAllBytes(), UTF_8);
		process.waitFor();
		return output;
	}

	/** Loads a JVM until its compilers, which share its core, have gone quiet. */
	Server warmUp(List<Workload> workloads) throws Exception {
		for (int round = 0, quiet = 0; round < MAX_WARM_UP_ROUNDS && quiet < 2; round++) {
			long compiling = compilerTicks();
			long start = System.nanoTime();
			for (Workload workload : workloads) {
				load(workload, 32);
			}
			quiet = ((compilerTicks() - compiling) * MICROS_PER_TICK < 0.03 * (System.nanoTime() - start) / 1000)
					? quiet + 1 : 0;
		}
		return this;
	}

	private long compilerTicks() throws Exception {
		return output("sh", "-c", "cat /proc/" + this.pid + "/task/*/stat").lines()
			.filter((line) -> line.contains("CompilerThre"))
			.mapToLong((line) -> ticks(line, 2))
			.sum();
	}

	/** The CPU time of the process and of the children that it has waited for. */
	double cpuMicros() throws IOException {
		return ticks(Files.readString(Path.of("/proc/" + this.pid + "/stat")), 4) * MICROS_PER_TICK;
	}

	private static long ticks(String stat, int fields) {
		return Stream.of(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1))
			.skip(11)
			.limit(fields)
			.mapToLong(Long::parseLong)
			.sum();
	}

	/**
	 * Runs the load generator for three seconds, and returns the figures that it prints.
	 */
	Map<String, Double> load(Workload workload, int connections) throws Exception {
		String output = output(WORK + "/gopher-load", String.valueOf(this.port), workload.selector(),
				String.valueOf(connections), "3", String.valueOf(this.pid));
		Assert.state(output.startsWith("rps="), () -> this.name + ": " + output);
		// Lets a slow server finish what the generator left behind.
		Thread.sleep(this.name.equals("goma") || this.name.equals("limit") ? 50 : 1000);
		return Stream.of(output.strip().split(" ", -1))
			.map((figure) -> figure.split("=", 2))
			.collect(Collectors.toMap((pair) -> pair[0], (pair) -> Double.valueOf(pair[1])));
	}

	double cpu(Workload workload, int connections) throws Exception {
		Map<String, Double> result = load(workload, connections);
		Assert.state(result.get("errors") == 0 && result.containsKey("cpu_us"),
				() -> this.name + " failed requests for " + workload.selector() + ": " + result);
		return result.get("cpu_us");
	}

	long residentMegabytes() throws IOException {
		return Long.parseLong(Files.readString(Path.of("/proc/" + this.pid + "/status"))
			.replaceFirst("(?s).*VmRSS:\\s*([0-9]+).*", "$1")) / 1024;
	}

	long liveHeap() throws Exception {
		return Long.parseLong(output(JDK + "/jcmd", String.valueOf(this.pid), "GC.class_histogram")
			.replaceFirst("(?s).*\nTotal +[0-9]+ +([0-9]+).*", "$1"));
	}

	/** Only for a server that the benchmark launched. */
	@Override
	public void close() {
		ProcessHandle.of(this.pid).ifPresent((process) -> {
			process.destroy();
			process.onExit().join();
		});
	}

}
