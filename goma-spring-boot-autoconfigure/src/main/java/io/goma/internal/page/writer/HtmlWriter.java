package io.goma.internal.page.writer;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Inline;
import io.goma.internal.text.Columns;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Messages;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** Writes the blocks of one page as HTML, at once or part by part. For one thread. */
public final class HtmlWriter {

	private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029&&[^\\t\\n]]");

	/** An indent or a gap between columns, as opposed to two spaces after a sentence. */
	private static final Pattern PADDED = Pattern.compile("^ |[^.!?]  |   ");

	private final Destinations destinations;

	private final Messages messages;

	private final Map<String, String> kinds = new HashMap<>();

	private final StringBuilder html = new StringBuilder();

	private final HtmlFootnotes notes = new HtmlFootnotes();

	private final HtmlInlines inlines;

	private int emptyLines;

	private boolean afterMargin;

	public HtmlWriter(Destinations destinations, Messages messages) {
		this.messages = messages;
		this.destinations = destinations;
		this.inlines = new HtmlInlines(this.html, destinations, this.notes, messages);
	}

	public static String link(@Nullable String url, String label) {
		return (url != null) ? "<a href=\"" + Texts.html(url) + "\">" + Texts.html(label) + "</a>" : Texts.html(label);
	}

	/** Returns the HTML of the page's next blocks. */
	public String write(List<Block> blocks) {
		this.html.setLength(0);
		for (Block block : blocks) {
			if (block instanceof Block.Item item && item.isBlank()) {
				this.emptyLines++;
			}
			else if (!(block instanceof Block.Navigation)) {
				// An element with a margin stands for the empty line beside it.
				boolean margin = !(block instanceof Block.Item || block instanceof Block.Lines
						|| block instanceof Block.Preformatted);
				this.html
					.append("<br>\n".repeat(Math.max(0, this.emptyLines - ((margin || this.afterMargin) ? 1 : 0))));
				this.emptyLines = 0;
				this.afterMargin = margin;
				block(block);
			}
		}
		return this.html.toString();
	}

	private void block(Block block) {
		if (block instanceof Block.Item item) {
			item(item.item());
		}

		else if (block instanceof Block.Paragraph paragraph) {
			if (!HtmlInlines.areBlank(paragraph.content())) {
				line("p", "", paragraph.content());
			}
		}
		else if (block instanceof Block.Title title) {
			line("h" + title.level(), "", Inline.of(title.text()));
		}
		else if (block instanceof Block.Heading heading) {
			line("h" + heading.level(), attribute("id", heading.anchor()), heading.content());
		}
		else if (block instanceof Block.Lines prose) {
			lines(prose);
		}
		else if (block instanceof Block.Preformatted exact) {
			String text = exact(exact.text());
			String label = attribute("aria-label", exact.alt());
			// A browser drops the first line end of the element.
			this.html.append(label.isEmpty() ? "<pre>" : "<pre role=\"figure\"" + label + ">")
				.append(text.startsWith("\n") ? "\n" : "")
				.append(text)
				.append("</pre>\n");
		}
		else if (block instanceof Block.Code code) {
			this.html.append("<pre><code")
				.append(attribute("class", code.language().isEmpty() ? "" : "language-" + code.language()))
				.append('>')
				.append(exact(code.text()))
				.append("</code></pre>\n");
		}
		else if (block instanceof Block.Dateline dateline) {
			this.html.append("<p class=\"date\"><time>").append(dateline.date()).append("</time></p>\n");
		}
		else if (block == Block.Break.RULE) {
			this.html.append("<hr />\n");
		}
		else {
			container(block);
		}
	}

	private void lines(Block.Lines prose) {
		String text = Texts.html(String.join("\n", prose.lines()));
		if (prose.flows()) {
			// The flow is a guess, so the style sheet acts on it only where the lines do
			// not fit.
			this.html.append("<p class=\"lines flows\">");
			String last = "";
			for (String line : prose.lines()) {
				// A browser would show the end of a Chinese or Japanese line as a space.
				this.html.append(Columns.between(last, line).isEmpty() ? "" : "\n").append(Texts.html(line));
				last = line;
			}
		}
		else if (PADDED.matcher(text).find()) {
			this.html.append("<p class=\"lines padded\">").append(text);
		}
		else {
			this.html.append("<p class=\"lines\">").append(text.replace("\n", "<br>\n"));
		}
		this.html.append("</p>\n");
	}

	private void container(Block block) {
		if (block instanceof Block.Article article) {
			this.notes.start(article);
			article.blocks().forEach(this::block);
			this.notes.write(this.html, this::block, this.messages);
		}
		else if (block instanceof Block.Quote quote) {
			element("blockquote", "", () -> quote.blocks().forEach(this::block));
		}
		else if (block instanceof Block.TextList list) {
			Integer start = list.start();
			element((start != null) ? "ol" : "ul", (start != null && start != 1) ? " start=\"" + start + "\"" : "",
					() -> list.items().forEach((item) -> listItem(item, list.tight())));
		}
		else if (block instanceof Block.Table table) {
			element("table", "", () -> {
				rows("thead", "th", table.header().isEmpty() ? List.of() : List.of(table.header()));
				rows("tbody", "td", table.rows());
			});
		}
	}

	private void listItem(List<Block> blocks, boolean tight) {
		this.html.append("<li>");
		for (int i = 0; i < blocks.size(); i++) {
			this.html.append((i > 0) ? "\n" : "");
			if (tight && i == 0 && blocks.get(i) instanceof Block.Paragraph paragraph) {
				this.inlines.write(paragraph.content());
			}
			else {
				block(blocks.get(i));
			}
		}
		this.html.append("</li>\n");
	}

	private void rows(String part, String tag, List<List<Block.Table.Cell>> rows) {
		if (!rows.isEmpty()) {
			element(part, "", () -> rows.forEach((row) -> element("tr", "",
					() -> row.forEach((cell) -> line(tag, attribute("align", cell.alignment()), cell.content())))));
		}
	}

	private void item(MenuItem item) {
		String label = Texts.uncoloured(item.label());
		Destinations.TextBox box = this.destinations.textBox(item);
		if (!item.type().isLink()) {
			line("p", attribute("class", item.type().equals(ItemType.ERROR) ? "error" : "lines"), Inline.of(label));
		}
		else if (box != null) {
			this.html.append(
					"<form class=\"search\" method=\"%s\" action=\"%s\"><label>%s<input name=\"q\"%s></label>%s<button>%s</button></form>\n"
						.formatted(box.writes() ? "post" : "get", Texts.html(box.action()), Texts.html(label),
								attribute("value", box.text()) + (box.required() ? " required" : ""), box.hidden(),
								Texts.html(box.button())));
		}
		else {
			String url = this.destinations.url(item);
			this.html.append("<p class=\"item\" data-kind=\"")
				.append(this.kinds.computeIfAbsent(kind(item), (code) -> Texts.html(this.messages.get(code))))
				.append("\">")
				.append(link(url, (label.isBlank() && url != null) ? url : label))
				.append("</p>\n");
		}
	}

	private static String kind(MenuItem item) {
		if (item.mark() == MenuItem.Mark.FORM) {
			return "kind.form";
		}
		return switch (item.type().code()) {
			case '0' -> "kind.text";
			case '1' -> "kind.menu";
			case '7' -> "kind.search";
			case '8', 'T' -> "kind.terminal";
			case 'g', 'I', 'p' -> "kind.picture";
			case 'h' -> "kind.web";
			case 'd' -> "kind.document";
			case 's' -> "kind.sound";
			case ';' -> "kind.video";
			default -> "kind.file";
		};
	}

	private void line(String tag, String attributes, List<Inline> content) {
		this.html.append('<').append(tag).append(attributes).append('>');
		this.inlines.write(content);
		this.html.append("</").append(tag).append(">\n");
	}

	private void element(String tag, String attributes, Runnable content) {
		this.html.append('<').append(tag).append(attributes).append(">\n");
		content.run();
		this.html.append("</").append(tag).append(">\n");
	}

	private static String exact(String text) {
		return Texts.html(CONTROL.matcher(text.replace("\r\n", "\n").replace('\r', '\n')).replaceAll(" "));
	}

	/** An empty value gives no attribute. */
	static String attribute(String name, String value) {
		return value.isBlank() ? "" : " " + name + "=\"" + Texts.html(MenuText.oneLine(value)) + "\"";
	}

}
