package io.goma.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Runs a main class in a JVM of its own. */
public final class Jvm {

	private Jvm() {
	}

	public static List<String> classPath() {
		return List.of(System.getProperty("java.class.path").split(File.pathSeparator, -1));
	}

	/** Returns all that it printed. */
	public static String run(String... arguments) throws IOException {
		return run(Map.of(), arguments);
	}

	public static String run(Map<String, String> environment, String... arguments) throws IOException {
		ProcessBuilder java = new ProcessBuilder(Stream
			.concat(Stream.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
					"-XX:TieredStopAtLevel=1"), Stream.of(arguments))
			.toList()).redirectErrorStream(true);
		java.environment().putAll(environment);
		return new String(java.start().getInputStream().readAllBytes(), UTF_8);
	}

}
