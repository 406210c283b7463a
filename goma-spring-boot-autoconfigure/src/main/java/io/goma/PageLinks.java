package io.goma;

import io.goma.internal.text.PageSelector;

import org.springframework.data.domain.Slice;

/**
 * Creates the "Previous page" and "Next page" links for a handler method that takes
 * Spring Data's {@code Pageable}.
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
 * <p>
 * The links lead to selectors (paths) such as {@code /stories/~~page2}, which reach the
 * same method and need no pattern of their own. The application needs the dependency
 * {@code spring-data-commons}.
 *
 * @since 0.3.0
 */
public final class PageLinks {

	private PageLinks() {
	}

	/**
	 * Creates a link to the previous page and then one to the next page, where those
	 * pages exist. The links keep the values of the pattern's variables and, unless the
	 * request is a write, its search text. The last page that can be opened is number
	 * 10,000.
	 * @param slice the {@code Slice} or {@code Page} that was fetched with the method's
	 * {@code Pageable}
	 * @return a menu of up to two links, to {@link Menu.Builder#include include} in the
	 * page
	 * @throws ResourceNotFoundException if the page is past the end, which ends the
	 * request as "not found". An empty first page is not past the end
	 */
	public static Menu of(GopherRequest request, Slice<?> slice) {
		if (slice.hasPrevious() && !slice.hasContent() && !slice.hasNext()) {
			throw new ResourceNotFoundException("The page is past the end");
		}
		int number = slice.getNumber() + 1;
		Menu.Builder links = Menu.builder();
		if (slice.hasPrevious()) {
			links.menu(request.messages().get("page.previous"), selector(request, number - 1));
		}
		if (slice.hasNext() && number < PageSelector.MAX_NUMBER) {
			links.menu(request.messages().get("page.next"), selector(request, number + 1));
		}
		return links.build();
	}

	/** What is typed for a write may hold a password. */
	private static String selector(GopherRequest request, int number) {
		return PageSelector.of(request.selector(), request.bindings(), String.valueOf(number),
				request.method().isWrite() ? null : request.search().orElse(null));
	}

}
