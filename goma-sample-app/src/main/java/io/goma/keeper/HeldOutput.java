package io.goma.keeper;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;

/**
 * Holds back what is printed while logging is set up. Logback and Spring Boot print stack
 * traces there if its configuration is broken, and no setting stops them.
 */
final class HeldOutput implements AutoCloseable {

	private final PrintStream out = System.out;

	private final PrintStream err = System.err;

	private final ByteArrayOutputStream held = new ByteArrayOutputStream();

	HeldOutput() {
		PrintStream both = new PrintStream(this.held);
		System.setOut(both);
		System.setErr(both);
	}

	/** Prints what was held, and holds no more. */
	void release() {
		close();
		this.out.writeBytes(this.held.toByteArray());
	}

	/** Drops whatever was not released. */
	@Override
	public void close() {
		System.setOut(this.out);
		System.setErr(this.err);
	}

}
