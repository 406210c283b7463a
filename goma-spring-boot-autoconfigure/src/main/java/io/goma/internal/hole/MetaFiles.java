package io.goma.internal.hole;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.text.Glob;
import org.jspecify.annotations.Nullable;

/**
 * Reads agate's {@code .meta} files, which give a file another type or language, or a
 * header to send in its place. Each is read once, so an instance is for one piece of
 * work.
 */
public final class MetaFiles {

	public static final String NAME = ".meta";

	private static final int MAX_SIZE = 64 * 1024;

	private static final int MAX_PATTERN = 256;

	private static final Pattern RULE = Pattern.compile("([^:=]++)(?:[:=]\\s*+(.*))?");

	private final Map<Path, List<Rule>> read = new HashMap<>();

	private final Hole hole;

	private final Findings findings;

	public MetaFiles(Hole hole, Findings findings) {
		this.hole = hole;
		this.findings = findings;
	}

	/** What is said of a file, or of the file that it is a link to. */
	public @Nullable GeminiHeader of(HoleEntry file) throws IOException {
		GeminiHeader header = find(file.path(), true);
		return (header != null || file.path().equals(file.real())) ? header : find(file.real(), true);
	}

	public boolean refuses(HoleEntry entry) throws IOException {
		GeminiHeader header = entry.isDirectory() ? null : of(entry);
		return header != null && header.isRefusal();
	}

	/** What is said of a name that no file has. As in agate, no pattern matches it. */
	public @Nullable GeminiHeader ofMissing(Path path) throws IOException {
		return find(path, false);
	}

	/** The nearest file counts, and within it the last line. */
	private @Nullable GeminiHeader find(Path path, boolean exists) throws IOException {
		Path root = this.hole.root().real();
		List<String> names = new ArrayList<>();
		for (Path each = path; each.getParent() != null && each.getParent().startsWith(root); each = each.getParent()) {
			names.add(0, FileNames.label(each, this.hole.options.charset()));
			List<Rule> rules = rules(each.getParent());
			for (int i = rules.size() - 1; i >= 0; i--) {
				Rule rule = rules.get(i);
				if (rule.path().equals(names) || (exists && rule.glob() != null && rule.glob().matches(names))) {
					return rule.header();
				}
			}
		}
		return null;
	}

	/** The lines of one directory's file. */
	public List<Rule> rules(Path directory) throws IOException {
		List<Rule> rules = this.read.get(directory);
		if (rules == null) {
			HoleEntry file = this.hole.dotFile(directory, NAME);
			rules = (file != null && Files.isReadable(file.real())) ? parse(file) : List.of();
			this.read.put(directory, rules);
		}
		return rules;
	}

	private List<Rule> parse(HoleEntry file) throws IOException {
		String name = this.hole.name(file.path());
		if (file.attributes().size() > MAX_SIZE) {
			this.findings.add(name, 0,
					Problem.leftOut("read in part: it is limited to 64 KB", "Give each directory a file of its own."));
		}
		List<String> lines = this.hole.lines(file.read(MAX_SIZE));
		List<Rule> rules = new ArrayList<>();
		for (int i = 0; i < lines.size(); i++) {
			String line = lines.get(i).split("#", 2)[0].strip();
			Rule rule = rule(line, i + 1);
			if (rule != null) {
				rules.add(rule);
			}
			else if (!line.isEmpty() && !line.equals("[mime]")) {
				this.findings.add(name, i + 1, Problem.leftOut("ignored: " + line,
						"Write a file's name, a colon, and then a media type, ;lang= and a language, or a status other than 20."));
			}
		}
		return rules;
	}

	private static @Nullable Rule rule(String line, int number) {
		Matcher parts = RULE.matcher(line);
		if (!parts.matches() || parts.group(2) == null || parts.group(1).length() > MAX_PATTERN) {
			return null;
		}
		String path = parts.group(1).strip();
		boolean status = parts.group(2).matches("[1-6].*");
		GeminiHeader header = GeminiHeader.parse((status ? "" : "20 ") + parts.group(2));
		List<String> names = HoleAddress.pieces(path);
		return (header == null || names == null || (status && header.isSuccess())) ? null
				: new Rule(names, path.matches(".*[*?\\[].*") ? new Glob(path) : null, header, number);
	}

	/**
	 * One line.
	 *
	 * @param path the names in its path
	 * @param glob the path as a pattern, if it is one
	 * @param header what it says
	 * @param line its number
	 */
	public record Rule(List<String> path, @Nullable Glob glob, GeminiHeader header, int line) {
	}

}
