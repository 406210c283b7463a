package io.goma.internal.site.generators;

import java.time.ZoneId;
import java.util.ArrayList;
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
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.site.source.Switches;
import io.goma.internal.text.Glob;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * Jekyll copies whatever it is not told to leave out, such as notes and the settings of
 * other tools. Of those files, only the blog's assets are published here.
 */
final class Jekyll extends Generator {

	static final String POSTS = "_posts";

	static final Problem SPECIAL = Problem.withheld("Jekyll leaves out a name that starts with an underscore",
			"To publish it, rename it or its folder.");

	static final Problem UNDATED = Problem.withheld("Jekyll takes a file in _posts only if its name starts with a date",
			"To publish it, start its name with YYYY-MM-DD-.");

	private static final Pattern DATED = Pattern.compile("\\d{2,4}-\\d\\d?-\\d\\d?-.*");

	private static final Pattern LINK_START = Pattern
		.compile("]\\(<?|]: ++|(?:href|src)=[\"']?|}}|\\{%-? *+link ++|\\{\\{-? *+[\"']");

	private static final Set<String> ASSETS = Set.of("assets", "images", "img", "static", "media", "uploads",
			"downloads", "files");

	private static final List<String> EXCLUDED = List.of("gemfiles", "Gemfile", "node_modules", "vendor/bundle/",
			"vendor/cache/", "vendor/gems/", "vendor/ruby/");

	private final List<String> source;

	Jekyll(DiskFile top, Fields config) {
		super(top, config);
		this.source = names(Objects.requireNonNullElse(config.first("source"), ""));
	}

	@Override
	public @Nullable String title() {
		return this.config.first("title", "name");
	}

	@Override
	public @Nullable String url() {
		return this.config.first("url");
	}

	@Override
	public List<List<String>> roots() {
		return List.of(this.source);
	}

	@Override
	public boolean holdsPosts(DiskFile directory) {
		return collection(directory) != null;
	}

	/** The collection that a file is in, if that is one whose pages are written. */
	private @Nullable String collection(DiskFile file) {
		return contentPath(file).stream()
			.filter(this::isCollection)
			.map((name) -> name.substring(1))
			.findFirst()
			.orElse(null);
	}

	private boolean isCollection(String name) {
		return name.equals(POSTS) || (name.startsWith("_") && Switches
			.isOn(this.config.first("collections." + name.substring(1).toLowerCase(Locale.ROOT) + ".output")));
	}

	@Override
	public boolean isPage(DiskFile file) {
		SourceFormat format = SourceFormat.of(file.name());
		return contentPath(file).contains(POSTS) ? format != SourceFormat.NONE
				: format.isMarkup() && header(file).hasFrontMatter();
	}

	@Override
	public @Nullable Problem whyLeftOut(DiskFile file, Predicate<DiskFile> isLinked) {
		List<String> path = contentPath(file);
		if (!reaches(file, roots())
				|| isUnder(path(file), names(Objects.requireNonNullElse(this.config.first("destination"), "_site")))) {
			return Problem.withheld("it is not among Jekyll's sources", "To publish it, move it there.");
		}
		for (int i = 1; i <= path.size(); i++) {
			Problem problem = whyFiltered(String.join("/", path.subList(0, i)), path.get(i - 1));
			if (problem != null) {
				return problem;
			}
		}
		if (isDirectory(file) || isPicture(file)) {
			return null;
		}
		if (path.contains(POSTS)) {
			return (DATED.matcher(file.name()).matches() && isPage(file)) ? null : UNDATED;
		}
		if (isPage(file)) {
			return null;
		}
		DiskFile real = file.real();
		if (real != null && new String(real.read(3), ISO_8859_1).equals("---")) {
			return Problem.withheld("it is a template, which goma does not run",
					"To publish it, serve the site that Jekyll builds.");
		}
		return (ASSETS.contains(path.get(0)) || file.extension().equals("html")
				|| isIncluded(String.join("/", path), file.name()) || isLinked.test(file)) ? null
						: Problem.withheld("it is neither a page nor one of the blog's assets",
								"To publish it, link to it from a page, or move it into assets.");
	}

	private @Nullable Problem whyFiltered(String path, String name) {
		if (isIncluded(path, name)) {
			return null;
		}
		if (Stream.concat(EXCLUDED.stream(), this.config.values("exclude").stream())
			.anyMatch((pattern) -> matches(pattern, path))) {
			return Problem.withheld("Jekyll's exclude names it", "To publish it, name it under include.");
		}
		return (name.matches("[_#~].*") && !isCollection(name) && !path.equals(this.config.first("collections_dir")))
				? SPECIAL : null;
	}

	private boolean isIncluded(String path, String name) {
		return this.config.values("include")
			.stream()
			.anyMatch((pattern) -> Glob.matchesText(pattern, name) || names(pattern).equals(names(path)));
	}

	/** To Jekyll, the start of a path is enough. */
	private static boolean matches(String pattern, String path) {
		String relative = pattern.replaceFirst("^\\.?/", "");
		return (path + "/").startsWith(relative) || Glob.matchesText(relative, path);
	}

	/** The narrowest scope counts, and among equals the last. */
	@Override
	public Fields defaults(DiskFile page) {
		String path = String.join("/", contentPath(page));
		String type = Objects.requireNonNullElse(collection(page), "pages");
		List<Fields> sets = new ArrayList<>(this.config.tables("defaults"));
		sets.removeIf((set) -> !set.values("scope.type").stream().allMatch(type::equals) || !set.values("scope.path")
			.stream()
			.allMatch((scope) -> matches(scope, path) || Glob.matchesText(scope + "/*", path)));
		sets.sort(Comparator.comparing((Fields set) -> Objects.toString(set.first("scope.path"), "").length())
			.thenComparing((set) -> set.has("scope.type")));
		return sets.stream()
			.flatMap((set) -> set.tables("values").stream())
			.reduce(Fields.NONE, (wider, narrower) -> narrower.orElse(wider));
	}

	@Override
	public Timing timing() {
		boolean future = Switches.isOn(this.config.first("future"));
		return new Timing(Timing.zone(this.config.first("timezone"), ZoneId.systemDefault()),
				future ? List.of() : List.of(List.of("date")), Timing.EXPIRY, !future);
	}

	@Override
	public boolean waitsForDate(DiskFile page) {
		return collection(page) != null;
	}

	@Override
	public HiddenText.Liquid liquid(PageSource page) {
		return Switches.isOff(page.fields().first("render_with_liquid")) ? HiddenText.Liquid.NOWHERE
				: HiddenText.Liquid.EVERYWHERE;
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
