package io.goma.internal.script;

import java.io.IOException;
import java.io.OutputStream;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.Semaphore;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Starts scripts, so many at a time. */
public final class ScriptRunner {

	/**
	 * Gives a script a process group of its own, by which even its orphans are killed.
	 */
	private static final List<String> SETSID = Stream.of("/usr/bin/setsid", "/bin/setsid")
		.filter((path) -> Files.isExecutable(Path.of(path)))
		.limit(1)
		.toList();

	private static final boolean SPEAKS_UTF_8 = Charset.defaultCharset().equals(UTF_8)
			&& "UTF-8".equals(System.getProperty("sun.jnu.encoding"));

	private final Semaphore slots;

	private final Duration timeout;

	private final int maxOutput;

	public ScriptRunner(Duration timeout, int maxScripts, int maxOutput) {
		this.timeout = timeout;
		this.slots = new Semaphore(maxScripts);
		this.maxOutput = maxOutput;
	}

	/**
	 * Starts a script, whose output must be closed.
	 * @param name what the log calls it
	 * @throws RefusalException if too many are running
	 */
	public ScriptOutput start(String name, List<String> command, Path directory, Map<String, String> variables)
			throws IOException {
		if (!this.slots.tryAcquire()) {
			throw new RefusalException(Reply.saying(Outcome.TRY_LATER, "script.busy"));
		}
		boolean started = false;
		try {
			ScriptOutput output = new ScriptOutput(name, launch(command, directory, variables), !SETSID.isEmpty(),
					this.timeout, this.slots::release);
			started = true;
			return output;
		}
		finally {
			if (!started) {
				this.slots.release();
			}
		}
	}

	private static Process launch(List<String> command, Path directory, Map<String, String> variables)
			throws IOException {
		List<String> words = Stream
			.of(variables.entrySet().stream().map((each) -> each.getKey() + "=" + each.getValue()),
					Stream.of("nice", "-n", "0"), command.stream())
			.flatMap((some) -> some)
			.toList();
		byte[] bytes = (String.join("\0", words) + "\0").getBytes(UTF_8);
		// Under LANG=C the JVM would pass a question mark for all but ASCII. xargs takes
		// bytes,
		// and nice keeps env from reading a path as one more variable.
		boolean direct = SPEAKS_UTF_8 || IntStream.range(0, bytes.length).allMatch((i) -> bytes[i] >= 0);
		ProcessBuilder builder = new ProcessBuilder(
				Stream
					.concat(SETSID.stream(),
							(direct ? command
									: List.of("xargs", "-0", "-x", "-n", String.valueOf(words.size()), "env", "-i"))
								.stream())
					.toList())
			.directory(directory.toFile());
		builder.environment().clear();
		builder.environment().putAll(direct ? variables : Map.of("PATH", "/usr/bin:/bin"));
		Process process = builder.start();
		try (OutputStream input = process.getOutputStream()) {
			input.write(direct ? new byte[0] : bytes);
		}
		return process;
	}

	/** Reads all of a script's output, and closes it. */
	public byte[] readAll(ScriptOutput output) {
		try (output) {
			byte[] bytes = output.readNBytes(this.maxOutput + 1);
			if (bytes.length > this.maxOutput) {
				throw output.refusal(Outcome.ERROR, "script.long", this.maxOutput);
			}
			return bytes;
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

}
