package io.goma.internal.site.generators;

import java.time.ZoneOffset;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Pattern;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.source.Fields;
import io.goma.internal.text.Glob;
import org.jspecify.annotations.Nullable;

/**
 * Zola publishes {@code static}, the Markdown in {@code content}, and the files that lie
 * with a page or a section.
 */
final class Zola extends Generator {

	private static final List<String> CONTENT = List.of("content");

	private static final Pattern INDEXES = Pattern.compile("_?index(?:\\.[\\w-]++)?\\.md");

	Zola(DiskFile top, Fields config) {
		super(top, config);
	}

	@Override
	public List<List<String>> roots() {
		return List.of(CONTENT, List.of("static"));
	}

	@Override
	public boolean holdsPosts(DiskFile directory) {
		return reaches(directory, List.of(CONTENT));
	}

	@Override
	public boolean isPage(DiskFile file) {
		return isUnder(path(file), CONTENT) && file.name().endsWith(".md");
	}

	@Override
	public @Nullable Problem whyLeftOut(DiskFile file, Predicate<DiskFile> isLinked) {
		if (!reaches(file, roots())) {
			return Problem.withheld("it is no part of Zola's site", "To publish it, move it into content or static.");
		}
		String setting = "ignored_" + path(file).get(0);
		String relative = String.join("/", contentPath(file));
		if (this.config.values(setting)
			.stream()
			.anyMatch((glob) -> Glob.matchesText(glob, relative) || Glob.matchesText(glob, file.path().toString()))) {
			return Problem.withheld("Zola's " + setting + " names it", "To publish it, change that setting.");
		}
		return (isDirectory(file) || isPage(file) || !isUnder(path(file), CONTENT) || liesWithAPage(file)) ? null
				: Problem.withheld("Zola copies only the files that lie with an index.md or an _index.md",
						"To publish it, move it there or into static.");
	}

	private boolean liesWithAPage(DiskFile file) {
		for (DiskFile each = file.directory(); !each.equals(top()); each = each.directory()) {
			boolean beside = each.equals(file.directory());
			if (each.children(INDEXES, List.of("index.md", "_index.md"))
				.stream()
				.anyMatch((index) -> beside || !index.name().startsWith("_"))) {
				return true;
			}
		}
		return false;
	}

	@Override
	public Timing timing() {
		return new Timing(ZoneOffset.UTC, List.of(), List.of(), false);
	}

	@Override
	public boolean draftsWholeSection(Fields section) {
		return true;
	}

}
