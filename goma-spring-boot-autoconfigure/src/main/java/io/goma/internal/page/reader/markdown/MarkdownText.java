package io.goma.internal.page.reader.markdown;

import java.util.BitSet;
import java.util.List;
import java.util.function.Function;
import java.util.function.Predicate;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.reader.html.HtmlReader;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Texts;
import org.commonmark.Extension;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.ext.gfm.strikethrough.StrikethroughExtension;
import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Node;
import org.commonmark.parser.IncludeSourceSpans;
import org.commonmark.parser.Parser;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * A parsed Markdown text. It is read by way of HTML, so the HTML within it needs no
 * reader of its own. For one thread.
 */
public final class MarkdownText {

	/** The most characters in a text. */
	public static final int MAX_LENGTH = 512 * 1024;

	private static final int MAX_NESTING = 32;

	private static final int MAX_CELLS = 100_000;

	private static final List<Extension> EXTENSIONS = List.of(TablesExtension.builder().maxCells(MAX_CELLS).build(),
			FootnotesExtension.create(), StrikethroughExtension.builder().requireTwoTildes(true).build());

	private static final List<Extension> WITHOUT_TABLES = EXTENSIONS.subList(1, EXTENSIONS.size());

	private static final Parser PARSER = parser(EXTENSIONS).build();

	private final Node document;

	public MarkdownText(String source) {
		Assert.isTrue(source.length() <= MAX_LENGTH, "A Markdown text is limited to " + MAX_LENGTH + " characters");
		this.document = parse(LooseBlocks.mend(StringUtils.trimLeadingCharacter(Texts.uncoloured(source), '\uFEFF'),
				() -> parser(WITHOUT_TABLES)));
		UnclosedTags.mend(this.document);
	}

	private static Parser.Builder parser(List<Extension> extensions) {
		return Parser.builder().extensions(extensions).maxOpenBlockParsers(MAX_NESTING).maxInlineNesting(MAX_NESTING);
	}

	private static Node parse(String source) {
		try {
			return PARSER.parse(source);
		}
		catch (IllegalArgumentException ex) {
			// Too many cells: the tables stay text.
			return parser(WITHOUT_TABLES).build().parse(source);
		}
	}

	private String html(Node node) {
		return MarkdownRenderer.render(node, EXTENSIONS);
	}

	/**
	 * Which characters of a text are code. What is indented between blocks of HTML is
	 * not, since the generators of blogs take it for more HTML.
	 */
	public static BitSet code(String source) {
		BitSet code = new BitSet();
		MarkdownRenderer
			.all(parser(WITHOUT_TABLES).includeSourceSpans(IncludeSourceSpans.BLOCKS_AND_INLINES).build().parse(source))
			.filter((node) -> node instanceof Code || node instanceof FencedCodeBlock
					|| (node instanceof IndentedCodeBlock
							&& !(node.getPrevious() instanceof HtmlBlock html && isOpen(html))))
			.flatMap((node) -> node.getSourceSpans().stream())
			.forEach((span) -> code.set(span.getInputIndex(), span.getInputIndex() + span.getLength()));
		return code;
	}

	private static boolean isOpen(HtmlBlock html) {
		return html.getLiteral().matches("(?is)\\s*+<(\\w++)(?!.*</\\1>).*");
	}

	/** The text of the first-level heading that the text starts with, if it does. */
	public @Nullable String heading() {
		return (this.document.getFirstChild() instanceof Heading heading && heading.getLevel() == 1)
				? MenuText.oneLine(HtmlReader.text(html(heading))) : null;
	}

	/** Drops the opening heading if it only repeats the title. */
	public MarkdownText without(String title) {
		Node first = this.document.getFirstChild();
		if (title.equalsIgnoreCase(heading()) && !html(first).matches("(?s).*<(?:a|img) .*")) {
			first.unlink();
		}
		return this;
	}

	/** Reads the text as {@link HtmlReader#article} does. */
	public Block.Article toArticle(Function<String, @Nullable MenuItem> targets, Predicate<MenuItem> shownInPlace) {
		return HtmlReader.article(html(this.document), targets, shownInPlace);
	}

}
