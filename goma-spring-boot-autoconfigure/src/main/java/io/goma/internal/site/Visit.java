package io.goma.internal.site;

import java.lang.ref.Reference;
import java.lang.ref.WeakReference;
import java.util.List;
import java.util.Objects;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.SearchSource;
import io.goma.internal.page.Outline;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.Outlines;
import io.goma.internal.site.pages.ReadingListener;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.GeminiHeader;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.settings.SiteSettings;
import org.jsoup.nodes.Document;
import org.jspecify.annotations.Nullable;

/**
 * What a walk finds at one selector.
 *
 * @param document what a search can find of it, or null if it is only a way to others
 * @param links the selectors on this server that it leads to
 * @param user the user whose it is, on a shared machine
 */
public record Visit(SearchSource.@Nullable Document document, List<String> links, @Nullable String user) {

	private Visit(SearchSource.@Nullable Document document, List<String> links, Target target) {
		this(document, links, (target.site().settings().role() instanceof SiteSettings.User user) ? user.name() : null);
	}

	/**
	 * A user may have a page at one selector for each protocol. The first is found, and
	 * all are followed.
	 */
	static @Nullable Visit of(List<Target> targets, String selector) {
		return targets.stream()
			.flatMap((target) -> Stream.ofNullable(of(target, selector)))
			.reduce((one, other) -> new Visit((one.document != null) ? one.document : other.document,
					Stream.concat(one.links.stream(), other.links.stream()).distinct().toList(), one.user))
			.orElse(null);
	}

	/** Returns null for what a visitor cannot read, or should not be led to. */
	private static @Nullable Visit of(Target target, String selector) {
		if (!target.opens() || target.query() != null || target.entry().tree().isAnothers(target.entry().file())) {
			return null;
		}
		GeminiHeader answer = target.answer();
		if (answer != null) {
			return new Visit(null, selectors(target, Stream.ofNullable((answer.status() / 10 == 3)
					? Links.of(target, ReadingListener.SILENT).item(answer.meta(), 0) : null)), target);
		}
		if (!target.entry().verdict().listed() || target.kind() == Target.Kind.SCRIPT
				|| target.kind() == Target.Kind.FEED) {
			return null;
		}
		String own = target.item("").selector();
		return own.equals(selector) ? read(target) : new Visit(null, List.of(own), target);
	}

	private static Visit read(Target target) {
		Entry last = target.path().last();
		Outline outline = Outlines.of(target);
		// Gemini clients get a directory's gemtext index where the others get its map.
		Entry gemtext = (last.isDirectory() && target.kind() == Target.Kind.MENU) ? Menus.gemtextIndex(last) : null;
		List<String> links = selectors(target, Stream.concat(outline.links().stream(), Stream.ofNullable(gemtext)
			.map((index) -> new MenuItem(ItemType.MENU, "", target.address().withPath(index.path()).selector()))));
		if ((target.kind() == Target.Kind.INDEX || target.kind() == Target.Kind.USERS)
				&& !target.address().path().isEmpty()) {
			return new Visit(null, links, target);
		}
		String title = !outline.title().isEmpty() ? outline.title()
				: ((last.parent() != null) ? Menus.label(last) : target.address().selector());
		String text = text(target, outline);
		// The index asks for a text at once or not at all, and it is too large to keep.
		Reference<String> fresh = new WeakReference<>(text);
		return new Visit(new SearchSource.Document(target.item(title),
				text.hashCode() * 31L + target.entry().real().stat().version(),
				() -> Objects.requireNonNullElseGet(fresh.get(),
						() -> target.site().read(() -> text(target, Outlines.of(target))))),
				links, target);
	}

	/** A list has only names, which are found as those of their files. */
	private static String text(Target target, Outline outline) {
		return Stream
			.of(Stream.of(target.entry().isDirectory() ? "" : outline.text()),
					Menus.description(target.path().last()).stream(),
					Stream.ofNullable(target.post())
						.flatMap((post) -> Stream.concat(Stream.ofNullable(post.description()), post.tags().stream())))
			.flatMap((some) -> some)
			.collect(Collectors.joining("\n"));
	}

	private static List<String> selectors(Target from, Stream<MenuItem> links) {
		return links.filter(from.address().audience()::isHere).map(MenuItem::selector).distinct().toList();
	}

}
