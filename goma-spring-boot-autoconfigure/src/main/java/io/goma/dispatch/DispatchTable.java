package io.goma.dispatch;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;

import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Routes in order: the first that matches a selector wins. Immutable. The patterns are
 * kept in a tree, so a look-up costs by the depth of the selector and not by the number
 * of routes.
 *
 * <pre class="code">
 * DispatchTable.builder().module("/hello/*", (request) -&gt; Content.text("Hello")).build();
 * </pre>
 */
public final class DispatchTable {

	private static final Log logger = LogFactory.getLog(DispatchTable.class);

	private static final int NONE = Integer.MAX_VALUE;

	private final List<Route> routes;

	private final Branch root = new Branch(0);

	private DispatchTable(List<Route> routes) {
		this.routes = List.copyOf(routes);
		for (int index = 0; index < routes.size(); index++) {
			SelectorPattern pattern = routes.get(index).pattern();
			int earlier = search(this.root, pattern.witness(), 0, NONE);
			if (earlier != NONE) {
				logger.warn("The route '" + routes.get(index) + "' can never match, since '" + routes.get(earlier)
						+ "' comes first. Give it a pattern of its own, or put it ahead.");
			}
			insert(pattern, index);
		}
	}

	/** Starts a table. */
	public static Builder builder() {
		return new Builder();
	}

	private void insert(SelectorPattern pattern, int index) {
		Branch branch = this.root;
		for (SelectorPattern.Piece piece : pattern.pieces) {
			if (piece.kind() == SelectorPattern.Kind.REST) {
				branch.rest = Math.min(branch.rest, index);
				return;
			}
			branch = branch.child(piece, index);
		}
		branch.exact = Math.min(branch.exact, index);
	}

	/** The routes, in the order they are tried. */
	public List<Route> routes() {
		return this.routes;
	}

	/** Returns the first route that matches a selector. */
	public Optional<Match> match(String selector) {
		if (this.routes.isEmpty()) {
			return Optional.empty();
		}
		List<String> parts = SelectorPattern.split(selector);
		int index = search(this.root, parts, 0, NONE);
		if (index == NONE) {
			return Optional.empty();
		}
		Route route = this.routes.get(index);
		String rest = route.pattern().rest(parts);
		return Optional.of(new Match(route, route.pattern().bind(parts, rest), rest));
	}

	private static int search(@Nullable Branch branch, List<String> parts, int depth, int best) {
		if (branch == null || branch.first >= best) {
			return best;
		}
		int found = Math.min(best, branch.rest);
		if (depth == parts.size()) {
			return Math.min(found, branch.exact);
		}
		String part = parts.get(depth);
		found = search(branch.literals.get(part), parts, depth + 1, found);
		return part.isEmpty() ? found : search(branch.variable, parts, depth + 1, found);
	}

	/**
	 * A route that matched.
	 *
	 * @param route the route
	 * @param bindings what its variables matched
	 * @param rest what its closing {@code *} matched, or empty
	 */
	public record Match(Route route, Map<String, String> bindings, String rest) {
	}

	/** The routes that share their first pieces, each known by its place in the table. */
	private static final class Branch {

		/** The earliest route at or below here, which lets a search skip the branch. */
		final int first;

		final Map<String, Branch> literals = new HashMap<>();

		@Nullable Branch variable;

		int exact = NONE;

		int rest = NONE;

		Branch(int first) {
			this.first = first;
		}

		Branch child(SelectorPattern.Piece piece, int index) {
			if (piece.kind() == SelectorPattern.Kind.LITERAL) {
				return this.literals.computeIfAbsent(piece.text(), (text) -> new Branch(index));
			}
			if (this.variable == null) {
				this.variable = new Branch(index);
			}
			return this.variable;
		}

	}

	/** Builds a {@link DispatchTable}. */
	public static final class Builder {

		private final List<Route> routes = new ArrayList<>();

		private Builder() {
		}

		/** Adds a route to a module or a factory. A lambda here is a factory. */
		public Builder route(String pattern, ResourceFactory resource) {
			return route(Route.of(pattern, resource));
		}

		/**
		 * Adds a route to a module. A lambda here is
		 * {@link ResourceModule#produceContent}.
		 */
		public Builder module(String pattern, ResourceModule module) {
			return route(pattern, module);
		}

		/** Adds a route. */
		public Builder route(Route route) {
			this.routes.add(route);
			return this;
		}

		/** Builds the table. */
		public DispatchTable build() {
			return new DispatchTable(this.routes);
		}

	}

}
