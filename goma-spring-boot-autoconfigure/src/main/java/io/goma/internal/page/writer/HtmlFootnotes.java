package io.goma.internal.page.writer;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.Consumer;

import io.goma.internal.page.Block;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Messages;
import io.goma.internal.text.Texts;

/**
 * The footnotes of an article in HTML: numbered in the order in which the text refers to
 * them, and gathered at its end with links back.
 */
final class HtmlFootnotes {

	private final Map<String, Note> byLabel = new HashMap<>();

	private final List<Note> all = new ArrayList<>();

	private final List<Note> numbered = new ArrayList<>();

	/** How many earlier articles of the page had notes, whose labels may be the same. */
	private int earlier;

	void start(Block.Article article) {
		this.earlier += this.all.isEmpty() ? 0 : 1;
		this.byLabel.clear();
		this.all.clear();
		this.numbered.clear();
		collect(article.blocks());
	}

	private void collect(List<Block> blocks) {
		for (Block block : blocks) {
			if (block instanceof Block.Footnote footnote) {
				Note note = new Note(footnote, (this.earlier > 0) ? this.earlier + ":" : "");
				this.all.add(note);
				this.byLabel.putIfAbsent(key(footnote.label()), note);
				collect(footnote.blocks());
			}
			else if (block instanceof Block.Quote quote) {
				collect(quote.blocks());
			}
			else if (block instanceof Block.TextList list) {
				list.items().forEach(this::collect);
			}
		}
	}

	private static String key(String label) {
		return label.toLowerCase(Locale.ROOT).toUpperCase(Locale.ROOT);
	}

	/** The HTML of a reference. */
	String mark(String label) {
		Note note = this.byLabel.get(key(label));
		if (note == null) {
			return Texts.html("[^" + label + "]");
		}
		number(note);
		return "<sup class=\"footnote-ref\"><a href=\"#fn-%s\" id=\"%s\">%s</a></sup>".formatted(note.id,
				note.markId(++note.marks), note.number);
	}

	private void number(Note note) {
		if (note.number == 0) {
			this.numbered.add(note);
			note.number = this.numbered.size();
		}
	}

	/** A note may refer to another, and one that nothing refers to comes last. */
	void write(StringBuilder html, Consumer<Block> blocks, Messages messages) {
		if (this.all.isEmpty()) {
			return;
		}
		html.append("<section class=\"footnotes\">\n<ol>\n");
		Iterator<Note> unmarked = this.all.iterator();
		for (int i = 0; i < this.all.size(); i++) {
			while (i == this.numbered.size()) {
				number(unmarked.next());
			}
			Note note = this.numbered.get(i);
			html.append("<li id=\"fn-").append(note.id).append("\">\n");
			note.footnote.blocks().forEach(blocks);
			for (int mark = 1; mark <= note.marks; mark++) {
				html.append("<a href=\"#%s\" aria-label=\"%s\">↩%s</a>\n".formatted(note.markId(mark),
						Texts.html(messages.get("page.back-to-text")), (mark > 1) ? "<sup>" + mark + "</sup>" : ""));
			}
			html.append("</li>\n");
		}
		html.append("</ol>\n</section>\n");
	}

	private static final class Note {

		private final Block.Footnote footnote;

		private final String id;

		private int number;

		private int marks;

		Note(Block.Footnote footnote, String prefix) {
			this.footnote = footnote;
			this.id = prefix + Texts.html(MenuText.plain(footnote.label()));
		}

		String markId(int mark) {
			return "fnref-" + this.id + ((mark > 1) ? "-" + mark : "");
		}

	}

}
