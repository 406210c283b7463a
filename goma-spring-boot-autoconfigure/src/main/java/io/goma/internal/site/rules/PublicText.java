package io.goma.internal.site.rules;

import java.util.List;

import io.goma.internal.site.source.Fields;
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.site.source.SourceFormat;
import org.jspecify.annotations.Nullable;

/**
 * What a visitor may read of a page: its body, without its front matter and whatever its
 * author has hidden.
 *
 * @param fields its header, which is for goma and not for the visitor
 * @param liquid where its Liquid runs
 */
public record PublicText(Fields fields, String body, HiddenText.Liquid liquid) {

	/** The most bytes of a blog's page that are sent as its source. */
	static final int MAX_SIZE = 4 * 1024 * 1024;

	/** Reads a file that becomes a page. */
	public static PublicText of(Entry page, HiddenText.Listener listener) {
		return of(page, page.decoded(PageSource.MAX_PAGE_SIZE).lines(),
				SourceFormat.of(page.name()) == SourceFormat.TEXT, listener);
	}

	/**
	 * The text to send in place of a blog's source file or of a feed, or null if the file
	 * has nothing to hide.
	 */
	public static @Nullable String inPlaceOf(Entry file) {
		if (!file.isBlogPage()) {
			return OwnFeeds.mayBeOne(file) ? OwnFeeds.inPlaceOf(file) : null;
		}
		SourceFormat format = SourceFormat.of(file.real().name());
		// Of the pages that are longer, only a plain text is published at all.
		if (file.size() > MAX_SIZE) {
			return null;
		}
		List<String> lines = file.decoded(MAX_SIZE).lines();
		String body = of(file, lines, !format.isMarkup() || format == SourceFormat.GEMTEXT,
				HiddenText.Listener.NONE).body;
		return body.equals(String.join("\n", lines)) ? null : body.replaceFirst("^\\s*\n", "") + "\n";
	}

	/** Whether that reads the file. */
	public static boolean mayReplace(Entry file) {
		return file.isBlogPage() || OwnFeeds.mayBeOne(file);
	}

	/** The bare header of a plain text is a part of what it shows. */
	private static PublicText of(Entry page, List<String> lines, boolean plain, HiddenText.Listener listener) {
		SourceFormat format = SourceFormat.of(page.real().name());
		PageSource source = PageSource.of(lines, format);
		HiddenText.Liquid liquid = page.generator().isBlog() ? page.generator().liquid(source)
				: HiddenText.Liquid.NOWHERE;
		String body = String.join("\n", (plain && source.syntax() == null) ? lines : source.body());
		return new PublicText(source.fields(), HiddenText.remove(body, format, liquid, source.fields(), listener),
				liquid);
	}

}
