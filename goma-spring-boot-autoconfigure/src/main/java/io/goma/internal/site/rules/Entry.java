package io.goma.internal.site.rules;

import java.nio.charset.Charset;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.content.FileType;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.disk.FileNames;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.generators.Generator;
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A file or a directory of a site, with what the rules have made of it.
 *
 * @param file its name, which may be a link
 * @param real what has its content
 * @param verdict whether it is published, a script, a redirect or withheld, and why
 */
public record Entry(SiteTree tree, DiskFile file, DiskFile real, Verdict verdict) {

	public String name() {
		return this.file.name();
	}

	public boolean isPublished() {
		return this.verdict.status() == Verdict.Status.PUBLISHED;
	}

	/** Whether its own selector runs it or, for a directory, what is in it. */
	public boolean isScript() {
		return this.verdict.status() == Verdict.Status.SCRIPT;
	}

	public boolean runs() {
		return isScript() || this.verdict.status() == Verdict.Status.MAP_SCRIPT;
	}

	public boolean isDirectory() {
		return this.real.knownMode().isDirectory();
	}

	public boolean isLink() {
		return !this.file.equals(this.real);
	}

	/** Whether it is a map, under its own name or under the one that it links to. */
	public boolean isMap() {
		return (Menus.isMap(this.file) || Menus.isMap(this.real)) && !isDirectory();
	}

	public boolean hasExtension(String extension) {
		return this.file.extension().equals(extension) || this.real.extension().equals(extension);
	}

	public Instant modified() {
		return this.real.stat().modified();
	}

	public long size() {
		return this.real.stat().size();
	}

	private Folder folder() {
		return Folder.of(this.tree, isDirectory() ? this.real : this.real.directory());
	}

	public Generator generator() {
		return folder().generator();
	}

	/** Whether it is the top of a blog's repository. */
	public boolean isRepository() {
		return generator().isRepository() && generator().top().equals(this.real);
	}

	/** Whether it is the source of a blog's page. */
	public boolean isBlogPage() {
		return !isDirectory() && generator().isBlog() && generator().isPage(this.real);
	}

	/** Whether it is one of the files of another page's bundle. */
	public boolean isAttachment() {
		Section section = folder().section();
		return section.isBundle() && !section.owners().contains(this.file)
				&& generator().inBundle() != Generator.InBundle.AS_A_PAGE;
	}

	/** The top of the web site that it is in, if it is in one. */
	public @Nullable Entry website() {
		DiskFile top = Folder.of(this.tree, isDirectory() ? this.real : this.file.directory()).website();
		return (top != null) ? this.tree.entry(top) : null;
	}

	/** Whether it is one of a web site's HTML files, which no map offers as a file. */
	public boolean isWebPage() {
		return SourceFormat.of(name()) == SourceFormat.HTML && !isDirectory() && website() != null
				&& !isOfferedAsText();
	}

	/**
	 * Whether Gopher clients get it as it is though it is gemtext or HTML, because a map
	 * has promised them that.
	 */
	public boolean isOfferedAsText() {
		return folder().mapLinks().text().contains(this.real);
	}

	/** The first list of members that stands between a visitor and it, if any does. */
	public @Nullable Members members() {
		List<DiskFile> lists = folder().closedBy();
		return lists.isEmpty() ? null : Members.of(this.tree, lists.get(0));
	}

	/** The {@code .meta} file of a directory, if it has one. */
	public Optional<MetaFile> metaFile() {
		return folder().metaFiles().stream().filter((meta) -> meta.file().directory().equals(this.real)).findFirst();
	}

	/**
	 * The type and language that a {@code .meta} file gives it, or the file that it links
	 * to.
	 */
	public @Nullable GeminiHeader header() {
		return Stream.of(this.file, this.real)
			.distinct()
			.map((each) -> MetaFile.headerOf(Folder.of(this.tree, each.directory()), each.directory(),
					List.of(each.name()), true))
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
	}

	/**
	 * What a {@code .meta} file answers for a path below this directory at which there is
	 * no file.
	 */
	public @Nullable GeminiHeader answerFor(List<String> missing) {
		GeminiHeader header = MetaFile.headerOf(folder(), this.real, missing, true);
		return (header != null && !header.isSuccess()) ? header : null;
	}

	/** The type by extension, and failing that by content. */
	public FileType type() {
		FileType named = FileType.byName(isMap() ? ".gph" : name());
		return (named != null) ? named : FileType.byContent(this.real.read(FileType.SAMPLE_SIZE));
	}

