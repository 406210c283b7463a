package io.goma;

import java.util.concurrent.Callable;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/**
 * Supplies documents to goma's full-text search, which {@code goma.search.enabled=true}
 * turns on. Define an implementation as a bean.
 *
 * <pre class="code">
 * &#064;Bean
 * SearchSource pages() {
 *     MenuItem link = new MenuItem(ItemType.TEXT, "About us", "/about");
 *     var about = new SearchSource.Document(link, 1, () -&gt; "We sell tea.");
 *     return () -&gt; Stream.of(about);
 * }
 * </pre>
 * <p>
 * goma keeps the index up to date by polling every such bean on one background thread,
 * with at least two seconds between the calls to each. Supply only what every visitor may
 * read.
 *
 * @since 0.2.0
 */
@FunctionalInterface
public interface SearchSource {

	/**
	 * Lists all the documents that should be in the index now. A document that is no
	 * longer listed is removed from the index.
	 * @return the documents, of which the first 100,000 are indexed. goma closes the
	 * stream
	 * @throws Exception if the documents cannot be listed. goma logs the first failure,
	 * keeps what it has indexed and tries again later
	 */
	Stream<Document> documents() throws Exception;

	/**
	 * A document that the search can find.
	 *
	 * @param item the link to show among the results. Its label is the document's title,
	 * and its selector, host and port identify the document within its source
	 * @param version a number that changes whenever the text does, such as the time of
	 * the last change
	 * @param text returns the plain text of the document, or {@code null} if it has none.
	 * It is called only if the document is new, or its version or item has changed
	 * @since 0.2.0
	 */
	record Document(MenuItem item, long version, Callable<@Nullable String> text) {

	}

}
