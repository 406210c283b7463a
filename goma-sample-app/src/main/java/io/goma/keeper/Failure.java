package io.goma.keeper;

import java.io.PrintWriter;

import picocli.CommandLine.ExitCode;

/** Why the command stops, as two lines: what is wrong, and what to do about it. */
final class Failure extends RuntimeException {

	private final String cure;

	private final int exitCode;

	Failure(String problem, String cure) {
		this(problem, cure, ExitCode.SOFTWARE);
	}

	private Failure(String problem, String cure, int exitCode) {
		super(problem);
		this.cure = cure;
		this.exitCode = exitCode;
	}

	static Failure ofUsage(String problem, String cure) {
		return new Failure(problem, cure, ExitCode.USAGE);
	}

	/** Prints the two lines, and returns the exit code. */
	int print(PrintWriter err) {
		err.println("goma: " + oneLine(String.valueOf(getMessage())));
		boolean confined = System.getenv("NOTIFY_SOCKET") != null
				&& String.valueOf(getMessage()).matches("(?s).*(?:cannot be written|cannot be made|/tmp/).*");
		err.println(oneLine(this.cure) + (confined
				? " The service has a /tmp of its own, and writes only where its unit allows, as in /var/log/goma."
				: ""));
		err.flush();
		return this.exitCode;
	}

	/** A file's name or a value may hold anything, and must not steer the terminal. */
	static String oneLine(String text) {
		return text.strip().replaceAll("\\s*\\R\\s*", " ").replaceAll("\\p{Cc}", "?");
	}

}
