package io.goma.internal.page.reader.markdown;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Block;
import io.goma.internal.page.Inline;
import io.goma.internal.text.Columns;
import io.goma.internal.text.MenuText;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** Turns commonmark's tree into blocks. */
final class MarkdownBlocks {

	private static final Pattern NOT_IN_ANCHOR = Pattern.compile("[^\\p{L}\\p{N}_ -]");

	private static final Pattern NAMED_LANGUAGE = Pattern.compile(":::([\\w+#-]++).*\n");

	private final Function<String, @Nullable MenuItem> targets;

	private final Predicate<MenuItem> shownInPlace;

	/** The last character of the line so far, or 0 if a mark comes after it. */
	private int last;

	private long urlRoom = Inline.Link.MAX_URL_CHARACTERS;

	MarkdownBlocks(Function<String, @Nullable MenuItem> targets, Predicate<MenuItem> shownInPlace) {
		this.targets = targets;
		this.shownInPlace = shownInPlace;
	}

	List<Block> blocks(Node parent) {
		return Nodes.children(parent).stream().map(this::block).toList();
	}

	private Block block(Node node) {
		String code = Nodes.code(node);
		if (code != null) {
			String info = (node instanceof FencedCodeBlock fenced) ? Objects.toString(fenced.getInfo(), "") : "";
			// Python-Markdown names the language in the first line of indented code.
			Matcher named = NAMED_LANGUAGE.matcher(info.isEmpty() ? code : "");
			return named.lookingAt() ? new Block.Code(code.substring(named.end()), named.group(1))
					: new Block.Code(code, info.replaceFirst("^\\{ *\\.", "").split("[ ,{}]", 2)[0]);
		}
		if (node instanceof Heading heading) {
			// The anchor that Jekyll and Hugo give a heading, which posts link to.
			return new Block.Heading(heading.getLevel(), line(node),
					NOT_IN_ANCHOR.matcher(Nodes.text(node).toLowerCase(Locale.ROOT)).replaceAll("").replace(' ', '-'));
		}
		if (node instanceof ListBlock list) {
			return new Block.TextList(
					(list instanceof OrderedList ordered)
							? Objects.requireNonNullElse(ordered.getMarkerStartNumber(), 1) : null,
					list.isTight(), Nodes.children(list).stream().map(this::blocks).toList());
		}
		if (node instanceof TableBlock) {
			List<List<Block.Table.Cell>> rows = Nodes.children(node)
				.stream()
				.flatMap((part) -> Nodes.children(part).stream())
				.map((row) -> Nodes.children(row).stream().map((cell) -> cell((TableCell) cell)).toList())
				.toList();
			return new Block.Table(rows.get(0), rows.subList(1, rows.size()));
		}
		if (node instanceof FootnoteDefinition note) {
			return new Block.Footnote(note.getLabel(), blocks(node));
		}
		if (node instanceof BlockQuote) {
			return new Block.Quote(blocks(node));
		}
		return (node instanceof ThematicBreak) ? Block.Break.RULE : new Block.Paragraph(line(node));
	}

	private Block.Table.Cell cell(TableCell cell) {
		return new Block.Table.Cell(line(cell), Objects.toString(cell.getAlignment(), "").toLowerCase(Locale.ROOT));
	}

	private List<Inline> line(Node parent) {
		this.last = 0;
		return inlines(parent);
	}

	private List<Inline> inlines(Node parent) {
		return Nodes.children(parent).stream().map(this::inline).toList();
	}

	private Inline inline(Node node) {
		String destination = Nodes.destination(node);
		if (destination != null) {
			return link(node, destination);
		}
		if (node instanceof Text text) {
			String words = text.getLiteral();
			this.last = words.isEmpty() ? this.last : words.codePointBefore(words.length());
			return new Inline.Text(words);
		}
		boolean joins = Columns.needsNoSpace(this.last) && node.getNext() instanceof Text next
				&& next.getLiteral().codePoints().limit(1).anyMatch(Columns::needsNoSpace);
		this.last = 0;
		if (node instanceof SoftLineBreak) {
			return new Inline.Text(joins ? "" : " ");
		}
		if (node instanceof HardLineBreak) {
			return new Inline.LineBreak();
		}
		if (node instanceof FootnoteReference note) {
			return new Inline.NoteMark(note.getLabel());
		}
		if (node instanceof Code code) {
			return new Inline.Styled(Inline.Style.CODE, Inline.of(code.getLiteral()));
		}
		List<Inline> content = inlines(node);
		this.last = 0;
		if (node instanceof Deleted) {
			return new Inline.Styled(Inline.Style.DELETED, content);
		}
		return new Inline.Styled((node instanceof StrongEmphasis) ? Inline.Style.STRONG : Inline.Style.EMPHASIS,
				content);
	}

	private Inline link(Node node, String destination) {
		List<Inline> content = inlines(node);
		String title = Objects.toString((node instanceof Image image) ? image.getTitle() : ((Link) node).getTitle(),
				"");
		this.urlRoom -= destination.length() + title.length();
		if (this.urlRoom < 0) {
			return new Inline.Link(null, null, "", Inline.Role.LINK, content);
		}
		MenuItem target = this.targets.apply(destination);
		if (target != null) {
			String label = MenuText.oneLine(Nodes.text(node));
			target = ItemUrls.labelled(target,
					label.isEmpty() ? Objects.toString(StringUtils.getFilename(destination)) : label);
			this.last = 0;
		}
		int hash = destination.indexOf('#');
		String fragment = (hash == 0 || (hash > 0 && target != null)) ? destination.substring(hash + 1) : null;
		Inline.Role picture = (node instanceof Image && target != null && this.shownInPlace.test(target))
				? Inline.Role.PICTURE : Inline.Role.LINKED_PICTURE;
		return new Inline.Link(target, fragment, title, (node instanceof Image) ? picture : Inline.Role.LINK, content);
	}

}
