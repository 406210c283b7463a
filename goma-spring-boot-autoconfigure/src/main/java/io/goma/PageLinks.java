package io.goma;

import io.goma.internal.text.PageSelector;
import org.springframework.data.domain.Slice;

/**
 * Links the pages of a handler method that takes Spring Data's {@code Pageable}. Needs
 * {@code spring-data-commons}.
 *
 * <pre class="code">
 * &#064;GopherResource("/stories")
 * Menu stories(Pageable page, GopherRequest request) {
 *     Slice&lt;Story&gt; stories = repository.findAll(page);
 *     Menu.Builder menu = Menu.builder();
 *     stories.forEach((story) -&gt; menu.menu(story.title(), "/stories/" + story.id()));
 *     return menu.include(PageLinks.of(request, stories)).build();
 * }
 * </pre>
 *
 * @since 0.3.0
 */
public final class PageLinks {

	private PageLinks() {
	}

	/**
	 * Makes a link to the previous page and then one to the next, where they exist. They
	 * keep the request's bindings and search text. The last page that can be opened is
	 * number 10,000.
	 * @param request the request for this page
	 * @param slice what is on this page
	 * @return a menu to {@link Menu.Builder#include include}
	 * @throws ResourceNotFoundException if the page is past the end. An empty first page
	 * is not
	 */
	public static Menu of(GopherRequest request, Slice<?> slice) {
		if (slice.hasPrevious() && !slice.hasContent() && !slice.hasNext()) {
			throw new ResourceNotFoundException("The page is past the end");
		}
		int number = slice.getNumber() + 1;
		Menu.Builder links = Menu.builder();
		if (slice.hasPrevious()) {
			links.menu("Previous page", selector(request, number - 1));
		}
		if (slice.hasNext() && number < PageSelector.MAX_NUMBER) {
			links.menu("Next page", selector(request, number + 1));
		}
		return links.build();
	}

	/** What is typed for a write may hold a password. */
	private static String selector(GopherRequest request, int number) {
		return PageSelector.of(request.selector(), request.bindings(), String.valueOf(number),
				request.method().isWrite() ? null : request.search().orElse(null));
	}

}
