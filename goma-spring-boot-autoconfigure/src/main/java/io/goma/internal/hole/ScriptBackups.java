package io.goma.internal.hole;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;

import io.goma.internal.content.FileType;
import io.goma.internal.hole.disk.FileNames;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/** Knows the copies of scripts, whose source is as private as the scripts' own. */
public final class ScriptBackups {

	public static final Problem WITHHELD = Problem.withheld("withheld, since it looks like a backup of a script",
			"Delete it, or to publish it end its name in .txt.");

	private static final Pattern AFTER_CGI = Pattern.compile("(?i)\\.d?cgi\\P{Alnum}");

	private ScriptBackups() {
	}

	/**
	 * Whether its name alone shows that something is a copy of a CGI script or of
	 * cgi-bin.
	 */
	static boolean isNamedSo(String name) {
		return Backups.originals(name).stream().anyMatch(ScriptMarks::inName);
	}

	/**
	 * Whether a file is a program, under a name that comes from that of a map or a CGI
	 * script. A map that links to one is in use, and is never sent as it is.
	 */
	static boolean isOne(HoleEntry file) throws IOException {
		String name = String.valueOf(file.real().getFileName());
		if (file.isDirectory() || file.isMap() || FileType.byName(name) != null) {
			return false;
		}
		boolean derived = AFTER_CGI.matcher(name).find() || Backups.originals(name)
			.stream()
			.anyMatch((original) -> original.equals("gophermap") || original.endsWith(".gophermap")
					|| original.endsWith(".gph") || hasSibling(file, original + ".cgi")
					|| hasSibling(file, original + ".dcgi"));
		if (!derived || !Files.isReadable(file.real())) {
			return false;
		}
		byte[] start = file.read(ScriptMarks.SIZE);
		return ScriptMarks.atStart(start) || new String(start, ISO_8859_1).startsWith("\177ELF");
	}

	/** Whether a file is named as a backup of one of these. */
	static boolean isOf(Set<Path> scripts, HoleEntry file) {
		return !scripts.isEmpty() && Backups.originals(FileNames.label(file.real(), UTF_8))
			.stream()
			.map((original) -> sibling(file, original))
			.anyMatch(scripts::contains);
	}

	private static boolean hasSibling(HoleEntry file, String name) {
		Path path = sibling(file, name);
		return path != null && Files.isRegularFile(path);
	}

	private static @Nullable Path sibling(HoleEntry file, String name) {
		return FileNames.child(Objects.requireNonNull(file.real().getParent()), name.getBytes(UTF_8));
	}

}
