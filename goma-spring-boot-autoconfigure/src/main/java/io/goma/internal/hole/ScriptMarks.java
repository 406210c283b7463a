package io.goma.internal.hole;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/** What shows that a file is a script: its name, or its first bytes. */
public final class ScriptMarks {

	/** A byte order mark and {@code #!}. */
	public static final int SIZE = 5;

	private ScriptMarks() {
	}

	public static boolean inName(String name) {
		return name.equalsIgnoreCase("cgi-bin") || StringUtils.endsWithIgnoreCase(name, ".cgi")
				|| StringUtils.endsWithIgnoreCase(name, ".dcgi");
	}

	public static boolean atStart(byte[] bytes) {
		return new String(bytes, 0, Math.min(bytes.length, SIZE), UTF_8).matches("(?s)\ufeff?#!.*");
	}

}
