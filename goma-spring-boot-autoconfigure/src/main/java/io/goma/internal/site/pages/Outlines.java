package io.goma.internal.site.pages;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.internal.page.Outline;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.text.MenuText;

/** Reads a target for its title, its words and its links. */
public final class Outlines {

	private static final int MAX_HTML_LINKS = 5000;

	private static final Pattern MARKUP = Pattern
		.compile("(?is)<!--.*?(?:-->|\\z)|<(script|style|title)\\b.*?(?:</\\1|\\z)[^<>]*+>?|<[^<>]*+>");

	private static final Pattern TITLE = Pattern.compile("(?i)<title[^<>]*+>\\s*+([^<]{1,200}+)");

	private static final Pattern LINK = Pattern
		.compile("(?is)<!--.*?(?:-->|\\z)|\\b(?:href|src)\\s*+=\\s*+[\"']?([^\"'<>\\s]{1,1000}+)");

	private Outlines() {
	}

	/** That of a post has what its own file says, without the links that goma adds. */
	public static Outline of(Target target) {
		Post post = target.post();
		if (post != null) {
			return Outline.of(PostPages.of(target, ReadingListener.SILENT).body(post), "");
		}
		if (target.kind() == Target.Kind.HTML) {
			return new WebsitePage(target, ReadingListener.SILENT).outline();
		}
		Menu menu = Pages.read(target, ReadingListener.SILENT);
		if (menu != null) {
			return Outline.of(menu.page(), menu.page().title().or(() -> InfoLines.title(menu.page())).orElse(""));
		}
		ItemType type = target.entry().type().item();
		// A web site's feed and styles only repeat or dress its pages.
		boolean prose = target.entry().website() == null || target.entry().media().getSubtype().equals("plain");
		String text = ((type.equals(ItemType.TEXT) && prose) || type.equals(ItemType.HTML))
				? String.join("\n", target.entry().lines(PageSource.MAX_PAGE_SIZE, Findings.NONE)) : "";
		return type.equals(ItemType.HTML) ? ofHtml(text, Links.of(target, ReadingListener.SILENT))
				: new Outline("", text, List.of());
	}

	/** A hole needs no library for HTML. */
	private static Outline ofHtml(String html, Links links) {
		Matcher title = TITLE.matcher(html);
		return new Outline(title.find() ? MenuText.oneLine(title.group(1)).strip() : "",
				MARKUP.matcher(html).replaceAll(" "),
				LINK.matcher(html)
					.results()
					.flatMap((link) -> Stream.ofNullable(link.group(1)))
					.distinct()
					.limit(MAX_HTML_LINKS)
					.flatMap((link) -> Stream.ofNullable(links.item(link, 0)))
					.toList());
	}

}
