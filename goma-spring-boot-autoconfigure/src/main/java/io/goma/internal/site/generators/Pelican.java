package io.goma.internal.site.generators;

import java.time.ZoneOffset;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.source.Fields;
import io.goma.internal.site.source.Switches;
import io.goma.internal.site.source.WrittenDate;
import io.goma.internal.text.Glob;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * Pelican publishes the articles and pages that have their metadata, its static paths,
 * and the files that pages link to.
 */
final class Pelican extends Generator {

	/** The settings without which nobody can tell what is private. */
	private static final List<String> DECISIVE = List.of("PATH", "ARTICLE_PATHS", "ARTICLE_EXCLUDES", "PAGE_PATHS",
			"PAGE_EXCLUDES", "STATIC_EXCLUDES", "IGNORE_FILES", "DEFAULT_METADATA", "READERS", "WITH_FUTURE_DATES");

	private static final Set<String> PAGES = Set.of("md", "markdown", "mkd", "mdown", "rst", "html", "htm");

	private static final Pattern LINK_START = Pattern.compile("[{|](?:static|attach|filename)[}|]");

	private final List<String> content;

	private Pelican(DiskFile top, Fields config) {
		super(top, config);
		this.content = names(
				Objects.requireNonNullElse(config.first("path"), (top.child("content") != null) ? "content" : ""));
	}

	/**
	 * Throws {@link IllegalArgumentException} if only Python could tell what is
	 * published.
	 */
	static Pelican of(DiskFile top, String python) {
		PythonAssignments settings = new PythonAssignments(python);
		DECISIVE.forEach((name) -> Assert.isTrue(settings.isKnown(name),
				() -> "pelicanconf.py may set " + name + " by code, which goma does not run"));
		Fields config = settings.fields();
		Assert.isTrue(
				!python.contains("<status>")
						&& (settings.isKnown("EXTRA_PATH_METADATA") || !python.matches("(?is).*\\bstatus\\b.*"))
						&& config.all()
							.stream()
							.noneMatch((field) -> field.name().equals("default_metadata")
									&& field.value() instanceof List<?> pairs && !pairs.isEmpty()),
				"pelicanconf.py may give pages a status in a way that goma does not read");
		return new Pelican(top, config);
	}

	@Override
	public List<List<String>> roots() {
		return List.of(this.content);
	}

	@Override
	public boolean holdsPosts(DiskFile directory) {
		return reaches(directory, roots()) && !isOutput(directory);
	}

	private boolean isOutput(DiskFile file) {
		return isUnder(path(file), names(Objects.requireNonNullElse(this.config.first("output_path"), "output")));
	}

	private boolean isIn(DiskFile file, String kind, String usual) {
		List<String> path = contentPath(file);
		return isUnderAny(path, paths(kind + "_paths", List.of(names(usual))))
				&& !isUnderAny(path, paths(kind + "_excludes", List.of()));
	}

	private List<List<String>> paths(String setting, List<List<String>> usual) {
		return this.config.all()
			.stream()
			.filter((field) -> field.name().equals(setting))
			.findFirst()
			.map((field) -> field.items().stream().map((path) -> names(path.toString())).toList())
			.orElse(usual);
	}

	@Override
	public boolean isPage(DiskFile file) {
		if (!PAGES.contains(file.extension()) || this.config.has("readers." + file.extension())
				|| !isUnder(path(file), this.content)) {
			return false;
		}
		Fields fields = header(file).fields().orElse(defaults(file));
		boolean dated = fields.has("date") || this.config.first("default_date") != null
				|| WrittenDate.inName(file.name()) != null
				|| (this.config.first("path_metadata", "filename_metadata") != null
						&& WrittenDate.inText(String.join("/", path(file))) != null);
		return fields.has("title") && (isIn(file, "page", "pages") || (dated && isIn(file, "article", "")
				&& !isUnderAny(contentPath(file), paths("page_paths", List.of(names("pages"))))));
	}

	@Override
	public @Nullable Problem whyLeftOut(DiskFile file, Predicate<DiskFile> isLinked) {
		if (!holdsPosts(file)) {
			return Problem.withheld("it is no part of Pelican's site",
					"To publish it, move it into the directory that PATH names.");
		}
		if (this.config.values("ignore_files")
			.stream()
			.anyMatch((glob) -> contentPath(file).stream().anyMatch((name) -> Glob.matchesText(glob, name)))) {
			return Problem.withheld("Pelican's IGNORE_FILES names it", "To publish it, change that setting.");
		}
		if (isPage(file)) {
			return header(file).fields()
				.orElse(defaults(file))
				.values("status")
				.stream()
				.allMatch((status) -> status.matches("(?i)published|hidden|draft|skip")) ? null
						: Problem.unsure("Pelican does not know its status",
								"Write Status: published or Status: draft.");
		}
		if (isDirectory(file) || isIn(file, "static", "images") || isLinked.test(file)) {
			return null;
		}
		return PAGES.contains(file.extension())
				? Problem.withheld("Pelican would make no page of it",
						"To publish it, give it a title and a date, in a folder that is not excluded.")
				: Problem.withheld("Pelican would not copy it",
						"To publish it, link to it with {static}, or add it to STATIC_PATHS.");
	}

	@Override
	public Fields defaults(DiskFile page) {
		List<String> path = contentPath(page).stream().map((name) -> name.toLowerCase(Locale.ROOT)).toList();
		return Stream
			.concat(this.config.within("extra_path_metadata")
				.filter((field) -> isUnder(path, names(field.name())))
				.sorted(Comparator.comparing((field) -> -field.name().length()))
				.flatMap(Fields.Field::tables), this.config.tables("default_metadata").stream())
			.reduce(Fields.NONE, Fields::orElse);
	}

	@Override
	public Timing timing() {
		boolean waits = Switches.isOff(this.config.first("with_future_dates"));
		return new Timing(Timing.zone(this.config.first("timezone"), ZoneOffset.UTC),
				waits ? List.of(List.of("date")) : List.of(), List.of(), waits);
	}

	@Override
	public boolean waitsForDate(DiskFile page) {
		return !isIn(page, "page", "pages");
	}

	@Override
	public Pattern linkStart() {
		return LINK_START;
	}

	@Override
	public boolean isIndex(DiskFile file) {
		return false;
	}

}
