package io.goma;

import java.util.concurrent.Callable;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/**
 * Documents for the search that {@code goma.search.enabled} turns on. Every bean of this
 * type is asked again and again, on one background thread, with at least two seconds
 * between. Give only what any visitor may read.
 */
@FunctionalInterface
public interface SearchSource {

	/**
	 * Lists all documents, of which the first 100,000 count. One that is no longer listed
	 * leaves the index. The stream is closed.
	 */
	Stream<Document> documents() throws Exception;

	/**
	 * Something that can be found.
	 *
	 * @param item the hit, whose label is the title and whose selector tells it from the
	 * others
	 * @param version a number that changes whenever the text does
	 * @param text reads the plain text, or null if there is none, which is done only for
	 * a new version or label
	 */
	record Document(MenuItem item, long version, Callable<@Nullable String> text) {

	}

}
