package io.goma.internal.site.pages;

import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.Content;
import io.goma.Menu;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.PublicText;
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

/** Reads what a selector leads to as a page. */
public final class Pages {

	/** Programs read these, and may ask for HTML as they do for anything else. */
	private static final Pattern FOR_PROGRAMS = Pattern
		.compile("(?i)(?:.*/)?(?:\\.well-known/.*|(?:robots|caps|security|humans|llms|(?:app-)?ads|tw?txt)\\.txt)");

	/**
	 * The most bytes of a text that is shown within a page, since the page is kept beside
	 * it.
	 */
	private static final int MAX_TEXT = 64 * 1024;

	private Pages() {
	}

	/**
	 * The page of a target with no script's output, or null for what is only a file or is
	 * no page.
	 */
	public static @Nullable Menu read(Target target, ReadingListener listener) {
		return switch (target.kind()) {
			case MENU -> MenuReader.of(target, listener, null).read(target.entry());
			case POST -> PostPages.of(target, listener).page(Objects.requireNonNull(target.post()));
			case INDEX -> PostPages.of(target, listener).list(target);
			case USERS -> UserSites.list(target);
			case HTML -> new WebsitePage(target, listener).menu();
			case FILE, GEMTEXT -> isPage(target) ? ofFile(target, listener) : null;
			default -> null;
		};
	}

	public static Content feed(Target target, Destinations links) {
		return AtomFeed.of(PostPages.of(target, ReadingListener.SILENT), IndexPages.feedsTag(target.address().path()),
				links);
	}

	/** Whether a file can be shown as a page. */
	public static boolean isPage(Target target) {
		Entry file = target.entry();
		MimeType media = file.media();
		if (GemtextSyntax.isType(media)) {
			return true;
		}
		if (!media.equalsTypeAndSubtype(MimeTypeUtils.TEXT_PLAIN) || file.size() > PageSource.MAX_PAGE_SIZE
				|| FOR_PROGRAMS.matcher(file.path()).matches() || file.website() != null) {
			return false;
		}
		boolean prose = file.file().extension().matches("|te?xt")
				|| SourceFormat.of(file.name()) == SourceFormat.MARKDOWN;
		return target.post() != null || readsAsMarkdown(file) || (prose && file.size() <= MAX_TEXT);
	}

	private static boolean readsAsMarkdown(Entry file) {
		return SourceFormat.of(file.name()) == SourceFormat.MARKDOWN
				&& OptionalLibrary.MARKDOWN.stream().allMatch(OptionalLibrary::isPresent);
	}

	private static Menu ofFile(Target target, ReadingListener listener) {
		Entry file = target.entry();
		Links links = Links.of(target, listener);
		if (GemtextSyntax.isType(file.media())) {
			Page page = (file.size() > GemtextReader.MAX_LENGTH) ? GemtextReader.TOO_LONG
					: links.read(file.lines(GemtextReader.MAX_LENGTH, listener));
			if (page.equals(GemtextReader.TOO_LONG)) {
				listener.add(file.label(), 0, Problem
					.misread("sent to Gemini clients alone: a page is limited to 4 MB and 100,000 lines", "Split it."));
			}
			return Menu.of(page);
		}
		Post post = target.post();
		if (post != null) {
			return PostPages.of(target, listener).page(post);
		}
		if (readsAsMarkdown(file)) {
			// A picture from another server would tell that server who reads the text.
			return Menu.of(new Page(new MarkdownText(PublicText.of(file, HiddenText.Listener.NONE).body()).toArticle(
					(link) -> links.item(link, 0),
					(picture) -> picture.isLocal() && !Urls.isUrlSelector(picture.selector()))));
		}
		return Menu.of(PostPages.text(file));
	}

}
