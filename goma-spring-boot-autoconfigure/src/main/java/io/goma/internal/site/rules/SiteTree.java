package io.goma.internal.site.rules;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.site.disk.Changes;
import io.goma.internal.site.disk.Disk;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.disk.FileNames;
import io.goma.internal.site.disk.RootAccess;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.generators.Generator;
import io.goma.internal.site.settings.SiteSettings;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * The files below one real root, each as the {@link Rules} judge it. Nothing else in goma
 * reaches a site's files.
 */
public final class SiteTree {

	/** The one dot name that is sent. */
	static final String WELL_KNOWN = ".well-known";

	private static final Object CONTROL_FILE = new Object();

	private final SiteSettings settings;

	private final Place place;

	private final Entry root;

	/** The root of the main site if this one lies within it, and otherwise its own. */
	final DiskFile outerRoot;

	final Changes changes;

	final Findings findings;

	SiteTree(SiteSettings settings, Place place, Changes changes, Findings findings) throws IOException {
		this.settings = settings;
		this.place = place;
		this.changes = changes;
		this.findings = findings;
		Disk disk = new Disk(place.top(),
				(settings.role() instanceof SiteSettings.User user) ? user.access() : RootAccess.of(place.top()),
				changes, settings.options().charset());
		DiskFile root = disk.at(place.root());
		DiskFile outer = disk.at(Objects.requireNonNullElse(place.outerRoot(), place.root()));
		if (root == null || outer == null || !root.isDirectory()) {
			throw new NoSuchFileException(place.root().toString());
		}
		this.root = new Entry(this, root, root, Verdict.PUBLISHED);
		this.outerRoot = outer;
	}

	public SiteSettings settings() {
		return this.settings;
	}

	Place place() {
		return this.place;
	}

	public Changes changes() {
		return this.changes;
	}

	public Entry root() {
		return this.root;
	}

	/**
	 * What programs ask for at the top of a site may be among its generator's static
	 * files.
	 */
	public SitePath follow(String path) {
		SitePath top = new SitePath(List.of(this.root), List.of());
		SitePath asked = top.follow(path);
		Generator generator = (!asked.isOpen() && (path.equals("robots.txt") || path.startsWith(WELL_KNOWN + "/")))
				? this.root.generator() : null;
		return (generator == null || !isRoot(generator.top())) ? asked
				: generator.roots()
					.stream()
					.map((names) -> top.follow(String.join("/", names) + "/" + path))
					.filter(SitePath::isOpen)
					.findFirst()
					.orElse(asked);
	}

	boolean isRoot(DiskFile file) {
		return file.equals(this.root.real());
	}

	boolean isBlogRoot(DiskFile directory) {
		return this.place.blogs().contains(directory.path()) || (isRoot(directory) && this.settings.isPhlog());
	}

	/**
	 * Whether a file belongs to a phlog that is served apart, and is that phlog's to
	 * speak of.
	 */
	public boolean isAnothers(DiskFile file) {
		return !this.settings.isPhlog() && this.place.blogs()
			.stream()
			.anyMatch((blog) -> file.path().startsWith(blog) && !file.path().equals(blog));
	}

	boolean hasNamedScripts() {
		return this.settings.role() instanceof SiteSettings.Hole || this.place.outerRoot() != null;
	}

	/** The entry of a file below the root. */
	Entry entry(DiskFile file) {
		if (isRoot(file)) {
			return this.root;
		}
		return (file.name().startsWith(".") && !file.name().equals(WELL_KNOWN))
				? new Entry(this, file, file, Verdict.SILENT) : file.remember(Entry.class, () -> judge(file));
	}

	/**
	 * The same for a file that shapes a menu, and so may have a dot name. No selector
	 * leads to such an entry.
	 */
	Entry controlFile(DiskFile file) {
		return file.name().startsWith(".") ? file.remember(CONTROL_FILE, () -> judge(file)) : entry(file);
	}

	private Entry judge(DiskFile file) {
		Entry directory = file.isWithin(this.root.real()) ? entry(file.directory()) : null;
		if (directory == null || !(directory.isPublished() || directory.isScript()) || file.mode() == null) {
			return new Entry(this, file, file, Verdict.SILENT);
		}
		DiskFile real = file.real();
		Entry entry = (real == null || !real.isWithin(this.root.real()))
				? new Entry(this, file, file,
						Verdict.withheld(Problem.unsure("this link leads to nothing, or out of the root",
								"Put a copy in its place.")))
				: new Entry(this, file, real, verdict(
						new Candidate(this, file, real, Folder.of(this, file.directory()), directory.isScript()),
						directory));
		Problem reason = entry.verdict().reason();
		if (reason != null) {
			report(file, reason);
		}
		return entry;
	}

	private Verdict verdict(Candidate file, Entry directory) {
		Verdict target = file.file().equals(file.real()) ? Verdict.PUBLISHED : entry(file.real()).verdict();
		if (target.status() == Verdict.Status.WITHHELD || target.status() == Verdict.Status.REDIRECT) {
			return leadingTo(target);
		}
		Verdict own = Rules.judge(file);
		if (own.status() != Verdict.Status.PUBLISHED) {
			return own;
		}
		return (target.status() != Verdict.Status.PUBLISHED) ? leadingTo(target)
				: ((target.listed() && directory.verdict().listed()) ? own : Verdict.UNLISTED);
	}

	private static Verdict leadingTo(Verdict target) {
		return new Verdict(Verdict.Status.WITHHELD, Problem
			.withheld("this link leads to something that is not published", "To publish it, put a copy in its place."),
				target.answer(), false);
	}

	/** Tells the keeper something of a file. */
	public void report(DiskFile file, Problem problem) {
		if (!isAnothers(file)) {
			this.findings.add(name(file), 0, problem);
		}
	}

	/** A file's path as its keeper knows it: from the root, if it is below that. */
	public String name(DiskFile file) {
		return !file.isWithin(this.root.real()) ? FileNames.text(file.path())
				: Stream
					.concat(Stream.of(this.settings.role().label()).filter(StringUtils::hasText),
							file.namesFrom(this.root.real()).stream())
					.collect(Collectors.joining("/"));
	}

	/**
	 * Where a site is, in real paths.
	 *
	 * @param outerRoot that of the main site, if it lies within that
	 * @param top the highest directory that may have a say in what is published
	 */
	record Place(Path root, @Nullable Path outerRoot, Path top, List<Path> blogs) {
	}

}
