package io.goma.internal.page.writer;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.text.Columns;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.WordWrap;

/** Writes a page as the lines of a Gopher menu. */
public final class GopherWriter {

	static final String CODE_INDENT = "    ";

	private final List<MenuItem> items;

	private GopherWriter(Page page) {
		this.items = new ArrayList<>(page.blocks().size());

	}

	public static List<MenuItem> write(Page page) {
		GopherWriter writer = new GopherWriter(page);
		for (Block block : page.spaced()) {
			writer.block(block);
		}
		return Collections.unmodifiableList(writer.items);
	}

	private void block(Block block) {
		if (block instanceof Block.Item item) {
			this.items.add(item.item());
		}

		else if (block instanceof Block.Title title) {
			WordWrap.lines(title.text(), Columns.MENU_WIDTH).forEach((line) -> this.items.add(Block.Title.item(line)));
		}
		else if (block instanceof Block.Lines prose) {
			prose.lines().forEach(this::info);
		}
		else if (block instanceof Block.Preformatted exact) {
			exact.text().lines().forEach(this::info);
		}
		else if (block instanceof Block.Dateline dateline) {
			info(dateline.date().toString());
		}
		else {
			Passages.write(block, this::passage, this.items::add, () -> info(""));
		}
	}

	private void passage(Passage passage) {
		String start = passage.marker();
		MenuItem item = passage.item();
		for (String line : lines(passage)) {
			if (item != null) {
				this.items.add(ItemUrls.labelled(item, start + line));
				item = null;
			}
			else {
				info((start + line).stripTrailing());
			}
			start = passage.indent();
		}
	}

	private static List<String> lines(Passage passage) {
		if (passage.isPreformatted()) {
			// Tabs are expanded before the indent moves them.
			return passage.lines().stream().map((line) -> CODE_INDENT + MenuText.label(line)).toList();
		}
		if (passage.block() instanceof Block.Lines) {
			return passage.lines();
		}
		int level = passage.level();
		int width = Columns.MENU_WIDTH - Math.max(Columns.width(passage.marker()), passage.indent().length());
		List<String> lines = new ArrayList<>();
		for (String line : passage.lines()) {
			lines.addAll(WordWrap.lines(((level > 2) ? "#".repeat(level) + " " : "") + line, width));
		}
		if (level == 1 || level == 2) {
			lines.add(((level == 1) ? "=" : "-")
				.repeat(Math.min(width, lines.stream().mapToInt(Columns::width).max().orElse(0))));
		}
		return lines;
	}

	private void info(String line) {
		this.items.add(new MenuItem(ItemType.INFO, MenuText.label(line), ""));
	}

}
