package io.goma.internal.page.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.text.Columns;
import io.goma.internal.text.Texts;

/**
 * Guesses the structure of text that came as bare lines, from a gophermap or from
 * {@code info}, for formats that rewrap. Nothing else in goma guesses.
 */
public final class InfoLines {

	/**
	 * Indents, columns and runs of symbols: text that would lose its shape if it were
	 * rewrapped.
	 */
	private static final Pattern DRAWN = Pattern.compile("^[\\s*|+-]|[^.!?]  |   |[^\\p{L}\\p{N}\\s]{4}|[|\\\\]");

	/** A line of this width may have ended only because it was full. */
	private static final int FULL_LINE = 45;

	private InfoLines() {
	}

	/** Returns the blocks with a title, prose or a drawing in place of such lines. */
	public static List<Block> read(List<Block> blocks) {
		List<Block> read = new ArrayList<>(blocks.size());
		List<String> run = new ArrayList<>();
		for (Block block : blocks) {
			if (!(block instanceof Block.Item line) || !line.item().type().equals(ItemType.INFO) || line.isBlank()) {
				end(run, read);
				read.add(block);
			}
			else if (Block.Title.isOne(line.item())) {
				end(run, read);
				read.add(new Block.Title(1, text(line)));
			}
			else {
				run.add(text(line));
			}
		}
		end(run, read);
		return read;
	}

	/**
	 * The title of a page that states none. Maps also use title items to head their
	 * sections, so one counts only if it comes first or is alone.
	 */
	public static Optional<String> title(Page page) {
		List<Block.Item> titles = page.blocks()
			.stream()
			.filter((block) -> block instanceof Block.Item line && Block.Title.isOne(line.item()) && !line.isBlank())
			.map(Block.Item.class::cast)
			.limit(2)
			.toList();
		return titles.stream()
			.findFirst()
			.filter((first) -> titles.size() == 1 || first.equals(page.blocks().get(0)))
			.map(InfoLines::text);
	}

	private static String text(Block.Item line) {
		return Texts.uncoloured(line.item().label()).stripTrailing();
	}

	private static void end(List<String> run, List<Block> read) {
		if (run.isEmpty()) {
			return;
		}
		boolean drawn = false;
		boolean flows = true;
		for (int i = 0; i < run.size() && !drawn; i++) {
			drawn = DRAWN.matcher(run.get(i)).find();
			flows &= i == run.size() - 1 || Columns.width(run.get(i)) >= FULL_LINE;
		}
		read.add(drawn ? new Block.Preformatted(String.join("\n", run), "") : new Block.Lines(List.copyOf(run), flows));
		run.clear();
	}

}
