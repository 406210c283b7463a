package io.goma.internal.hole;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.Set;

/**
 * Finds the scripts that gophermaps would have run. Any other file that starts with
 * {@code #!} is there to be downloaded.
 */
public final class MapScripts {

	private MapScripts() {
	}

	/**
	 * Whether a file is one of the scripts of its directory's maps, or a backup of one. A
	 * link is also judged where it leads.
	 */
	public static boolean isAmong(Set<Path> scripts, Hole hole, HoleEntry file) {
		try {
			if (file.isDirectory()) {
				return false;
			}
			if (scripts.contains(file.real())
					|| (ScriptBackups.isOf(scripts, file) && ScriptMarks.atStart(file.read(ScriptMarks.SIZE)))) {
				return true;
			}
			HoleEntry home = (!file.path().equals(file.real()) && ScriptMarks.atStart(file.read(ScriptMarks.SIZE)))
					? hole.find(file, "..") : null;
			Set<Path> there = (home != null) ? of(hole, home) : Set.of();
			return there.contains(file.real()) || ScriptBackups.isOf(there, file);
		}
		catch (IOException ex) {
			// What cannot be read is not sent either.
			return true;
		}
	}

	/**
	 * The real paths of the scripts that the map of a directory, or of one above it,
	 * names or links to.
	 */
	public static Set<Path> of(Hole hole, HoleEntry directory) throws IOException {
		Set<Path> scripts = new HashSet<>();
		for (HoleEntry each = directory; each != null; each = hole.find(each, "..")) {
			HoleEntry map = hole.mapOf(each);
			if (map == null || !Files.isReadable(map.real())) {
				continue;
			}

			if (!map.path().equals(map.real()) && ScriptMarks.atStart(map.read(ScriptMarks.SIZE))) {
				scripts.add(map.real());
			}
			for (String line : hole.lines(map, Hole.MAX_MAP_BYTES, Findings.NONE)
				.stream()
				.filter((text) -> text.startsWith("="))
				.limit(Hole.MAX_MAPS)
				.toList()) {
				String command = line.substring(1).strip();
				// The whole line may be a name, or the script may follow its interpreter.
				for (String word : (command + "\t" + command.replace(' ', '\t')).split("\t", 4)) {
					HoleEntry named = hole.find(each, word);
					if (named != null && !named.isDirectory() && Files.isReadable(named.real())
							&& ScriptMarks.atStart(named.read(ScriptMarks.SIZE))) {
						scripts.add(named.real());
					}
				}
			}
		}
		return scripts;
	}

}
