package io.goma.sample.bench;

import java.io.IOException;
import java.net.ConnectException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.net.Socket;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A server on loopback, pinned to core 0, and the ways to measure it. */
record Server(String name, int port, long pid) implements AutoCloseable {

	static final Path WORK = Path.of("target/bench").toAbsolutePath();

	private static final Path JDK = Path.of(System.getProperty("java.home"), "bin");

	static final String JAVA = JDK + "/java";

	private static final int MAX_WARM_UP_ROUNDS = 45;

	/** The clock ticks of /proc are hundredths of a second. */
	private static final double MICROS_PER_TICK = 10_000;

	static Server given(String nameAndPortAndPid) {
		String[] parts = nameAndPortAndPid.split(":", 3);
		return new Server(parts[0], Integer.parseInt(parts[1]), Long.parseLong(parts[2]));
	}

	/** Starts {@code goma serve}. */
	static Server goma(String... options) throws Exception {
		return goma(List.of(), options);
	}

	static Server goma(List<String> jvm, String... options) throws Exception {
		return java(Stream.concat(jvm.stream(), Stream.of("-jar", "target/goma.jar", "serve")).toList(), options);
	}

	static Server sample() throws Exception {
		return java(List.of("-jar", "target/goma-sample-app.jar"));
	}

	/** Starts goma in a way of the caller's choosing. */
	static Server java(List<String> launch, String... options) throws Exception {
		int port = freePort();
		return launch("goma", port,
				Stream.of(List.of(JAVA), launch, List.of("--goma.server.port=" + port), List.of(options))
					.flatMap(List::stream)
					.toArray(String[]::new));
	}

	static Server limit(byte[] reply) throws Exception {
		int port = freePort();
		return launch("limit", port, WORK + "/limit-server", String.valueOf(port),
				Files.write(WORK.resolve("reply"), reply).toString());
	}

	static Server nettyAlone(String transport, byte[] reply) throws Exception {
		int port = freePort();
		return launch("Reactor Netty alone", port, JAVA, "-Dreactor.netty.native=" + !transport.equals("nio"), "-cp",
				System.getProperty("java.class.path"), NettyAlone.class.getName(), String.valueOf(port),
				Files.write(WORK.resolve("netty-reply"), reply).toString(), transport);
	}

	static Path log(String name) {
		return WORK.resolve(name + ".log");
	}

	static Server launch(String name, int port, String... command) throws Exception {
		Process process = new ProcessBuilder(
				Stream.concat(Stream.of("taskset", "-c", "0"), Stream.of(command)).toList())
			.redirectErrorStream(true)
			.redirectOutput(log(name).toFile())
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
		throw new IllegalStateException(name + " did not start: see " + log(name));
	}

	static int freePort() throws IOException {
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
			.mapToLong(Server::ticks)
			.sum();
	}

	private static long ticks(String stat) {
		return Stream.of(stat.substring(stat.lastIndexOf(')') + 2).split(" ", -1))
			.skip(11)
			.limit(2)
			.mapToLong(Long::parseLong)
			.sum();
	}

	/**
	 * Runs the load generator for two seconds, and returns the figures that it prints.
	 */
	Map<String, Double> load(Workload workload, int connections) throws Exception {
		List<String> command = new ArrayList<>(List.of(WORK + "/gopher-load", String.valueOf(this.port),
				workload.selector(), String.valueOf(connections), "2", String.valueOf(this.pid)));
		if (workload.tls()) {
			command.add(1, "-t");
		}
		String output = output(command.toArray(String[]::new));
		Assert.state(output.startsWith("rps="), () -> this.name + ": " + output);
		// Lets a slow server finish what the generator left behind.
		Thread.sleep(output.matches("(?s)rps=[0-9]{4}.*") ? 50 : 1000);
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
