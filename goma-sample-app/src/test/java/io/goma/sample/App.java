package io.goma.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.test.GopherTester;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** An application in a JVM of its own, on a free port of loopback. */
final class App implements AutoCloseable {

	static final Path JAR = Path.of("target/goma-sample-app.jar").toAbsolutePath();

	static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

	final Process process;

	private final Path log;

	private int port;

	App(List<String> launch, List<String> options) throws IOException {
		this.log = Files.createTempFile(Path.of("target"), "app", ".log");
		List<String> command = new ArrayList<>(launch);
		command.addAll(options);
		if (options.stream().noneMatch((option) -> option.startsWith("--goma.server.port"))) {
			command.add("--goma.server.port=0");
		}
		this.process = new ProcessBuilder(command).redirectErrorStream(true).redirectOutput(this.log.toFile()).start();
	}

	/** Runs a jar, through a command such as {@code env} if there is one. */
	static App jar(List<String> through, Path jar, String... options) throws IOException {
		return new App(
				Stream.concat(through.stream(),
						Stream.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC",
								"-Dio.netty.leakDetection.level=paranoid", "-jar", jar.toString()))
					.toList(),
				List.of(options));
	}

	static App jar(String... options) throws IOException {
		return jar(List.of(), JAR, options);
	}

	/** Runs {@link TroubledHole} on a small heap. */
	static App troubled(Path root, List<String> options) throws IOException {
		return new App(List.of(JAVA, "-Xmx128m", "-XX:+ExitOnOutOfMemoryError",
				"-Dreactor.netty.native=" + System.getProperty("reactor.netty.native", "true"), "-cp",
				System.getProperty("java.class.path"), TroubledHole.class.getName(), "--goma.files.root=" + root),
				options);
	}

	int port() throws IOException {
		if (this.port == 0) {
			await().atMost(Duration.ofSeconds(90))
				.until(() -> log().contains("process running for") || !this.process.isAlive());
			Matcher url = Pattern.compile("started at gopher://127.0.0.1:([0-9]+)").matcher(log());
			assertThat(url.find()).as(log()).isTrue();
			this.port = Integer.parseInt(url.group(1));
		}
		return this.port;
	}

	GopherTester tester() throws IOException {
		return GopherTester.connect("127.0.0.1", port());
	}

	int exitCode() throws InterruptedException {
		assertThat(this.process.waitFor(90, TimeUnit.SECONDS)).isTrue();
		return this.process.exitValue();
	}

	String log() throws IOException {
		return new String(Files.readAllBytes(this.log), UTF_8);
	}

	@Override
	public void close() throws IOException {
		this.process.destroyForcibly().onExit().join();
		assertThat(log()).doesNotContain("LEAK:");
	}

}
