package io.goma.internal.site.phlog;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Predicate;
import java.util.regex.Matcher;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.site.source.WrittenDate;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

/** The {@code index.gmi} in which the keeper of a gemlog has listed its posts by hand. */
public final class GemlogIndex {

	private GemlogIndex() {
	}

	/**
	 * The date in the label of a post's link in the nearest index that has one, which is
	 * where Gemini's feed readers look.
	 */
	static @Nullable String dateOf(Entry post, Entry directory) {
		for (Entry each = directory; each != null && GemtextSyntax.isName(post.name()); each = each.parent()) {
			String date = each.remember(GemlogIndex.class, GemlogIndex::dates).get(PostNames.lastName(post.path()));
			if (date != null) {
				return date;
			}
		}
		return null;
	}

	private static Map<String, String> dates(Entry directory) {
		Map<String, String> dates = new HashMap<>();
		for (String line : lines(directory)) {
			Matcher link = GemtextSyntax.LINK.matcher(line);
			String date = link.matches() ? WrittenDate.inText(link.group(2)) : null;
			if (date != null) {
				dates.putIfAbsent(PostNames.lastName(link.group(1)), date);
			}
		}
		return dates;
	}

	/** None if the directory has no index that is published. */
	public static List<String> lines(Entry directory) {
		Entry index = Menus.gemtextIndex(directory);
		return (index != null && index.isPublished()) ? index.lines(PageSource.MAX_PAGE_SIZE, Findings.NONE)
				: List.of();
	}

	/**
	 * What is left of the index without its links to posts, which goma lists itself, and
	 * without the headings that stood over nothing else.
	 */
	public static Page head(Page index, Predicate<MenuItem> isPost) {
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
