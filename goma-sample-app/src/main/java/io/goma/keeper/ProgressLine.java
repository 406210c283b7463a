package io.goma.keeper;

import java.io.Console;
import java.io.PrintWriter;
import java.io.Writer;
import java.lang.reflect.Method;
import java.util.Locale;

import org.springframework.util.ReflectionUtils;

/**
 * A line that counts the files of a large site as they are checked, and is then erased.
 */
final class ProgressLine implements AutoCloseable {

	/** The line first shows at this many files, and is redrawn after as many more. */
	private static final int STEP = 200;

	private final PrintWriter terminal;

	private int width;

	private ProgressLine(PrintWriter terminal) {
		this.terminal = terminal;
	}

	/** The line shows nowhere if the output goes to a file or a pipe. */
	@SuppressWarnings("SystemConsoleNull")
	static ProgressLine onTheTerminal() {
		Console console = System.console();
		// Java 22 to 24 have a console even then.
		Method isTerminal = ReflectionUtils.findMethod(Console.class, "isTerminal");
		return new ProgressLine((console != null
				&& (isTerminal == null || Boolean.TRUE.equals(ReflectionUtils.invokeMethod(isTerminal, console))))
						? console.writer() : new PrintWriter(Writer.nullWriter()));
	}

	void count(int files) {
		if (files % STEP == 0) {
			String line = String.format(Locale.ROOT, "Checking: %,d files so far", files);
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
