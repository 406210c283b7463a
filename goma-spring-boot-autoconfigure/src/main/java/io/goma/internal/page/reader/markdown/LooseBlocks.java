package io.goma.internal.page.reader.markdown;

import java.util.function.Supplier;
import java.util.regex.Pattern;

import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.SourceSpan;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;

/**
 * Mends two places where CommonMark sees raw text and the Markdown of Jekyll and Pelican
 * sees links: below an inline tag that has its line to itself, and in a link's definition
 * right below a footnote.
 */
final class LooseBlocks {

	private static final Pattern LONE_TAG = Pattern
		.compile("(?im)^ {0,3}(?=<(?:span|small|b|i|em|strong|sub|sup|mark|cite|font|u)(?: [^<>\n]*+)?>[ \t]*+$)");

	private static final Pattern DEFINITION = Pattern.compile("(?m)^ {0,3}\\[[^^\\]\n][^\\]\n]*+]: ");

	private LooseBlocks() {
	}

	/** The parser says which of the lines that look so are not code. */
	static String mend(String source, Supplier<Parser.Builder> parser) {
		if (!LONE_TAG.matcher(source).find() && !(source.contains("[^") && DEFINITION.matcher(source).find())) {
			return source;
		}
		String[] lines = source.split("\r\n|\r|\n", -1);
		MarkdownRenderer.children(parser.get().includeSourceSpans(IncludeSourceSpans.BLOCKS).build().parse(source))
			.forEach((block) -> {
				for (SourceSpan span : block.getSourceSpans()) {
					int line = span.getLineIndex();
					if (block instanceof HtmlBlock && span.equals(block.getSourceSpans().get(0))) {
						// A line that starts with text starts a paragraph.
						lines[line] = LONE_TAG.matcher(lines[line]).replaceFirst("&#32;");
					}
					else if (block instanceof FootnoteDefinition && DEFINITION.matcher(lines[line]).lookingAt()) {
						lines[line] = "\n" + lines[line];
					}
				}
			});
		return String.join("\n", lines);
	}

}
