package io.goma.internal.site.generators;

import java.time.ZoneId;
import java.util.Comparator;
import java.util.List;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.content.FileType;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.source.Fields;
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.site.source.PageHeader;
import io.goma.internal.site.source.PageSource;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * What makes a site of a folder. The methods here say what holds where nothing more is
 * known.
 */
public abstract class Generator {

	private static final Pattern INDEX = Pattern
		.compile("(?i)_?index(?:\\.([\\w-]++))?\\.(?:md|markdown|mdown|mdx|adoc|asciidoc|ad|org|rst|pandoc|pdc|html?)");

	private final DiskFile top;

	final Fields config;

	Generator(DiskFile top, Fields config) {
		this.top = top;
		this.config = config;
	}

	public DiskFile top() {
		return this.top;
	}

	/**
	 * Whether its pages are a blog's, and so keep their comments and their drafts folders
	 * to themselves.
	 */
	public boolean isBlog() {
		return true;
	}

	/** Whether it was found by its configuration. */
	public boolean isRepository() {
		return true;
	}

	public @Nullable String title() {
		return this.config.first("title", "sitename");
	}

	/** The address of its web site. */
	public @Nullable String url() {
		return this.config.first("baseurl", "base_url", "siteurl");
	}

	/**
	 * The directories that the paths of its web site start from, as names from the top.
	 * The first has its pages.
	 */
	public List<List<String>> roots() {
		return List.of(List.of());
	}

	/** Whether a directory is one in which it looks for posts. */
	public abstract boolean holdsPosts(DiskFile directory);

	/** Whether it makes a page of a file, as opposed to copying it. */
	public abstract boolean isPage(DiskFile file);

	/**
	 * Why it would leave out a file or a directory, whatever the marks in it. Null if it
	 * would not.
	 * @param isLinked says whether a published page links to a file
	 */
	public abstract @Nullable Problem whyLeftOut(DiskFile file, Predicate<DiskFile> isLinked);

	/** The fields that a page has unless it says otherwise. */
	public Fields defaults(DiskFile page) {
		return Fields.NONE;
	}

	/** The cascades that hold for all pages. */
	public List<Fields> cascades() {
		return List.of();
	}

	public Timing timing() {
		return new Timing(ZoneId.systemDefault(), List.of(Timing.RELEASE, List.of("date")), Timing.EXPIRY, isBlog());
	}

	/**
	 * Whether a page's own date can keep it back. A line such as {@code Date:} may
	 * announce an event, unless a generator is known to read it.
	 */
	public boolean waitsForDate(DiskFile page) {
		return header(page).hasFrontMatter() || isRepository();
	}

	public HiddenText.Liquid liquid(PageSource page) {
		return HiddenText.Liquid.NOWHERE;
	}

	/** What comes before the path of a link that makes it publish a file. */
	public @Nullable Pattern linkStart() {
		return null;
	}

	/**
	 * Whether a page stands for its directory: for a bundle as {@code index}, and for a
	 * section as {@code _index}.
	 */
	public boolean isIndex(DiskFile file) {
		Matcher name = INDEX.matcher(file.name());
		return name.matches() && (name.group(1) == null || isLanguage(name.group(1))) && isPage(file);
	}

	boolean isLanguage(String code) {
		return true;
	}

	/** Whether the pages of a section are left out when its own is a draft. */
	public boolean draftsWholeSection(Fields section) {
		return false;
	}

	/** Whether another page in a bundle is published. */
	public InBundle inBundle() {
		return InBundle.AS_A_PAGE;
	}

	/** A file's path below the directory of pages that it is in. */
	public List<String> contentPath(DiskFile file) {
		List<String> path = path(file);
		return roots().stream()
			.filter((root) -> isUnder(path, root))
			.map((root) -> path.subList(root.size(), path.size()))
			.min(Comparator.comparingInt(List::size))
			.orElse(path);
	}

	List<String> path(DiskFile file) {
		return file.namesFrom(this.top);
	}

	static List<String> names(String path) {
		return Stream.of(StringUtils.tokenizeToStringArray(path, "/")).filter((name) -> !name.equals(".")).toList();
	}

	static boolean isUnder(List<String> path, List<String> directory) {
		return path.size() >= directory.size() && path.subList(0, directory.size()).equals(directory);
	}

	static boolean isUnderAny(List<String> path, List<List<String>> directories) {
		return directories.stream().anyMatch((directory) -> isUnder(path, directory));
	}

	/**
	 * Whether a file is in one of some directories, or is a directory on the way to one.
	 */
	boolean reaches(DiskFile file, List<List<String>> directories) {
		List<String> path = path(file);
		return directories.stream()
			.anyMatch((directory) -> isUnder(path, directory.subList(0, Math.min(path.size(), directory.size()))));
	}

	static boolean isDirectory(DiskFile file) {
		DiskFile real = file.real();
		return real != null && real.isDirectory();
	}

	static PageHeader header(DiskFile file) {
		DiskFile real = file.real();
		return (real != null && real.isFile()) ? PageHeader.of(real) : PageHeader.NONE;
	}

	static boolean isPicture(DiskFile file) {
		FileType type = FileType.byName(file.name());
		return type != null && type.media().getType().equals("image");
	}

	/** What becomes of a page that lies in another's bundle. */
	public enum InBundle {

		AS_A_PAGE, AS_A_FILE_IF_NAMED, NEVER

	}

}
