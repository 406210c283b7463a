package io.goma.internal.hole;

import java.io.IOException;
import java.io.InputStream;
import java.io.InterruptedIOException;
import java.nio.file.FileSystemException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.files.Finding;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.disk.RootAccess;
import io.goma.internal.text.DecodedText;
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

	/** Every pattern is tried on every file, so they are few and short. */
	private static final int MAX_PATTERNS = 64;

	private static final int MAX_PATTERN_LENGTH = 100;

	private static final Pattern RULE = Pattern.compile("([^:=]++)(?:[:=]\\s*+(.*))?");

	private final Map<Path, List<Rule>> read = new HashMap<>();

	private final Hole hole;

	private final Findings findings;

	private @Nullable Path top;

	public MetaFiles(Hole hole, Findings findings) {
		this.hole = hole;
		this.findings = findings;
	}

	/** What is said of a file, or of the file that it is a link to. */
	public @Nullable GeminiHeader of(HoleEntry file) throws IOException {
		GeminiHeader header = of(file.path());
		return (header != null || file.path().equals(file.real())) ? header : of(file.real());
	}

	private @Nullable GeminiHeader of(Path file) throws IOException {
		return find(Objects.requireNonNull(file.getParent()),
				List.of(FileNames.label(file, this.hole.options.charset())), true);
	}

	public boolean refuses(HoleEntry entry) throws IOException {
		GeminiHeader header = entry.isDirectory() ? null : of(entry);
		return header != null && header.isRefusal();
	}

	/** What is said of a name that no file has. As in agate, no pattern matches it. */
	public @Nullable GeminiHeader ofMissing(HoleEntry directory, List<String> names) throws IOException {
		return find(directory.real(), names, false);
	}

	/** The highest directory whose file counts. A gemlog is under its capsule's. */
	public Path top() throws IOException {
		if (this.top == null) {
			Path root = this.hole.root().real();
			Path outer = this.hole.options.outerRoot();
			Path real = (outer != null && Files.isDirectory(outer)) ? outer.toRealPath() : root;
			this.top = root.startsWith(real) ? real : root;
		}
		return this.top;
	}

	/** The nearest file counts, and within it the last line. */
	private @Nullable GeminiHeader find(Path directory, List<String> below, boolean exists) throws IOException {
		List<String> names = new ArrayList<>(below);
		for (Path each = directory; each != null && each.startsWith(top()); each = each.getParent()) {
			List<Rule> rules = rules(each);
			if (!rules.isEmpty() && Thread.currentThread().isInterrupted()) {
				throw new InterruptedIOException("Interrupted while matching a .meta file");
			}
			for (int i = rules.size() - 1; i >= 0; i--) {
				Rule rule = rules.get(i);
				if (rule.path().equals(names) || (exists && rule.glob() != null && rule.glob().matches(names))) {
					return rule.header();
				}
			}
			names.add(0, FileNames.label(each, this.hole.options.charset()));
		}
		return null;
	}

	/** The lines of one directory's file. */
	public List<Rule> rules(Path directory) throws IOException {
		List<Rule> rules = this.read.get(directory);
		if (rules == null) {
			Path file = directory.resolve(NAME);
			rules = Files.isRegularFile(file) ? parse(file) : List.of();
			this.read.put(directory, rules);
		}
		return rules;
	}

	/** The file is never sent, so it counts even if others may not read it. */
	private List<String> lines(Path file, String name) throws IOException {
		HoleEntry linked = Files.isSymbolicLink(file)
				? this.hole.dotFile(Objects.requireNonNull(file.getParent()), NAME) : null;
		Path real = (linked != null) ? linked.real() : file;
		try (InputStream input = (real.startsWith(this.hole.root().real()) ? this.hole.accessTo(real)
				: RootAccess.of(top()))
			.read(real)) {
			byte[] bytes = input.readNBytes(MAX_SIZE);
			if (input.read() >= 0) {
				this.findings.add(name, 0, Problem.leftOut("read in part: it is limited to 64 KB",
						"Give each directory a file of its own."));
			}
			DecodedText text = DecodedText.of(bytes, MAX_SIZE, this.hole.options.charset());
			Problem.ofEncoding(text).ifPresent((problem) -> this.findings.add(name, 0, problem));
			return text.lines();
		}
		catch (FileSystemException ex) {
			this.findings.add(name, 0,
					new Problem(Finding.Kind.EXPOSED, "ignored, with its refusals: it cannot be read",
							"Make it a file and no link, and run chmod a+r on it."));
			return List.of();
		}
	}

	private List<Rule> parse(Path file) throws IOException {
		String name = file.startsWith(this.hole.root().real()) ? this.hole.name(file) : FileNames.text(file);
		List<String> lines = lines(file, name);
		int patterns = 0;
		List<Rule> rules = new ArrayList<>();
		for (int i = 0; i < lines.size(); i++) {
			String line = lines.get(i).split("#", 2)[0].strip();
			Rule rule = rule(line, i + 1);
			if (rule != null && rule.glob() != null
					&& (++patterns > MAX_PATTERNS || String.join("/", rule.path()).length() > MAX_PATTERN_LENGTH)) {
				this.findings.add(name, i + 1,
						Problem.leftOut("ignored: a file is limited to 64 patterns of 100 characters",
								"Give each directory a file of its own."));
			}
			else if (rule != null) {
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
		if (!parts.matches() || parts.group(2) == null) {
			return null;
		}
		// A refusal must hold for a name of which a wrong charset has lost a letter.
		String path = parts.group(1).strip().replace('\uFFFD', '*');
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
	 */
	public record Rule(List<String> path, @Nullable Glob glob, GeminiHeader header, int line) {
	}

}