	public MimeType media() {
		MimeType own = GemtextSyntax.isName(name()) ? GemtextSyntax.TYPE : type().media();
		GeminiHeader header = header();
		return (header != null) ? header.type(own) : own;
	}

	/** The file's text up to a limit, with all that it hides. */
	DecodedText decoded(int limit) {
		GeminiHeader header = header();
		Charset own = (header != null) ? header.type(MimeTypeUtils.TEXT_PLAIN).getCharset() : null;
		return (own != null) ? DecodedText.of(this.real.read(limit), limit, own) : this.real.text(limit);
	}

	/**
	 * The lines that a visitor may read, up to a limit. If they are not in the site's
	 * charset, that is a finding.
	 */
	public List<String> lines(int limit, Findings findings) {
		String shown = PublicText.inPlaceOf(this);
		if (shown != null) {
			return shown.substring(0, Math.min(limit, shown.length())).lines().toList();
		}
		DecodedText text = decoded(limit);
		Problem.ofEncoding(text).ifPresent((problem) -> findings.add(this.tree.name(this.file), 0, problem));
		return text.lines();
	}

	/** The number of the first line that has some text, or 0. */
	public int lineOf(Pattern text) {
		List<String> lines = decoded(PageSource.MAX_PAGE_SIZE).lines();
		return IntStream.range(0, lines.size()).filter((i) -> text.matcher(lines.get(i)).find()).findFirst().orElse(-1)
				+ 1;
	}

	boolean mentions(String name) {
		return isPublished() && Pattern.compile("(?<![\\w.-])" + Pattern.quote(name) + "(?!\\w)")
			.matcher(PublicText.of(this, HiddenText.Listener.NONE).body())
			.find();
	}

	/** The directory that has its name, or null for the root. */
	public @Nullable Entry parent() {
		return this.tree.isRoot(this.file) ? null : this.tree.entry(this.file.directory());
	}

	/** The entry that has its content. */
	public Entry target() {
		return isLink() ? this.tree.entry(this.real) : this;
	}

	/**
	 * Works something out about this name, once until what it has read changes. The key
	 * says what.
	 */
	public <T extends @Nullable Object> T remember(Object key, Function<Entry, T> work) {
		return this.file.<T>remember(key, () -> work.apply(this.tree.entry(this.file)));
	}

	/**
	 * The entry of a directory that a piece of a selector means, however a client has
	 * spelled it.
	 */
	public @Nullable Entry child(String piece) {
		Entry exact = child(piece.getBytes(UTF_8));
		return (exact != null) ? exact
				: FileNames.otherReadings(piece, this.tree.settings().options().charset())
					.stream()
					.map(this::child)
					.filter(Objects::nonNull)
					.findFirst()
					.orElse(null);
	}

	@Nullable Entry child(byte[] name) {
		DiskFile child = this.real.child(name);
		return (child != null) ? this.tree.entry(child) : null;
	}

	public boolean isListable() {
		return isDirectory() && Modes.mayList(this.tree, this.real);
	}

	/**
	 * All the entries of a directory in no order, published or not. None if it cannot be
	 * listed.
	 */
	public List<Entry> children() {
		return isListable() ? everyChild() : List.of();
	}

	/**
	 * The same for the keeper, who may be told of a directory that visitors cannot list.
	 */
	public List<Entry> everyChild() {
		return this.real.isReadable() ? this.real.children().stream().map(this.tree::entry).toList() : List.of();
	}

	/**
	 * Whether listings and the search may name it. In a blog, a folder with nothing to
	 * show would only give away its name.
	 */
	public boolean isListed() {
		if (!this.verdict.listed() || !isDirectory()) {
			return this.verdict.listed();
		}
		return isPublished()
				&& (!generator().isBlog() || this.tree.isRoot(this.real) || generator().top().equals(this.real)
						|| this.real.remember(Verdict.class,
								() -> children().stream()
									.anyMatch((child) -> (child.isLink() && child.isDirectory()) ? child.isPublished()
											: child.isListed())));
	}

	/** Its path from the root, as selectors spell it. */
	public String path() {
		Deque<String> pieces = new ArrayDeque<>();
		for (DiskFile each = this.file; !this.tree.isRoot(each); each = each.directory()) {
			pieces.addFirst(FileNames.selectorPiece(each.path()));
		}
		return String.join("/", pieces);
	}

	/** Its path as its keeper knows it. */
	public String label() {
		return this.tree.name(this.file);
	}

	@Override
	public String toString() {
		return label();
	}

}
