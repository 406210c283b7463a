package io.goma.internal.page;

import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Optional;

import org.jspecify.annotations.Nullable;

/**
 * What a menu says, before any protocol lays it out.
 *
 * @param language the language that it is written in, if that is stated
 */
public record Page(List<Block> blocks, @Nullable Locale language) {

	/** Roughly the bytes of heap that an item takes beside its text. */
	private static final int ITEM_OVERHEAD = 190;

	public Page {
		blocks = List.copyOf(blocks);
	}

	public Page(List<Block> blocks) {
		this(blocks, null);
	}

	public Page(Block... blocks) {
		this(List.of(blocks));
	}

	/**
	 * The blocks for use in another page, with a gap at each end that is no mere line.
	 */
	public List<Block> withMargins() {
		List<Block> framed = new ArrayList<>(this.blocks);
		framed.removeIf((block) -> block instanceof Block.Article article && article.blocks().isEmpty());
		if (!framed.isEmpty() && !isLine(framed.get(framed.size() - 1))) {
			framed.add(Block.Break.GAP);
		}
		if (!framed.isEmpty() && !isLine(framed.get(0))) {
			framed.add(0, Block.Break.GAP);
		}
		return framed;
	}

	private static boolean isLine(Block block) {
		return block instanceof Block.Item || block instanceof Block.Paragraph;
	}

	/** The blocks, with an empty line in place of each gap that needs one. */
	public List<Block> spaced() {
		if (!this.blocks.contains(Block.Break.GAP)) {
			return this.blocks;
		}
		List<Block> spaced = new ArrayList<>();
		boolean gap = false;
		for (Block block : this.blocks) {
			if (block != Block.Break.GAP) {
				if (gap && !spaced.isEmpty() && !isBlank(spaced.get(spaced.size() - 1)) && !isBlank(block)) {
					spaced.add(Block.BLANK);
				}
				spaced.add(block);
			}
			gap = block == Block.Break.GAP;
		}
		return spaced;
	}

	private static boolean isBlank(Block block) {
		return block instanceof Block.Item item && item.isBlank();
	}

	/** Its first title, or else its first heading of the first level. */
	public Optional<String> title() {
		for (Block block : this.blocks) {
			if (block instanceof Block.Title title && title.level() == 1 && !title.text().isBlank()) {
				return Optional.of(title.text().strip());
			}
		}
		return topHeading(this.blocks);
	}

	private static Optional<String> topHeading(List<Block> blocks) {
		for (Block block : blocks) {
			Optional<String> found = Optional.empty();
			if (block instanceof Block.Article article) {
				found = topHeading(article.blocks());
			}
			else if (block instanceof Block.Heading heading && heading.level() == 1) {
				found = Optional.of(Inline.text(heading.content()).strip()).filter((text) -> !text.isEmpty());
			}
			if (found.isPresent()) {
				return found;
			}
		}
		return Optional.empty();
	}

	/** The same page in a language. */
	public Page in(Locale language) {
		return new Page(this.blocks, language);
	}

	public <T extends Block> Optional<T> first(Class<T> kind) {
		for (Block block : this.blocks) {
			if (kind.isInstance(block)) {
				return Optional.of(kind.cast(block));
			}
		}
		return Optional.empty();
	}

	/** Roughly the bytes of heap that the page and one rendering of it take. */
	public long weight() {
		return this.blocks.stream()
			.mapToLong((block) -> ITEM_OVERHEAD + ((block instanceof Block.Item line) ? 2L
					* (line.item().label().length() + line.item().selector().length() + line.item().host().length())
					: 5L * block.toString().length()))
			.sum();
	}

}
