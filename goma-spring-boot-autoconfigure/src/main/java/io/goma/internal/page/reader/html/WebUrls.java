package io.goma.internal.page.reader.html;

import java.util.Comparator;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import org.jsoup.nodes.Attribute;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.jsoup.nodes.Range;
import org.jsoup.parser.Parser;
import org.jspecify.annotations.Nullable;

/** Replaces the URLs in HTML or CSS, and leaves every other character as it is. */
public final class WebUrls {

	private static final Set<String> LINKS = Set.of("action", "data", "data-src", "href", "poster", "src",
			"xlink:href");

	private static final Pattern IN_CSS = Pattern
		.compile("(?i)(?:url\\(|@import(?=\\s*+['\"]))\\s*+(?:\"([^\"]*+)|'([^']*+)|([^\\s)\"']++))");

	private static final Pattern IN_SOURCES = Pattern.compile("(?:^|,)\\s*+([^\\s,]++)");

	private static final Pattern IN_REFRESH = Pattern.compile("(?i)url\\s*+=\\s*+['\"]?([^'\"]++)");

	/** Every link repeats it, so a longer one is ignored. */
	private static final int MAX_BASE = 500;

	private WebUrls() {
	}

	/** Gives each URL of a document what its {@code base} element puts in front. */
	static UnaryOperator<String> against(Document document) {
		String written = document.head().select("base[href]").attr("href").strip();
		String base = (written.length() > MAX_BASE) ? ""
				: written.replaceFirst("//[^/]++$", "$0/").replaceFirst("(?<![^/])[^/]*+$", "");
		return (url) -> (url.startsWith("/") || url.startsWith("#") || Urls.isAbsolute(url)) ? url : base + url;
	}

	/** The function returns null for a URL that is to stay. */
	public static String inHtml(String html, Function<String, @Nullable String> change) {
		Document document = Parsed.of(Parser.htmlParser().setTrackPosition(true), html, "").document();
		UnaryOperator<String> base = against(document);
		Function<String, @Nullable String> url = (link) -> change.apply(base.apply(link.strip()));
		SortedMap<Range, String> edits = new TreeMap<>(Comparator.comparingInt(Range::startPos));
		for (Element element : document.getAllElements()) {
			for (Attribute attribute : element.attributes()) {
				String name = attribute.getKey();
				String value = attribute.getValue();
				String changed = LINKS.contains(name) ? url.apply(value) : switch (name) {
					case "srcset", "data-srcset" -> replace(IN_SOURCES, value, url);
					case "style" -> inCss(value, url);
					case "content" -> element.hasAttr("http-equiv") ? replace(IN_REFRESH, value, url) : null;
					default -> null;
				};
				if (changed != null && !changed.equals(value)) {
					edits.put(attribute.sourceRange().valueRange(), Texts.html(changed));
				}
			}
			if (element.nameIs("style")) {
				element.dataNodes().forEach((css) -> edits.put(css.sourceRange(), inCss(css.getWholeData(), url)));
			}
		}
		StringBuilder changed = new StringBuilder();
		int copied = 0;
		for (Map.Entry<Range, String> edit : edits.entrySet()) {
			if (edit.getKey().startPos() >= copied) {
				changed.append(html, copied, edit.getKey().startPos()).append(edit.getValue());
				copied = edit.getKey().endPos();
			}
		}
		return changed.append(html, copied, html.length()).toString();
	}

	public static String inCss(String css, Function<String, @Nullable String> change) {
		return replace(IN_CSS, css, change);
	}

	/** Changes the first group that took part in each match. */
	public static String replace(Pattern pattern, String text, Function<String, @Nullable String> change) {
		StringBuilder changed = new StringBuilder();
		int copied = 0;
		for (Matcher found = pattern.matcher(text); found.find();) {
			int group = IntStream.rangeClosed(1, found.groupCount())
				.filter((each) -> found.start(each) >= 0)
				.findFirst()
				.orElseThrow();
			changed.append(text, copied, found.start(group))
				.append(Objects.requireNonNullElse(change.apply(found.group(group)), found.group(group)));
			copied = found.end(group);
		}
		return changed.append(text, copied, text.length()).toString();
	}

}
