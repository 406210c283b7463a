package io.goma.internal.page.writer;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Block;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Texts;

/**
 * Writes blocks as gemtext: prose in long lines, which the client wraps, and drawings in
 * fences. Nothing in gemtext can be escaped, so text that would start a special line gets
 * a space first.
 */
public final class GemtextWriter {

	private static final Pattern SPECIAL = Pattern.compile("=>|=:|#|\\*\\s|>|```|\uFEFF");

	private static final Pattern CONTROL = Pattern.compile("[\\p{Cc}\\u2028\\u2029&&[^\\t]]");

	private static final Pattern NESTED_ENTRY = Pattern.compile("((?:> )*+) ++(\\* |[0-9]++\\. )");

	private static final int MAX_LEVEL = 3;

	private final Destinations destinations;

	private final StringBuilder gemtext = new StringBuilder();

	private GemtextWriter(Destinations destinations) {
		this.destinations = destinations;
	}

	public static String write(List<Block> blocks, Destinations destinations) {
		GemtextWriter writer = new GemtextWriter(destinations);
		blocks.forEach(writer::block);
		return writer.gemtext.toString();
	}

	private void block(Block block) {
		if (block instanceof Block.Item item) {
			item(item.item());
		}

		else if (block instanceof Block.Title title) {
			marked("#".repeat(title.level()), title.text());
		}
		else if (block instanceof Block.Lines prose) {
			(prose.flows() ? List.of(prose.joined()) : prose.lines()).forEach(this::text);
		}
		else if (block instanceof Block.Preformatted exact) {
			fenced(exact.text().lines().toList(), exact.alt());
		}
		else if (block instanceof Block.Dateline dateline) {
			text(dateline.date().toString());
		}
		else {
			Passages.write(block, this::passage, this::item, () -> text(""));
		}
	}

	private void passage(Passage passage) {
		String start = marker(passage);
		MenuItem item = passage.item();
		if (item != null) {
			item(ItemUrls.labelled(item, start + item.label()));
		}
		else if (passage.isPreformatted()) {
			// Nothing can stand before a fence on its line.
			if (!passage.marker().equals(passage.indent())) {
				prose(start, "");
			}
			fenced(passage.lines(), (passage.block() instanceof Block.Code code) ? code.language() : "");
		}
		else if (passage.level() > 0 && !start.contains(">")) {
			marked("#".repeat(Math.min(passage.level(), MAX_LEVEL)), start + String.join(" ", passage.lines()));
		}
		else {
			for (String line : passage.lines()) {
				prose(start, line);
				start = passage.indent().stripLeading();
			}
		}
	}

	/** Gemtext has no nested lists, so a dash stands for each outer one. */
	private static String marker(Passage passage) {
		Matcher entry = NESTED_ENTRY.matcher(passage.marker());
		if (passage.depth() < 2 || !entry.matches()) {
			return passage.marker().stripLeading();
		}
		String dashes = "- ".repeat(passage.depth() - 1);
		return entry.group(1) + (entry.group(2).equals("* ") ? "* " + dashes : dashes + entry.group(2));
	}

	private void prose(String start, String line) {
		if (start.startsWith("> ") || start.startsWith("* ")) {
			marked(start.substring(0, 1), start.substring(2) + line);
		}
		else {
			text(start + line);
		}
	}

	private void item(MenuItem item) {
		String url = item.type().isLink() ? this.destinations.url(item) : null;
		String label = Texts.uncoloured(item.label()).stripTrailing();
		if (url != null) {
			marked("=> " + url, label);
		}
		else {
			text(label);
		}
	}

	private void text(String line) {
		this.gemtext.append(SPECIAL.matcher(line).lookingAt() ? " " : "").append(MenuText.plain(line)).append('\n');
	}

	private void marked(String mark, String text) {
		this.gemtext.append(mark).append(' ').append(MenuText.plain(text).strip()).append('\n');
	}

	private void fenced(List<String> lines, String alt) {
		this.gemtext.append(GemtextSyntax.FENCE).append(MenuText.oneLine(alt).strip()).append('\n');
		for (String line : lines) {
			this.gemtext.append(line.startsWith(GemtextSyntax.FENCE) ? " " : "")
				.append(CONTROL.matcher(line).replaceAll(" "))
				.append('\n');
		}
		this.gemtext.append(GemtextSyntax.FENCE).append('\n');
	}

}
