package io.goma.sample;

import java.io.File;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.stream.Stream;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/**
 * Runs programs that we did not write. A test that needs a missing one is skipped, except
 * in CI.
 */
public final class Programs {

	private Programs() {
	}

	public static String find(String name) {
		Optional<Path> found = Stream
			.of((System.getenv("PATH") + File.pathSeparator + "/usr/sbin").split(File.pathSeparator, -1))
			.map((directory) -> Path.of(directory, name))
			.filter(Files::isExecutable)
			.findFirst();
		assumeTrue(found.isPresent() || Boolean.getBoolean("goma.require-programs"), name + " is not installed");
		return found.orElseThrow(() -> new AssertionError(name + " is not installed")).toString();
	}

	public static String run(String name, String... arguments) throws Exception {
		return feed("", name, arguments);
	}

	public static String feed(String input, String name, String... arguments) throws Exception {
		Process process = new ProcessBuilder(Stream.concat(Stream.of(find(name)), Stream.of(arguments)).toList())
			.redirectErrorStream(true)
			.start();
		try (OutputStream stdin = process.getOutputStream()) {
			stdin.write(input.getBytes(UTF_8));
		}
		String output = new String(process.getInputStream().readAllBytes(), UTF_8);
		assertThat(process.waitFor()).as("%s, which printed: %s", name, output).isZero();
		return output;
	}

	public static String curl(String... arguments) throws Exception {
		return run("curl", Stream.concat(Stream.of("-sS", "--noproxy", "*", "--max-time", "60"), Stream.of(arguments))
			.toArray(String[]::new));
	}

	/**
	 * Chromium will not start as root in its sandbox. It can resolve no name, and so
	 * stays on loopback.
	 */
	public static String chromium(Path profile, String... arguments) throws Exception {
		return run("chromium", chromiumCommand(profile, arguments).stream().skip(1).toArray(String[]::new));
	}

	static List<String> chromiumCommand(Path profile, String... arguments) {
		return Stream.of(
				Stream.of(find("chromium"), "--headless", "--disable-gpu", "--no-first-run",
						"--disable-background-networking", "--disable-component-update", "--no-proxy-server",
						"--host-resolver-rules=MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
						"--user-data-dir=" + profile.resolve("chromium")),
				Stream.of("--no-sandbox").filter((flag) -> System.getProperty("user.name").equals("root")),
				Stream.of(arguments))
			.flatMap((some) -> some)
			.toList();
	}

	/** What runs a command as a user without privileges, if this one has them. */
	public static List<String> unprivileged() {
		boolean root = System.getProperty("user.name").equals("root");
		return root ? List.of(find("setpriv"), "--reuid=65534", "--regid=65534", "--clear-groups", "env", "-C", "/",
				"LC_ALL=C") : List.of("env", "LC_ALL=C");
	}

	/**
	 * Writes {@code cert.pem} and {@code key.pem} for 127.0.0.1, and returns the options
	 * that serve them.
	 */
	public static List<String> certificate(Path directory) throws Exception {
		run("openssl", "req", "-x509", "-newkey", "ec", "-pkeyopt", "ec_paramgen_curve:P-256", "-nodes", "-subj",
				"/CN=hole", "-addext", "subjectAltName=IP:127.0.0.1", "-keyout", directory + "/key.pem", "-out",
				directory + "/cert.pem");
		return List.of("--goma.server.ssl.bundle=hole",
				"--spring.ssl.bundle.pem.hole.keystore.certificate=file:" + directory + "/cert.pem",
				"--spring.ssl.bundle.pem.hole.keystore.private-key=file:" + directory + "/key.pem",
				"--spring.ssl.bundle.pem.hole.reload-on-update=true",
				"--spring.ssl.bundle.watch.file.quiet-period=500ms");
	}

}
