package io.goma.internal.site.generators;

import java.time.ZoneOffset;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.function.Predicate;
import java.util.stream.Stream;

import io.goma.internal.content.FileType;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.source.Fields;
import io.goma.internal.site.source.Switches;
import io.goma.internal.site.source.WrittenDate;
import io.goma.internal.text.Glob;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Hugo publishes {@code content} and {@code static}, or the directories that are named in
 * their place.
 */
final class Hugo extends Generator {

	private static final Set<String> PAGES = Set.of("md", "markdown", "mdown", "html", "htm", "adoc", "asciidoc", "ad",
			"org", "rst", "pandoc", "pdc", "gmi", "gemini");

	private final Set<String> languages = new HashSet<>();

	private final Set<String> disabled = new HashSet<>();

	private final List<List<String>> content;

	private final List<List<String>> statics;

	private final List<List<String>> assets;

	private final List<LimitedRegex> ignored;

	Hugo(DiskFile top, Fields config) {
		super(top, config);
		String usual = Objects.requireNonNullElse(config.first("contentdir"), "content");
		List<String> directories = new ArrayList<>();
		config.values("disablelanguages").forEach((code) -> this.disabled.add(code.toLowerCase(Locale.ROOT)));
		this.languages
			.add(Objects.requireNonNullElse(config.first("defaultcontentlanguage"), "en").toLowerCase(Locale.ROOT));
		config.within("languages").forEach((language) -> {
			String table = "languages." + language.name();
			this.languages.add(language.name());
			if (Switches.isOn(config.first(table + ".disabled"))) {
				this.disabled.add(language.name());
			}
			if (!this.disabled.contains(language.name())) {
				directories.add(Objects.requireNonNullElse(config.first(table + ".contentdir"), usual));
			}
		});
		this.content = mounted("content", directories.isEmpty() ? List.of(usual) : directories);
		this.statics = mounted("static", config.has("staticdir") ? config.values("staticdir") : List.of("static"));
		this.assets = mounted("assets", List.of(Objects.requireNonNullElse(config.first("assetdir"), "assets")));
		this.ignored = config.values("ignorefiles").stream().map(LimitedRegex::new).toList();
	}

	/** A mount takes the place of the usual directory. */
	private List<List<String>> mounted(String target, List<String> usual) {
		List<Fields> mounts = this.config.tables("module.mounts")
			.stream()
			.filter((mount) -> Objects.toString(mount.first("target"), "").startsWith(target))
			.toList();
		return (mounts.isEmpty() ? usual.stream() : mounts.stream().flatMap((mount) -> mount.values("source").stream()))
			.map(Generator::names)
			.distinct()
			.toList();
	}

	@Override
	public @Nullable String title() {
		return this.config.first("title", "languages."
				+ Objects.requireNonNullElse(this.config.first("defaultcontentlanguage"), "en") + ".title");
	}

	@Override
	public List<List<String>> roots() {
		return Stream.of(this.content, this.statics, this.assets).flatMap(List::stream).toList();
	}

	@Override
	public boolean holdsPosts(DiskFile directory) {
		return reaches(directory, this.content);
	}

	@Override
	public boolean isPage(DiskFile file) {
		return isUnderAny(path(file), this.content) && (PAGES.contains(file.extension())
				|| (file.extension().equals("txt") && WrittenDate.inName(file.name()) != null));
	}

	@Override
	public @Nullable Problem whyLeftOut(DiskFile file, Predicate<DiskFile> isLinked) {
		List<String> path = path(file);
		if (this.ignored.stream()
			.anyMatch((pattern) -> pattern.mayFind(file.path() + (isDirectory(file) ? "/" : ""))
					|| pattern.mayFind(file.path().toString()))) {
			return Problem.withheld("Hugo's ignoreFiles names it", "To publish it, change that setting.");
		}
		if (!isDirectory(file)
				&& this.config.tables("module.mounts").stream().anyMatch((mount) -> filters(mount, path))) {
			return Problem.withheld("a mount in Hugo's configuration leaves it out",
					"To publish it, change the files of that mount.");
		}
		if (isPage(file)
				&& this.disabled.contains(FileType.extension(StringUtils.stripFilenameExtension(file.name())))) {
			return Problem.withheld("its language is disabled",
					"To publish it, enable the language in Hugo's configuration.");
		}
		boolean published = isDirectory(file) ? reaches(file, roots())
				: (isUnderAny(path, this.statics) || (isUnderAny(path, this.assets) && isPicture(file))
						|| (isUnderAny(path, this.content) && !file.name().matches("#.*|_content\\..*gotmpl")));
		return published ? null
				: Problem.withheld("it is no part of Hugo's site", "To publish it, move it into content or static.");
	}

	/**
	 * A mount may name the files that it takes, and with a mark those that it does not.
	 */
	private static boolean filters(Fields mount, List<String> path) {
		List<String> source = names(Objects.toString(mount.first("source"), ""));
		Predicate<String> matches = (glob) -> Glob.matchesPath(glob.replaceFirst("^! ", ""),
				path.subList(source.size(), path.size()));
		List<String> taken = mount.values("files", "includefiles")
			.stream()
			.filter((glob) -> !glob.startsWith("! "))
			.toList();
		return isUnder(path, source) && (mount.values("files", "excludefiles")
			.stream()
			.filter((glob) -> !taken.contains(glob))
			.anyMatch(matches) || (!taken.isEmpty() && taken.stream().noneMatch(matches)));
	}

	@Override
	public List<Fields> cascades() {
		return this.config.tables("cascade");
	}

	@Override
	public Timing timing() {
		List<String> date = fields("date", List.of("date", "lastmod", "modified"));
		List<String> release = Stream
			.concat(fields("publishdate", Timing.RELEASE.subList(0, 4)).stream(), date.stream())
			.toList();
		boolean future = Switches.isOn(this.config.first("buildfuture"));
		return new Timing(Timing.zone(this.config.first("timezone"), ZoneOffset.UTC),
				future ? List.of() : List.of(release),
				Switches.isOn(this.config.first("buildexpired")) ? List.of() : fields("expirydate", Timing.EXPIRY),
				!future && release.contains(":filename"));
	}

	/** The fields that a site has chosen for a date, and then the usual ones. */
	private List<String> fields(String date, List<String> usual) {
		return Stream
			.concat(this.config.values("frontmatter." + date).stream().map((name) -> name.toLowerCase(Locale.ROOT)),
					usual.stream())
			.toList();
	}

	@Override
	boolean isLanguage(String code) {
		return this.languages.contains(code.toLowerCase(Locale.ROOT));
	}

	@Override
	public InBundle inBundle() {
		return InBundle.NEVER;
	}

}
