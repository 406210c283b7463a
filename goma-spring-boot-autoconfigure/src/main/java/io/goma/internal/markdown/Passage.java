package io.goma.internal.markdown;

import java.util.List;

import io.goma.MenuItem;

/**
 * A block of a text, ready for a format that has only lines.
 *
 * @param kind what it is
 * @param level a heading's level
 * @param marker what starts its first line: quotation marks, indents and a list's marker
 * @param indent what starts its other lines
 * @param text its text, with a line end only where one is meant
 * @param links the items that its numbers stand for
 * @param tight whether it follows the last with no blank line
 */
record Passage(Kind kind, int level, String marker, String indent, String text, List<MenuItem> links, boolean tight) {

	enum Kind {

		HEADING, PROSE, PREFORMATTED

	}

}
