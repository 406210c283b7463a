package io.goma.internal.page.reader.html;

import java.io.ByteArrayInputStream;
import java.nio.charset.Charset;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.text.DecodedText;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.select.Evaluator;
import org.jsoup.select.Selector;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;
import org.springframework.util.function.ThrowingSupplier;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A whole page of a web site, with its theme around its text. For one thread. */
public final class WebPage {

	/** The most bytes of one that are read. */
	public static final int MAX_SIZE = Parsed.MAX_LENGTH;

	/** Where themes put the text, the surest first. */
	private static final List<Evaluator> CONTENT = Stream
		.of(".e-content", "[itemprop=articleBody]", ".entry-content", ".post-content",
				".post-body, .article-content, .article-entry, .article-body", "article", "article:has(h1)",
				"main, [role=main]")
		.map(Selector::evaluatorOf)
		.toList();

	/** In a page that is not known to be a post, these may mean anything. */
	private static final List<Evaluator> POST_CONTENT = Stream
		.concat(CONTENT.stream(), Stream.of("#content", ".content").map(Selector::evaluatorOf))
		.toList();

	/** After a longer wait, the page was meant to be read. */
	private static final Pattern REFRESH = Pattern
		.compile("(?i)\\s*+(?:10|\\d)(?:\\.\\d++)?\\s*+[;,]\\s*+(?:url\\s*+=\\s*+)?['\"]?([^'\"]++).*");

	/** A page with more characters than this does more than redirect. */
	private static final int MAX_NOTICE = 400;

	/** The start of a page, in which it must declare its charset. */
	private static final int DECLARATION = 4096;

	private final Parsed parsed;

	private final Document document;

	private final UnaryOperator<String> base;

	/** The charset is for a page that is not Unicode, and names none. */
	public WebPage(byte[] html, Charset otherwise) {
		Charset declared = ThrowingSupplier
			.of(() -> Jsoup.parse(new ByteArrayInputStream(html, 0, DECLARATION), null, "").charset())
			.get();
		Parsed parsed = Parsed
			.html(DecodedText.of(html, MAX_SIZE, declared.equals(UTF_8) ? otherwise : declared).text(), "");
		this.parsed = new Parsed(parsed.document(), parsed.whole() && html.length < MAX_SIZE);
		this.document = parsed.document();
		this.base = WebUrls.against(this.document);
	}

	/** Where it sends its visitors, if that is all that it does. */
	public @Nullable String redirect() {
		Matcher refresh = REFRESH.matcher(this.document.select("meta[http-equiv=refresh]").attr("content"));
		return (refresh.matches()
				&& Elements.text(this.document.body()).strip().replaceAll("\\s++", " ").length() < MAX_NOTICE)
						? this.base.apply(refresh.group(1).strip()) : null;
	}

	/** The URLs that it gives as its own. */
	public List<String> addresses() {
		return Stream.concat(urls("link[rel=canonical]", "href"), urls("meta[property=og:url]", "content")).toList();
	}

	public List<String> feeds() {
		return urls("link[type~=(?i)(atom|rss)\\+xml]", "href").toList();
	}

	/** The URLs of its style sheets, icons and scripts. */
	public List<String> parts() {
		return Stream.concat(urls("link[href]", "href"), urls("script[src]", "src")).toList();
	}

	private Stream<String> urls(String query, String attribute) {
		return this.document.select(query).stream().map((element) -> this.base.apply(element.attr(attribute).strip()));
	}

	/** All that a visitor can click on, as URLs with their labels. */
	public Map<String, String> links() {
		Map<String, String> links = new LinkedHashMap<>();
		for (Element link : this.document.select("a[href], area[href], frame[src]")) {
			String url = link.attr(link.nameIs("frame") ? "src" : "href").strip();
			if (!url.isEmpty() && !url.startsWith("#")) {
				links.merge(this.base.apply(url), Stream
					.of(link.text(), link.attr("aria-label"), link.attr("title"), link.select("[alt]").attr("alt"))
					.filter(StringUtils::hasText)
					.findFirst()
					.orElse(""), (first, second) -> first.isEmpty() ? second : first);
			}
		}
		return links;
	}

	/**
	 * Takes the theme away, and so is the last thing to ask.
	 * @param title its title in the site's feed, or else empty
	 * @param whole whether it is a home page, whose text may stand anywhere
	 * @param targets gives the item for a link, or null to leave it text
	 * @param isDead says whether a URL is one of the site's, and leads to nothing
	 */
	public Text text(String title, boolean whole, Function<String, @Nullable MenuItem> targets,
			Predicate<String> isDead) {
		// A page that the feed does not know may be of any kind, and must keep most of
		// its words.
		int least = title.isEmpty() ? ThemeMarkup.prose(this.document.body()) / 2 : 0;
		Element content = (whole ? List.<Evaluator>of() : (title.isEmpty() ? CONTENT : POST_CONTENT)).stream()
			.map(this.document::select)
			.filter((found) -> !found.isEmpty() && found.get(0).hasText()
					&& found.stream().skip(1).allMatch((other) -> other.parents().contains(found.get(0))))
			.map((found) -> found.get(0))
			.filter((found) -> least == 0 || ThemeMarkup.prose(found) >= least)
			.findFirst()
			.orElse(this.document.body());
		ThemeMarkup.undo(content, (url) -> isDead.test(this.base.apply(url)));
		String stated = title.isEmpty() ? this.document.title() : title;
		// The title of a window also names the site, which the page's heading does not.
		Element heading = content.selectFirst("h1, h2");
		boolean repeats = heading != null && heading.hasText()
				&& (title.isEmpty() ? heading.nameIs("h1") && (stated.isEmpty() || stated.contains(heading.text()))
						: title.equals(heading.text()));
		if (heading != null && repeats) {
			stated = heading.text();
			heading.remove();
		}
		else if (title.isEmpty()) {
			stated = this.document.select("h1")
				.eachText()
				.stream()
				.filter(stated::startsWith)
				.findFirst()
				.orElse(stated);
		}
		return new Text(stated,
				this.parsed.article(content,
						new HtmlLinks((url) -> targets.apply(this.base.apply(url)), (picture) -> true)),
				!content.nameIs("article") && content.select("article").size() > 1);
	}

	/**
	 * What a page is there to say.
	 *
	 * @param title its title, or empty
	 * @param quotesOthers whether it is a list of other pages' texts
	 */
	public record Text(String title, Block.Article article, boolean quotesOthers) {

	}

}
