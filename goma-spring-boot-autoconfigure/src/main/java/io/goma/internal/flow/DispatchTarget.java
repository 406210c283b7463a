package io.goma.internal.flow;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

import io.goma.dispatch.DispatchTable;
import io.goma.internal.text.PageSelector;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

/**
 * What a selector leads to. A later page of a list is the list's own selector with one
 * more binding, so that an interceptor which guards the list guards all of it.
 *
 * @param selector the selector, without the page
 * @param search any search text that the page's selector held
 * @param match the route, if there is one
 */
record DispatchTarget(String selector, @Nullable String search, DispatchTable.@Nullable Match match) {

	static DispatchTarget of(String selector, Function<String, Optional<DispatchTable.Match>> dispatch) {
		PageSelector page = PageSelector.parse(selector);
		Optional<DispatchTarget> paged = (page == null) ? Optional.empty()
				: ofPage(page.decodedList(), page, dispatch).or(() -> ofPage(page.list(), page, dispatch));
		return paged.orElseGet(() -> ofWhole(selector, dispatch));
	}

	/**
	 * A link such as {@code /search?tea} has its text in the selector. A question mark is
	 * read so only if what comes before it has a route of its own, which only reads.
	 */
	private static DispatchTarget ofWhole(String selector, Function<String, Optional<DispatchTable.Match>> dispatch) {
		DispatchTable.Match whole = dispatch.apply(selector).orElse(null);
		int mark = selector.indexOf('?');
		DispatchTable.Match before = (mark > 0) ? dispatch.apply(selector.substring(0, mark)).orElse(null) : null;
		return (before != null && before.rest().isEmpty() && !before.route().method().isWrite()
				&& (whole == null || (!whole.rest().isEmpty() && !whole.route().equals(before.route()))))
						? new DispatchTarget(selector.substring(0, mark),
								PercentEncoding.decode(selector.substring(mark + 1)), before)
						: new DispatchTarget(selector, null, whole);
	}

	private static Optional<DispatchTarget> ofPage(String list, PageSelector page,
			Function<String, Optional<DispatchTable.Match>> dispatch) {
		return dispatch.apply(list)
			.filter((match) -> match.route().resource() instanceof HandlerFactory handlers && handlers.isPaged())
			.map((match) -> {
				Map<String, String> bindings = new HashMap<>(match.bindings());
				bindings.put(PageSelector.BINDING, page.number());
				return new DispatchTarget(list, page.search(),
						new DispatchTable.Match(match.route(), bindings, match.rest()));
			});
	}

}
