package io.goma.keeper;

import java.io.Console;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Method;
import java.util.Locale;

import org.springframework.util.ReflectionUtils;

/**
 * A line that counts the files of a large site as they are worked on, and is then erased.
 */
final class ProgressLine implements AutoCloseable {

	/** The line first shows at this many files, and is redrawn after as many more. */
	private static final int STEP = 200;

	private final PrintWriter terminal;

	private final String work;

	private int width;

	private ProgressLine(PrintWriter terminal, String work) {
		this.work = work;
		this.terminal = terminal;
	}

	/** The line shows nowhere if the output goes to a file or a pipe. */
	@SuppressWarnings("SystemConsoleNull")
	static ProgressLine onTheTerminal(String work) {
		Console console = System.console();
		// Java 22 to 24 have a console even then.
		Method isTerminal = ReflectionUtils.findMethod(Console.class, "isTerminal");
		return new ProgressLine((console != null
				&& (isTerminal == null || Boolean.TRUE.equals(ReflectionUtils.invokeMethod(isTerminal, console))))
						? console.writer() : new PrintWriter(Writer.nullWriter()),
				work);
	}

	void count(int files) {
		if (files % STEP == 0) {
			String line = String.format(Locale.ROOT, "%s: %,d files so far", this.work, files);
			this.width = line.length();
			this.terminal.append('\r').append(line).flush();
		}
	}

	@Override
	public void close() {
		if (this.width > 0) {
			this.terminal.append('\r').append(" ".repeat(this.width)).append('\r').flush();
		}
	}

}
