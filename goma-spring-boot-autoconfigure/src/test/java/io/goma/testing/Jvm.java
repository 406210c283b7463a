package io.goma.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;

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
		return run(List.of(), environment, arguments);
	}

	/** Runs the JVM under another program. */
	public static String run(List<String> through, Map<String, String> environment, String... arguments)
			throws IOException {
		List<String> command = new ArrayList<>(through);
		command.addAll(List.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
				"-XX:TieredStopAtLevel=1", "-XX:+UseSerialGC"));
		command.addAll(List.of(arguments));
		ProcessBuilder java = new ProcessBuilder(command).redirectErrorStream(true);
		java.environment().putAll(environment);
		return new String(java.start().getInputStream().readAllBytes(), UTF_8);
	}

}
