package io.goma.internal.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;

import io.goma.MenuItem;
import io.goma.internal.text.Columns;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.gfm.tables.TableBlock;
import org.commonmark.node.BlockQuote;
import org.commonmark.node.Code;
import org.commonmark.node.Emphasis;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.ListBlock;
import org.commonmark.node.Node;
import org.commonmark.node.OrderedList;
import org.commonmark.node.Paragraph;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.StrongEmphasis;
import org.commonmark.node.Text;
import org.commonmark.node.ThematicBreak;
import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

/** Flattens a tree into passages, and numbers its links. */
final class Passages {

	/** Deeper nesting is indented no further, so that text keeps room. */
	private static final int MAX_INDENT = 24;

	private static final Pattern BLANKS = Pattern.compile("[\\s\\p{Cc}\\u2028\\u2029]+");

	private final Function<String, @Nullable MenuItem> targets;

	private final List<Passage> passages = new ArrayList<>();

	private final List<MenuItem> links = new ArrayList<>();

	private int number;

	private String marker = "";

	private String indent = "";

	private boolean tight;

	private Passages(Function<String, @Nullable MenuItem> targets) {
		this.targets = targets;
	}

	static List<Passage> of(Node document, Function<String, @Nullable MenuItem> targets) {
		Passages passages = new Passages(targets);
		passages.block(document);
		return passages.passages;
	}

	private void block(Node node) {
		String code = Nodes.code(node);
		if (code != null) {
			add(Passage.Kind.PREFORMATTED, 0, code.stripTrailing());
		}
		else if (node instanceof Paragraph) {
			String text = line(node);
			// A picture that stands alone needs no number.
			boolean lone = this.links.size() == 1 && node.getFirstChild() instanceof Image
					&& node.getFirstChild().getNext() == null && Columns.width(text) <= Columns.MENU_WIDTH
					&& this.marker.isEmpty();
			add(Passage.Kind.PROSE, 0, lone ? "" : text);
		}
		else if (node instanceof Heading heading) {
			add(Passage.Kind.HEADING, heading.getLevel(), line(node).replace('\n', ' '));
		}
		else if (node instanceof ThematicBreak) {
			add(Passage.Kind.PROSE, 0, "- - - - -");
		}
		else if (node instanceof TableBlock) {
			table(node);
		}
		else if (node instanceof BlockQuote) {
			nested(node, "> ", "> ");
		}
		else if (node instanceof FootnoteDefinition note) {
			nested(node, "[^" + Columns.shorten(note.getLabel(), 16) + "] ", "    ");
		}
		else if (node instanceof ListBlock list) {
			list(list);
		}
		else {
			Nodes.children(node).forEach(this::block);
		}
	}

	private void list(ListBlock list) {
		int count = (list instanceof OrderedList ordered)
				? Objects.requireNonNullElse(ordered.getMarkerStartNumber(), 1) : 0;
		this.tight |= list.getParent().getParent() instanceof ListBlock outer && outer.isTight()
				&& list.getPrevious() != null;
		for (Node item : Nodes.children(list)) {
			String bullet = (list instanceof OrderedList) ? count++ + ". " : "* ";
			nested(item, bullet, " ".repeat(bullet.length()));
			this.tight = list.isTight();
		}
		this.tight = false;
	}

	private void nested(Node node, String first, String rest) {
		String outer = this.indent;
		if (outer.length() < MAX_INDENT) {
			this.marker = ((this.marker.length() < MAX_INDENT) ? this.marker : outer) + first;
			this.indent += rest;
		}
		Nodes.children(node).forEach(this::block);
		this.indent = outer;
		this.marker = outer;
	}

