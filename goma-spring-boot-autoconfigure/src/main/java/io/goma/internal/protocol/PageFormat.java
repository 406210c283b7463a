package io.goma.internal.protocol;

import java.util.List;
import java.util.function.Function;

import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.InfoLines;

/**
 * How a protocol shows the blocks of a page to one reader. Formats that are equal give
 * equal text.
 */
public interface PageFormat {

	/** Returns a writer for one page, which is given its blocks in order. */
	Function<List<Block>, String> writer();

	default String start(Page page) {
		return "";
	}

	default String end(Page page) {
		return "";
	}

	default String whole(Page page) {
		return start(page) + writer().apply(InfoLines.read(page.spaced())) + end(page);
	}

}
