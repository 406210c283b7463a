package io.goma.internal.page;

import java.util.IdentityHashMap;
import java.util.List;
import java.util.Map;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.text.Messages;

/**
 * The error items that a reader leaves at its limit, before anyone knows the visitor's
 * language.
 */
public final class Cuts {

	private static final IdentityHashMap<Block, String> CODES = new IdentityHashMap<>();

	/** In place of a page. */
	public static final Block WHOLE = item("page.too-long");

	/** In place of the rest of a page. */
	public static final Block REST = item("page.cut");

	private Cuts() {
	}

	private static Block item(String code) {
		Block item = item(code, Messages.ENGLISH);
		CODES.put(item, code);
		return item;
	}

	private static Block item(String code, Messages messages) {
		return new Block.Item(new MenuItem(ItemType.ERROR, messages.get(code), ""));
	}

	public static boolean areIn(List<Block> blocks) {
		return blocks.stream()
			.anyMatch((block) -> (block instanceof Block.Article article) ? areIn(article.blocks())
					: CODES.containsKey(block));
	}

	public static List<Block> translated(List<Block> blocks, Messages messages) {
		return blocks.stream()
			.map((block) -> (block instanceof Block.Article article)
					? new Block.Article(translated(article.blocks(), messages))
					: (CODES.containsKey(block) ? item(CODES.get(block), messages) : block))
			.toList();
	}

}
