package io.goma.internal.page.writer;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.Base64;
import java.util.Locale;
import java.util.Optional;
import java.util.StringJoiner;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.text.Digests;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

import org.springframework.core.io.ClassPathResource;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The frame of every page that goma generates: one style sheet and no scripts. */
public final class HtmlFrame {

	/** What follows the body. */
	public static final String END = "</body></html>\n";

	private static final String STYLE = style();

	private static final String STYLE_HASH = "'sha256-"
			+ Base64.getEncoder().encodeToString(Digests.sha256(STYLE.getBytes(UTF_8))) + "'";

	private HtmlFrame() {
	}

	/**
	 * What a page may load. A site's own style sheet may have fonts and pictures from
	 * where it comes from.
	 * @param mayLeave whether a form may lead to a login on another site
	 */
	public static String policy(boolean pictures, @Nullable String stylesheet, boolean mayLeave) {
		String origin = (stylesheet == null) ? "" : (stylesheet.startsWith("/") ? " 'self'"
				: " " + stylesheet.substring(0, stylesheet.indexOf('/', "https://".length())));
		String images = pictures ? " 'self' https:" : origin;
		return "default-src 'none'; style-src " + STYLE_HASH + origin + (mayLeave ? "" : "; form-action 'self'")
				+ "; base-uri 'none'; frame-ancestors 'none'" + (images.isEmpty() ? "" : "; img-src" + images)
				+ (origin.isEmpty() ? "" : "; font-src" + origin);
	}

	/** Returns a page up to the start of its body. */
	public static String start(String title, @Nullable Locale language, @Nullable String stylesheet) {
		return """
				<!DOCTYPE html>
				<html%s><head><meta charset="utf-8">
				<meta name="viewport" content="width=device-width, initial-scale=1">
				<meta name="referrer" content="same-origin">
				<title>%s</title>
				<style>%s</style>%s
				</head><body>
				""".formatted((language != null) ? " lang=\"" + language.toLanguageTag() + "\"" : "", Texts.html(title),
				STYLE,
				(stylesheet != null) ? "\n<link rel=\"stylesheet\" href=\"" + Texts.html(stylesheet) + "\">" : "");
	}

	/**
	 * Returns what stands between the start of the body and a page's blocks. A page of
	 * nothing but menu lines may count on columns, so it has a fixed pitch.
	 * @param navigation the HTML of the way to a page that has none of its own
	 */
	public static String open(Page page, String navigation, Destinations links) {
		String main = page.blocks().stream().allMatch(Block.Item.class::isInstance) ? "<main class=\"menu\">\n"
				: "<main>\n";
		return page.first(Block.Navigation.class)
			.map((site) -> "<nav>" + link(site.home(), links) + "</nav>\n" + main + "<article>\n")
			.orElse(navigation + main);
	}

	/** Returns all that follows a page's blocks. The form and the footnote are HTML. */
	public static String close(Page page, String form, @Nullable String footnote, Destinations links) {
		StringJoiner footer = new StringJoiner(" &middot; ", "<footer>", "</footer>\n").setEmptyValue("");
		page.first(Block.Navigation.class).ifPresent((site) -> footer.add(link(site.feed(), links)));
		Optional.ofNullable(footnote).ifPresent(footer::add);
		return (page.first(Block.Navigation.class).isPresent() ? "</article>\n" : "") + form + "</main>\n" + footer
				+ END;
	}

	private static String link(MenuItem item, Destinations links) {
		return HtmlWriter.link(links.url(item), item.label());
	}

	private static String style() {
		try {
			return new ClassPathResource("page.css", HtmlFrame.class).getContentAsString(UTF_8).replace("\r", "");
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

}
