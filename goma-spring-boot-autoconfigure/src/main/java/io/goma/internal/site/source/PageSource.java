package io.goma.internal.site.source;

import java.util.List;

import io.goma.internal.site.findings.Problem;
import org.jspecify.annotations.Nullable;

/**
 * The lines of a page, parted into its header and its body.
 *
 * @param syntax the language of its front matter, or null if its header is bare
 * @param body the lines that are not the header's
 */
public record PageSource(Fields fields, @Nullable FieldSyntax syntax, List<String> body, @Nullable Problem problem) {

	/** The most bytes of a file that becomes a page. */
	public static final int MAX_PAGE_SIZE = 512 * 1024;

	/** Front matter comes before the header that a format has of its own. */
	public static PageSource of(List<String> lines, SourceFormat format) {
		FrontMatter matter = FrontMatter.of(lines, format.isMarkup());
		if (matter != null) {
			return new PageSource(matter.fields(), matter.syntax(), matter.body(), matter.problem());
		}
		BareHeader bare = BareHeader.of(lines, format);
		return new PageSource(bare.fields(), null, bare.body(), null);
	}

}
