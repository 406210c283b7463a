package io.goma.keeper;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * The files that exports have written into a directory. In format 1 it is a text of
 * {@code goma export 1} and then a line for each file, with the MD5 of its bytes, a space
 * and its path as in a URL. A file that was being replaced may have two lines.
 */
final class ExportRecord {

	private static final String FORMAT = "goma export 1";

	private static final Pattern LINE = Pattern.compile(
			"(\\p{XDigit}{32}) (?!(?:.*/)?(?:\\.|%2[Ee]){1,2}(?:/|$)|.*%(?:2[Ff]|00|(?!\\p{XDigit}{2})))([\\w.~%-][\\w.~%/-]*+)");

	private final Map<String, Set<String>> sums = new LinkedHashMap<>();

	static ExportRecord read(Path file) throws IOException {
		ExportRecord record = new ExportRecord();
		List<String> lines = Files.exists(file) ? Files.readAllLines(file, ISO_8859_1) : List.of(FORMAT);
		if (lines.isEmpty() || !lines.get(0).equals(FORMAT)) {
			throw damaged(file, 1);
		}
		for (int i = 1; i < lines.size(); i++) {
			Matcher line = LINE.matcher(lines.get(i));
			if (!line.matches()) {
				throw damaged(file, i + 1);
			}
			record.add(line.group(2), line.group(1));
		}
		return record;
	}

	private static Failure damaged(Path file, int line) {
		return new Failure(file + " is damaged at line " + line + ", or is from a later goma.",
				"Export into a new directory.");
	}

	void add(String path, String sum) {
		this.sums.computeIfAbsent(path, (absent) -> new HashSet<>(2)).add(sum);
	}

	Set<String> paths() {
		return this.sums.keySet();
	}

	/** The sums of what was written at a path. */
	Set<String> sums(String path) {
		return this.sums.getOrDefault(path, Set.of());
	}

	/** Replaces the file at once, with the lines of some records. */
	static void write(Path file, ExportRecord... records) throws IOException {
		Stream<String> lines = Stream.of(records)
			.flatMap((record) -> record.sums.entrySet().stream())
			.flatMap((each) -> each.getValue().stream().map((sum) -> sum + " " + each.getKey()))
			.distinct()
			.sorted();
		List<String> text = Stream.concat(Stream.of(FORMAT), lines).toList();
		if (Files.notExists(file) || !text.equals(Files.readAllLines(file, ISO_8859_1))) {
			Files.move(Files.write(file.resolveSibling(file.getFileName() + ".new"), text), file,
					StandardCopyOption.ATOMIC_MOVE);
		}
	}

}
