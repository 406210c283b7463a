package io.goma.internal.hole;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import io.goma.internal.config.GomaProperties;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.disk.Permissions;
import io.goma.internal.text.Glob;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The scripts that a keeper has named. Of the files that a name covers, those count that
 * have the run bit or start with {@code #!}, so a directory can hold pages too.
 *
 * @param plain the patterns for those whose output goes out as it is
 * @param gemini those for the ones that print a Gemini header
 * @param base the root that they start from, if it is not the hole's own
 */
public record NamedScripts(List<Glob> plain, List<Glob> gemini, @Nullable Path base) {

	static final NamedScripts NONE = new NamedScripts(List.of(), List.of(), null);

	static NamedScripts of(GomaProperties.Files files) {
		return new NamedScripts(globs(files.scriptPaths()), globs(files.geminiScripts()), null);
	}

	private static List<Glob> globs(List<String> patterns) {
		return patterns.stream().filter(StringUtils::hasText).map((pattern) -> new Glob(pattern + "/**")).toList();
	}

	/** The same for another hole, such as a phlog, which may lie inside that root. */
	NamedScripts from(@Nullable Path root) {
		return (root != null && !isEmpty()) ? new NamedScripts(this.plain, this.gemini, root) : NONE;
	}

	boolean isEmpty() {
		return this.plain.isEmpty() && this.gemini.isEmpty();
	}

	/** Whether a file is one of them. */
	public boolean has(HoleEntry root, HoleEntry file) throws IOException {
		return matches(this.plain, root, file, false) || speaksGemini(root, file);
	}

	public boolean speaksGemini(HoleEntry root, HoleEntry file) throws IOException {
		return matches(this.gemini, root, file, false);
	}

	/** Whether a file is one of them, or a backup of one. */
	boolean withholds(HoleEntry root, HoleEntry file) throws IOException {
		return matches(this.plain, root, file, true) || matches(this.gemini, root, file, true);
	}

	private boolean matches(List<Glob> globs, HoleEntry root, HoleEntry file, boolean backups) throws IOException {
		if (globs.isEmpty() || file.isDirectory() || file.isMap()) {
			return false;
		}
		Path start = (this.base != null) ? this.base.toRealPath() : root.real();
		return Stream.of(file.path(), file.real())
			.filter((path) -> path.startsWith(start))
			.flatMap((path) -> spellings(start, path, backups))
			.anyMatch((names) -> globs.stream().anyMatch((glob) -> glob.matches(names)))
				&& (Permissions.isExecutable(file.attributes()) || ScriptMarks.atStart(file.read(ScriptMarks.SIZE)));
	}

	private static Stream<List<String>> spellings(Path start, Path file, boolean backups) {
		List<String> directories = new ArrayList<>();
		for (Path each = file.getParent(); each != null && !each.equals(start); each = each.getParent()) {
			directories.add(0, FileNames.label(each, UTF_8));
		}
		String name = FileNames.label(file, UTF_8);
		return Stream.concat(Stream.of(name), backups ? Backups.originals(name).stream() : Stream.empty())
			.map((last) -> Stream.concat(directories.stream(), Stream.of(last)).toList());
	}

}