	/** In columns if they fit, and otherwise a line for each cell. */
	private void table(Node table) {
		List<List<String>> rows = Nodes.children(table)
			.stream()
			.flatMap((part) -> Nodes.children(part).stream())
			.map((row) -> Nodes.children(row).stream().map((cell) -> line(cell).replace('\n', ' ')).toList())
			.toList();
		List<String> head = rows.get(0);
		int[] widths = IntStream.range(0, head.size())
			.map((i) -> rows.stream().mapToInt((row) -> Columns.width(row.get(i))).max().orElse(0))
			.toArray();
		boolean fits = IntStream.of(widths).sum() + 2 * widths.length + this.indent.length() + 2 <= Columns.MENU_WIDTH;
		List<String> lines = new ArrayList<>();
		for (List<String> row : rows) {
			IntStream cells = IntStream.range(0, head.size());
			if (fits) {
				lines.add(cells.mapToObj((i) -> row.get(i) + " ".repeat(widths[i] - Columns.width(row.get(i))))
					.collect(Collectors.joining("  "))
					.stripTrailing());
			}
			else {
				boolean isHead = lines.isEmpty();
				lines.add(cells
					.mapToObj((i) -> ((isHead || head.get(i).isEmpty()) ? "" : Columns.shorten(head.get(i), 24) + ": ")
							+ row.get(i))
					.collect(Collectors.joining(isHead ? " | " : "\n")));
			}
		}
		if (fits) {
			lines.add(1, IntStream.of(widths).mapToObj("-"::repeat).collect(Collectors.joining("  ")));
		}
		add(fits ? Passage.Kind.PREFORMATTED : Passage.Kind.PROSE, 0, String.join(fits ? "\n" : "\n\n", lines));
	}

	private void add(Passage.Kind kind, int level, String text) {
		if (!text.isBlank() || !this.links.isEmpty()) {
			this.passages
				.add(new Passage(kind, level, this.marker, this.indent, text, List.copyOf(this.links), this.tight));
			this.links.clear();
			this.marker = this.indent;
			this.tight = false;
		}
	}

	private String line(Node parent) {
		StringBuilder text = new StringBuilder();
		Nodes.children(parent).forEach((child) -> inline(child, text));
		return text.toString().replaceAll(" {2,}", " ").replaceAll(" ?\n ?", "\n").strip();
	}

	private void inline(Node node, StringBuilder text) {
		String destination = Nodes.destination(node);
		if (node instanceof Text plain) {
			text.append(BLANKS.matcher(plain.getLiteral()).replaceAll(" "));
		}
		else if (node instanceof Code code) {
			text.append('`').append(BLANKS.matcher(code.getLiteral()).replaceAll(" ")).append('`');
		}
		else if (node instanceof SoftLineBreak) {
			boolean joined = !text.isEmpty() && Columns.needsNoSpace(text.codePointBefore(text.length()))
					&& node.getNext() instanceof Text next
					&& next.getLiteral().codePoints().limit(1).anyMatch(Columns::needsNoSpace);
			text.append(joined ? "" : " ");
		}
		else if (node instanceof HardLineBreak) {
			text.append('\n');
		}
		else if (node instanceof FootnoteReference note) {
			text.append("[^").append(Columns.shorten(note.getLabel(), 16)).append(']');
		}
		else {
			String mark = (node instanceof StrongEmphasis) ? "*" : ((node instanceof Emphasis) ? "_" : "");
			text.append(mark);
			Nodes.children(node).forEach((child) -> inline(child, text));
			text.append(mark);
		}
		MenuItem target = (destination != null) ? this.targets.apply(destination) : null;
		if (destination != null && target != null) {
			String mark = "[" + ++this.number + "]";
			String label = BLANKS.matcher(Nodes.text(node)).replaceAll(" ");
			text.append(label.contains("://") ? " " : "").append(mark);
			this.links.add(new MenuItem(target.type(), mark + " "
					+ Columns.shorten(label.isEmpty() ? Objects.toString(StringUtils.getFilename(destination)) : label,
							Columns.MENU_WIDTH - mark.length() - 1),
					target.selector(), target.host(), target.port(), target.mark()));
		}
	}

}
