package io.goma.internal.site.export;

import java.util.ArrayList;
import java.util.List;
import java.util.function.BiFunction;
import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import io.goma.MenuItem;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Points the links in gemtext, HTML and style sheets at the exported files, and changes
 * nothing else.
 *
 * @param links those of the file
 */
record FileLinks(Links links, SiteAddress.Audience audience, ExportedLinks exported) {

	/** A larger file is copied as it is. */
	static final int MAX_SIZE = GemtextReader.MAX_LENGTH;

	private static final Pattern MARKUP = Pattern.compile(
			"(?is)<!--.*?(?:-->|\\z)|(<script\\b[^<>]*+>).*?(?:</script|\\z)|(<style\\b.*?(?:</style|\\z)|<[a-z][^<>]*+>)");

	private static final Pattern LINK = Pattern.compile(
			"(?i)(?:\\s(?:href|poster|(?:data-)?src(set)?)\\s*+=|url\\(|;\\s*+url=|@import(?=\\s*+['\"]))\\s*+(?:\"([^\"]*+)|'([^']*+)|([^\\s>)\"']++))");

	private static final Pattern SOURCE = Pattern.compile("(?:^|,)\\s*+([^\\s,]++)");

	/** A link that leads to no file becomes text. */
	String gemtext(List<String> text) {
		List<String> lines = new ArrayList<>(text);
		GemtextReader.links(text).forEach((number, link) -> {
			String url = url(link.startsWith("//") ? "gemini:" + link : link);
			String line = lines.get(number - 1);
			int start = line.indexOf(link, 2);
			String label = line.substring(start + link.length());
			lines.set(number - 1, (url != null) ? line.substring(0, start) + url + label
					: " " + (label.isBlank() ? link : label.strip()));
		});
		return String.join("\n", lines) + "\n";
	}

	/** Takes and returns a byte in each character, and so keeps the file's charset. */
	String html(String html) {
		return replace(MARKUP, html, 1, (tag, found) -> css(tag));
	}

	/** The same for a style sheet, or for one tag. */
	String css(String text) {
		return replace(LINK, text, 2, (link, found) -> (found.group(1) != null)
				? replace(SOURCE, link, 1, (source, set) -> webUrl(source)) : webUrl(link));
	}

	private String webUrl(String bytes) {
		String link = Texts.decode(bytes.getBytes(ISO_8859_1)).strip();
		String url = url(link);
		return (url == null || url.equals(link)) ? bytes : new String(url.getBytes(UTF_8), ISO_8859_1);
	}

	/** A link to another server, or within the page, stays as it is. */
	private @Nullable String url(String link) {
		MenuItem item = (link.isEmpty() || link.startsWith("#")) ? null : this.links.item(link, 0);
		if (item == null || !this.audience.isHere(item)) {
			return link;
		}
		String url = this.exported.url(item);
		return (url != null) ? url + link.replaceFirst("^[^?#]*+", "") : null;
	}

	/** Replaces in each match the first group that took part, from a given one on. */
	private static String replace(Pattern pattern, String text, int firstGroup,
			BiFunction<String, MatchResult, String> replacement) {
		StringBuilder replaced = new StringBuilder();
		int copied = 0;
		for (Matcher found = pattern.matcher(text); found.find();) {
			int group = IntStream.rangeClosed(firstGroup, found.groupCount())
				.filter((each) -> found.start(each) >= 0)
				.findFirst()
				.orElse(-1);
			if (group > 0) {
				replaced.append(text, copied, found.start(group)).append(replacement.apply(found.group(group), found));
				copied = found.end(group);
			}
		}
		return replaced.append(text, copied, text.length()).toString();
	}

}
