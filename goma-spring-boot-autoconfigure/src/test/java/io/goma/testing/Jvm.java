package io.goma.testing;

import java.io.File;
import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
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
		Process java = new ProcessBuilder(Stream
			.concat(Stream.of(Path.of(System.getProperty("java.home"), "bin", "java").toString(),
					"-XX:TieredStopAtLevel=1"), Stream.of(arguments))
			.toList()).redirectErrorStream(true).start();
		return new String(java.getInputStream().readAllBytes(), UTF_8);
	}

}
