package io.goma.keeper;

import java.io.IOException;
import java.net.URI;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

import io.goma.test.GopherTester;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** One run of the goma command, by a keeper whose home is a test's directory. */
final class Run implements AutoCloseable {

	static final Path JAR = Path.of("target/goma.jar").toAbsolutePath();

	static final String JAVA = Path.of(System.getProperty("java.home"), "bin", "java").toString();

	private final Process process;

	private final Path out = Files.createTempFile(Path.of("target"), "goma", ".out");

	private final Path err = Files.createTempFile(Path.of("target"), "goma", ".err");

	Run(Path home, List<String> launch, String... arguments) throws IOException {
		ProcessBuilder command = new ProcessBuilder(Stream.concat(launch.stream(), Stream.of(arguments)).toList());
		command.environment().keySet().removeIf((name) -> name.matches("XDG_.*|.*JAVA_.*OPT.*"));
		command.environment().put("HOME", home.toString());
		command.environment().put("JAVA_HOME", System.getProperty("java.home"));
		this.process = command.directory(home.toFile())
			.redirectOutput(this.out.toFile())
			.redirectError(this.err.toFile())
			.start();
	}

	static List<String> java(Path jar, String... options) {
		return Stream
			.of(List.of(JAVA, "-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"), List.of(options),
					List.of("-jar", jar.toString()))
			.flatMap(List::stream)
			.toList();
	}

	/** Waits for the server, and returns the first of its URLs that has a scheme. */
	String url(String scheme) throws IOException {
		await().atMost(Duration.ofSeconds(150))
			.until(() -> out().contains("Only this machine") || !this.process.isAlive());
		assertThat(out()).as(err()).contains("  " + scheme + "://");
		return out().lines()
			.map(String::strip)
			.filter((line) -> line.startsWith(scheme + ":"))
			.findFirst()
			.orElseThrow();
	}

	GopherTester tester(String scheme) throws IOException {
		return GopherTester.connect("127.0.0.1", URI.create(url(scheme)).getPort());
	}

	Run exitsWith(int code) throws Exception {
		assertThat(this.process.waitFor(90, TimeUnit.SECONDS)).as(out()).isTrue();
		assertThat(this.process.exitValue()).as(out() + err()).isEqualTo(code);
		return this;
	}

	/** All that it printed is a problem and a cure. */
	void fails(int code, String problem, String cure) throws Exception {
		assertThat(exitsWith(code).out()).isEmpty();
		assertThat(err()).doesNotContain("Exception", "\033");
		assertThat(err().lines()).satisfiesExactly((line) -> assertThat(line).startsWith("goma: ").contains(problem),
				(line) -> assertThat(line).contains(cure));
	}

	String out() throws IOException {
		return new String(Files.readAllBytes(this.out), UTF_8);
	}

	String err() throws IOException {
		return new String(Files.readAllBytes(this.err), UTF_8);
	}

	@Override
	public void close() {
		this.process.destroy();
		this.process.onExit().join();
	}

}
