package io.goma.internal.site;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.SearchSource;
import io.goma.internal.page.Outline;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.pages.IndexPages;
import io.goma.internal.site.pages.ItemTypes;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.Pages;
import io.goma.internal.site.pages.ReadingListener;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.phlog.Phlog;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.text.Urls;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * What a walk finds at one selector.
 *
 * @param document what a search can find of it, or null if it is only a way to others
 * @param links the selectors on this server that it leads to
 */
public record Visit(SearchSource.@Nullable Document document, List<String> links) {

	private static final Pattern MARKUP = Pattern
		.compile("(?is)<!--.*?(?:-->|\\z)|<(script|style|title)\\b.*?(?:</\\1|\\z)[^<>]*+>?|<[^<>]*+>");

	private static final Pattern HTML_TITLE = Pattern.compile("(?i)<title[^<>]*+>([^<]{1,200}+)");

	private static final Pattern HTML_LINK = Pattern
		.compile("(?is)<!--.*?(?:-->|\\z)|\\b(?:href|src)\\s*+=\\s*+[\"']?([^\"'<>\\s]{1,1000}+)");

	/** Returns null for what a visitor cannot read, or should not be led to. */
	static @Nullable Visit of(@Nullable Target target, String selector) {
		if (target == null || !target.opens() || target.query() != null
				|| (!target.entry().verdict().listed() && target.answer() == null)
				|| target.entry().tree().isAnothers(target.entry().file())) {
			return null;
		}
		if (target.answer() != null) {
			return new Visit(null,
					(target.answer().status() / 10 == 3) ? selectors(target, Stream.ofNullable(
							Links.of(target, Links.Syntax.URL, ReadingListener.SILENT).item(target.answer().meta(), 0)))
							: List.of());
		}
		MenuItem item = item(target, target.path().last().name());
		if (!item.selector().equals(selector)) {
			return new Visit(null, List.of(item.selector()));
		}
		return switch (target.kind()) {
			case FILE, GEMTEXT, MENU, POST, INDEX -> read(target);
			default -> null;
		};
	}

	/** Each page has one selector here, however it was linked to. */
	private static MenuItem item(Target target, String title) {
		Phlog phlog = Phlog.of(target.entry().tree());
		Post post = (target.kind() != Target.Kind.INDEX) ? target.post() : null;
		if (phlog != null && post != null) {
			return new IndexPages(phlog, target.address().withPath("")).item(post);
		}
		Entry last = target.path().last();
		boolean index = !last.isDirectory() && last.equals(Menus.index(target.path().directory().last(), false))
				&& phlog == null;
		String path = (target.kind() == Target.Kind.INDEX || target.kind() == Target.Kind.FEED)
				? target.address().path() : (index ? target.path().directory().last() : last).target().path();
		return new MenuItem((target.kind() == Target.Kind.FILE) ? ItemTypes.of(last) : ItemType.MENU, title,
				(path.isEmpty() && !target.address().mount().isEmpty()) ? target.address().mount()
						: target.address().withPath(path).selector());
	}

	private static Visit read(Target target) {
		Entry last = target.path().last();
		Post post = (target.kind() != Target.Kind.INDEX) ? target.post() : null;
		Page page = page(target, post);
		Outline outline = (page != null) ? Outline.of(page) : outlineOfFile(target);
		// Gemini clients get a directory's gemtext index where the others get its map.
		Entry gemtext = last.isDirectory() ? Menus.gemtextIndex(last) : null;
		Stream<MenuItem> links = Stream.concat(outline.links().stream(), Stream.ofNullable(gemtext)
			.filter((index) -> target.kind() == Target.Kind.MENU)
			.map((index) -> new MenuItem(ItemType.MENU, "", target.address().withPath(index.path()).selector())));
		if (target.kind() == Target.Kind.INDEX && !target.address().path().isEmpty()) {
			return new Visit(null, selectors(target, links));
		}
		String title = Optional.ofNullable(page)
			.flatMap((read) -> read.title().or(() -> InfoLines.title(read)))
			.or(() -> htmlTitle(target.entry()))
			.orElseGet(() -> (last.parent() != null) ? Menus.label(last) : target.address().selector());
		String text = text(target, post, outline);
		// The index asks for a text at once or not at all, and it is too large to keep.
		Reference<String> fresh = new WeakReference<>(text);
		return new Visit(new SearchSource.Document(item(target, title),
				text.hashCode() * 31L + (target.entry().isDirectory() ? 0 : target.entry().real().stat().version()),
				() -> Objects.requireNonNullElseGet(fresh.get(),
						() -> target.site()
							.read(() -> text(target, post,
									Optional.ofNullable(page(target, post))
										.map(Outline::of)
										.orElseGet(() -> outlineOfFile(target)))))),
				selectors(target, links));
	}

	private static @Nullable Page page(Target target, @Nullable Post post) {
		Menu menu = (post == null) ? Pages.read(target, ReadingListener.SILENT) : null;
		return (post != null) ? Pages.body(target, post) : ((menu != null) ? menu.page() : null);
	}

	/** A listing has only names, which are found as those of their files. */
	private static String text(Target target, @Nullable Post post, Outline outline) {
		boolean listing = target.entry().isDirectory();
		return Stream
			.of(Stream.of(listing ? "" : outline.text()), Menus.description(target.path().last()).stream(),
					Stream.ofNullable(post)
						.flatMap((each) -> Stream.concat(Stream.ofNullable(each.description()), each.tags().stream())))
			.flatMap((some) -> some)
			.collect(Collectors.joining("\n"));
	}

	private static Outline outlineOfFile(Target target) {
		ItemType type = target.entry().type().item();
		String text = (type.equals(ItemType.TEXT) || type.equals(ItemType.HTML))
				? String.join("\n", target.entry().lines(PageSource.MAX_PAGE_SIZE, Findings.NONE)) : "";
		Links links = Links.of(target, Links.Syntax.URL, ReadingListener.SILENT);
		return !type.equals(ItemType.HTML) ? new Outline(text, List.of())
				: new Outline(MARKUP.matcher(text).replaceAll(" "),
						HTML_LINK.matcher(text)
							.results()
							.flatMap((link) -> Stream.ofNullable(link.group(1)))
							.distinct()
							.limit(5000)
							.flatMap((link) -> Stream.ofNullable(links.item(link, 0)))
							.toList());
	}

	private static Optional<String> htmlTitle(Entry file) {
		return (file.isDirectory() || SourceFormat.of(file.name()) != SourceFormat.HTML) ? Optional.empty()
				: HTML_TITLE.matcher(String.join(" ", file.lines(8192, Findings.NONE)))
					.results()
					.map((title) -> title.group(1).strip())
					.filter(StringUtils::hasText)
					.findFirst();
	}

	private static List<String> selectors(Target from, Stream<MenuItem> links) {
		SiteAddress.Audience here = from.address().audience();
		return links
			.filter((link) -> !Urls.isUrlSelector(link.selector())
					&& (link.host().isEmpty() || link.host().equalsIgnoreCase(here.host()))
					&& (link.port() == 0 || link.port() == 70 || link.port() == here.port()))
			.map(MenuItem::selector)
			.distinct()
			.toList();
	}

}
