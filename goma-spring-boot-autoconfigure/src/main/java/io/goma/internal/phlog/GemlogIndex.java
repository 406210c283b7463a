package io.goma.internal.phlog;

import java.io.IOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;

import io.goma.MenuItem;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.MetaFiles;
import io.goma.internal.hole.ScriptMarks;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.GemtextSyntax;

/** The {@code index.gmi} in which the keeper of a gemlog has listed its posts by hand. */
final class GemlogIndex {

	private GemlogIndex() {
	}

	/**
	 * The dates in the labels of a directory's index, which is where Gemini's feed
	 * readers look, by the last name in each link.
	 */
	static Map<String, String> dates(Hole hole, HoleEntry directory) {
		Map<String, String> dates = new HashMap<>();
		for (String line : lines(hole, directory)) {
			Matcher link = GemtextSyntax.LINK.matcher(line);
			String date = link.matches() ? PostDates.inText(link.group(2)) : null;
			if (date != null) {
				dates.putIfAbsent(PostNames.lastName(link.group(1)), date);
			}
		}
		return dates;
	}

	/** None if the directory has no index that may be sent. */
	static List<String> lines(Hole hole, HoleEntry directory) {
		HoleEntry index = hole.gemtextIndex(directory);
		try {
			byte[] bytes = (index != null && !new MetaFiles(hole, Findings.NONE).refuses(index))
					? index.read(MarkdownText.MAX_LENGTH) : null;
			return (bytes != null && !ScriptMarks.atStart(bytes))
					? DecodedText.of(bytes, MarkdownText.MAX_LENGTH, hole.options.charset()).lines() : List.of();
		}
		catch (IOException ex) {
			return List.of();
		}
	}

	/**
	 * What is left of the index without its links to posts, which goma lists itself, and
	 * without the headings that stood over nothing else.
	 */
	static Page head(Page index, Predicate<MenuItem> isPost) {
		Deque<Block> kept = new ArrayDeque<>();
		boolean emptied = false;
		for (int i = index.blocks().size() - 1; i >= 0; i--) {
			Block block = index.blocks().get(i);
			Block next = kept.peekFirst();
			if (block instanceof Block.Item link && link.item().type().isLink() && isPost.test(link.item())) {
				emptied = true;
			}
			else if (block.equals(Block.BLANK) ? (next != null && !next.equals(Block.BLANK)) : !(emptied
					&& block instanceof Block.Title title && title.level() > 1 && startsWithHeading(kept))) {
				kept.addFirst(block);
				emptied &= block.equals(Block.BLANK);
			}
		}
		return new Page(List.copyOf(kept));
	}

	private static boolean startsWithHeading(Deque<Block> blocks) {
		return blocks.stream()
			.filter((block) -> !block.equals(Block.BLANK))
			.findFirst()
			.map(Block.Title.class::isInstance)
			.orElse(true);
	}

}
