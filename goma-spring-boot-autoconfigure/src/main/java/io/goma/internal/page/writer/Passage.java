package io.goma.internal.page.writer;

import java.util.List;

import io.goma.MenuItem;
import io.goma.internal.page.Block;
import org.jspecify.annotations.Nullable;

/**
 * A block of prose, ready for a format that has only lines.
 *
 * @param block what it was made from, but a paragraph for a table that is too wide for
 * columns
 * @param marker what starts its first line: quotation marks, indents and a list's marker
 * @param indent what starts its other lines
 * @param depth how many lists are around it
 * @param lines its text, with a line end only where one is meant
 * @param links the items that its numbers stand for
 * @param tight whether it follows the last with no empty line
 */
record Passage(Block block, String marker, String indent, int depth, List<String> lines, List<MenuItem> links,
		boolean tight) {

	boolean isPreformatted() {
		return this.block instanceof Block.Code || this.block instanceof Block.Table;
	}

	/** The item that stands in place of its first line, if it is nothing but a link. */
	@Nullable MenuItem item() {
		return (this.block instanceof Block.Paragraph paragraph) ? paragraph.item() : null;
	}

	/** A heading's level, and otherwise 0. */
	int level() {
		return (this.block instanceof Block.Heading heading) ? heading.level() : 0;
	}

}
