package io.goma.internal.page.reader;

import java.util.ArrayList;
import java.util.List;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Block;
import io.goma.internal.page.Cuts;
import io.goma.internal.page.Page;
import io.goma.internal.text.Columns;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.MenuText;
import org.jspecify.annotations.Nullable;

/** Reads gemtext, whose author has placed every empty line. */
public final class GemtextReader {

	/** The most characters in a text. */
	public static final int MAX_LENGTH = 4 * 1024 * 1024;

	/** What stands for a text that passes a limit. */
	public static final Page TOO_LONG = new Page(Cuts.WHOLE);

	/** The most lines in a text. */
	public static final int MAX_LINES = 100_000;

	private static final Pattern HEADING = Pattern.compile("#{1,3}");

	private final List<String> lines;

	private final Function<String, @Nullable MenuItem> targets;

	private int next;

	private GemtextReader(List<String> lines, Function<String, @Nullable MenuItem> targets) {
		this.lines = lines;
		this.targets = targets;
	}

	/**
	 * Reads the lines of a text.
	 * @param targets gives the item for a link, or null to leave it text
	 */
	public static Page read(List<String> lines, Function<String, @Nullable MenuItem> targets) {
		if (lines.size() > MAX_LINES) {
			return TOO_LONG;
		}
		GemtextReader reader = new GemtextReader(lines, targets);
		List<Block> blocks = new ArrayList<>();
		while (reader.next < lines.size()) {
			blocks.add(reader.block());
		}
		return new Page(blocks);
	}

	/** The links of a text as they are written, by their lines' numbers. */
	public static SortedMap<Integer, String> links(List<String> lines) {
		SortedMap<Integer, String> links = new TreeMap<>();
		boolean fenced = false;
		for (int i = 0; i < lines.size(); i++) {
			fenced ^= lines.get(i).startsWith(GemtextSyntax.FENCE);
			Matcher link = GemtextSyntax.LINK.matcher(lines.get(i));
			if (!fenced && link.matches()) {
				links.put(i + 1, link.group(1));
			}
		}
		return links;
	}

	private Block block() {
		String line = this.lines.get(this.next);
		if (line.startsWith("* ")) {
			return new Block.TextList(null, true, marked("* ").stream().map(List::of).toList());
		}
		if (line.startsWith(">")) {
			return new Block.Quote(marked(">"));
		}
		this.next++;
		if (line.startsWith(GemtextSyntax.FENCE)) {
			List<String> fenced = take((each) -> !each.startsWith(GemtextSyntax.FENCE));
			this.next++;
			return new Block.Preformatted(fenced.stream().map((each) -> each + "\n").collect(Collectors.joining()),
					line.substring(GemtextSyntax.FENCE.length()).strip());
		}
		Matcher link = GemtextSyntax.LINK.matcher(line);
		if (link.matches()) {
			return link(link.group(1), link.group(2).isBlank() ? link.group(1) : link.group(2).strip());
		}
		Matcher heading = HEADING.matcher(line);
		if (heading.lookingAt()) {
			return new Block.Title(heading.end(), line.substring(heading.end()).trim());
		}
		return line.trim().isEmpty() ? Block.BLANK : prose(line, 0);
	}

	/** Wrapping would lose the padding of a line, so one that fits is left alone. */
	private static Block prose(String line, int markWidth) {
		String shown = MenuText.label(line).stripTrailing();
		return ((shown.startsWith(" ") || shown.contains("  "))
				&& markWidth + Columns.width(shown) <= Columns.MENU_WIDTH) ? new Block.Lines(List.of(shown), false)
						: new Block.Paragraph(line);
	}

	private List<Block> marked(String mark) {
		return take((line) -> line.startsWith(mark)).stream()
			.map((line) -> prose(line.substring(mark.length()).trim(), 2))
			.toList();
	}

	private List<String> take(Predicate<String> wanted) {
		int start = this.next;
		while (this.next < this.lines.size() && wanted.test(this.lines.get(this.next))) {
			this.next++;
		}
		return this.lines.subList(start, this.next);
	}

	private Block link(String url, String label) {
		MenuItem target = this.targets.apply(url.startsWith("//") ? "gemini:" + url : url);
		return new Block.Item(
				(target != null) ? ItemUrls.labelled(target, label) : new MenuItem(ItemType.INFO, label, ""));
	}

}
