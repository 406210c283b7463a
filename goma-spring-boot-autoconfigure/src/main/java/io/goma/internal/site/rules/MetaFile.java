package io.goma.internal.site.rules;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.Glob;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * One of agate's {@code .meta} files, which give a file another type or language, or a
 * status to send in its place. It is never sent, so it counts even if others may not read
 * it.
 *
 * @param unread why some of it was not read, if that may have refused a file
 */
public record MetaFile(DiskFile file, List<Line> lines, @Nullable Problem unread) {

	static final String NAME = ".meta";

	private static final int MAX_SIZE = 64 * 1024;

	/** Every pattern is tried on every file, so they are few and short. */
	private static final int MAX_PATTERNS = 64;

	private static final int MAX_PATTERN_LENGTH = 100;

	/** A status counts even if the colon before it was forgotten. */
	private static final Pattern LINE = Pattern.compile(
			"[\"'“‘]?([^\\s;\"'”’]+?(?=[:=] *+[1-6][0-9](?: |$))|[^:=]+?)[\"'”’]?(?: *+[:=：] *+| ++(?=[1-6][0-9](?: [^:=]*+)?$))[\"']?(.*?)[\"']?");

	/** The sign may also be in a name that has a status. */
	private static final Pattern COMMENT = Pattern.compile("(?<!\\S)#|#(?!\\S*?[:=] *+[1-6][0-9]\\b)");

	private static final GeminiHeader NOT_FOUND = new GeminiHeader(51, "");

	static MetaFile of(SiteTree tree, DiskFile file) {
		return file.remember(MetaFile.class, () -> read(tree, file));
	}

	private static MetaFile read(SiteTree tree, DiskFile file) {
		DiskFile real = file.real();
		if (real == null || !real.isFile() || real.stat().size() > MAX_SIZE || !real.isReadable()) {
			return new MetaFile(file, List.of(), Problem.unsure("a .meta file that may refuse it cannot be read",
					"Make " + tree.name(file) + " a readable file of up to 64 KB in the site."));
		}
		DecodedText text = real.text(MAX_SIZE + 1);
		Problem.ofEncoding(text).ifPresent((problem) -> tree.report(file, problem));
		List<Line> lines = new ArrayList<>();
		Problem unread = null;
		int patterns = 0;
		int number = 0;
		for (String written : text.lines()) {
			String bare = COMMENT.split(StringUtils.truncate(written.replaceAll("[\\p{Zs}\t]", " "), 2000), 2)[0]
				.strip();
			Line line = Line.parse(bare, ++number);
			if (line != null && line.isPattern()
					&& (++patterns > MAX_PATTERNS || line.path().length() > MAX_PATTERN_LENGTH)) {
				Problem limit = Problem.unsure("a .meta file is limited to 64 patterns of 100 characters",
						"Give each directory a file of its own.");
				tree.findings.add(tree.name(file), number, limit);
				unread = line.header().isSuccess() ? unread : limit;
			}
			else if (line != null) {
				lines.add(line);
			}
			if ((line == null || line.header().equals(NOT_FOUND)) && !bare.matches("|\\[mime]|;.*|.*[ :=]51")) {
				tree.findings.add(tree.name(file), number, Problem.leftOut(
						((line != null) ? "read as a refusal: " : "ignored: ") + bare,
						"Write a file's name, a colon, and then a media type, ;lang= and a language, or a status other than 20."));
			}
		}
		return new MetaFile(file, lines, unread);
	}

	/** As in agate, no file that has a status is sent. */
	static @Nullable Verdict judge(Candidate file) {
		Problem unread = file.folder()
			.metaFiles()
			.stream()
			.map(MetaFile::unread)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
		if (unread != null) {
			return Verdict.withheld(unread);
		}
		GeminiHeader header = headerOf(file.folder(), file.file().directory(), List.of(file.name()),
				!file.isDirectory());
		if (header == null || header.isSuccess()) {
			return CertificateZones.judge(file);
		}
		return new Verdict(
				header.isRefusal() ? Verdict.Status.WITHHELD : Verdict.Status.REDIRECT, Problem
					.withheld("a .meta file answers " + header.toString().strip(), "To publish it, remove that line."),
				header, false);
	}

	/**
	 * What is said of a path below a directory. The nearest file counts, and within it
	 * the last line.
	 * @param patterns whether patterns count. They are meant for files, and a directory
	 * may have other lines for what is in it
	 */
	static @Nullable GeminiHeader headerOf(Folder folder, DiskFile directory, List<String> below, boolean patterns) {
		for (MetaFile meta : folder.metaFiles()) {
			List<String> names = Stream.concat(directory.namesFrom(meta.file.directory()).stream(), below.stream())
				.toList();
			List<String> folded = names.stream().map(Line::folded).toList();
			for (int i = meta.lines.size() - 1; i >= 0; i--) {
				Line line = meta.lines.get(i);
				List<String> spelled = line.header().isSuccess() ? names : folded;
				if (line.names().equals(spelled) || (patterns && line.glob() != null && line.glob().matches(spelled))) {
					return line.header();
				}
			}
		}
		return null;
	}

	/**
	 * One line. The path of a status is in lower case, since a slip there would publish
	 * the file.
	 *
	 * @param names the names in its path
	 * @param glob the path as a pattern, if it is one
	 */
	public record Line(List<String> names, @Nullable Glob glob, GeminiHeader header, int number) {

		private static @Nullable Line parse(String text, int number) {
			Matcher parts = LINE.matcher(text);
			if (text.startsWith(";") || !parts.matches()) {
				return null;
			}
			boolean status = parts.group(2).matches("[0-9].*");
			GeminiHeader header = GeminiHeader.parse((status ? "" : "20 ") + parts.group(2));
			header = (status && (header == null || header.isSuccess())) ? NOT_FOUND : header;
			// A refusal must hold for a name of which a wrong charset has lost a letter.
			String path = (status ? folded(parts.group(1)) : parts.group(1)).replace('\uFFFD', '*');
			List<String> names = SitePath.pieces(path);
			return (header == null || names == null) ? null
					: new Line(names, path.matches(".*[*?\\[].*") ? new Glob(path) : null, header, number);
		}

		private static String folded(String name) {
			return Normalizer.normalize(name, Normalizer.Form.NFKC).toLowerCase(Locale.ROOT);
		}

		public String path() {
			return String.join("/", this.names);
		}

		boolean isPattern() {
			return this.glob != null;
		}

	}

}
