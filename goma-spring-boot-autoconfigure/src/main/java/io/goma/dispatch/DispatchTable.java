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
 * An ordered list of {@link Route routes}, which chooses the resource for a selector
 * (Gopher's equivalent of the path in a URL). The first route that matches wins. In a
 * Spring Boot application, goma builds the table from the {@link io.goma.GopherResource
 * GopherResource} beans. Build one yourself to run a {@link io.goma.server.GopherServer
 * GopherServer} without Spring.
 *
 * <pre class="code">
 * DispatchTable table = DispatchTable.builder()
 *     .module("/hello", (request) -&gt; Content.text("Hello"))
 *     .route("/*", new DirectoryResource(Path.of("/var/gopher")))
 *     .build();
 * </pre>
 * <p>
 * A table is immutable. Its patterns are kept in a tree, so the cost of a look-up depends
 * on the depth of the selector and not on the number of routes.
 *
 * @since 0.1.0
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

	/** Returns the routes, in the order in which they are tried. */
	public List<Route> routes() {
		return this.routes;
	}

	/** Finds the first route that matches a selector as it is, without decoding it. */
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
	 * The route that matched a selector, with the parts of the selector that its pattern
	 * captured.
	 *
	 * @param bindings the text that each variable matched, by the variable's name
	 * @param rest the text that the wildcard at the end of the pattern matched, or an
	 * empty string if the pattern has none
	 * @since 0.1.0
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

	/**
	 * Builds a {@link DispatchTable}. Routes are tried in the order in which they are
	 * added, so add specific patterns before general ones.
	 *
	 * @since 0.1.0
	 */
	public static final class Builder {

		private final List<Route> routes = new ArrayList<>();

		private Builder() {
		}

		/**
		 * Adds a route to a factory or a module. A lambda here implements
		 * {@link ResourceFactory#init}, so for one that returns content use
		 * {@link #module}.
		 */
		public Builder route(String pattern, ResourceFactory resource) {
			return route(Route.of(pattern, resource));
		}

		/** Adds a route to a module, or to a lambda that produces its content. */
		public Builder module(String pattern, ResourceModule module) {
			return route(pattern, module);
		}

		/** Adds a route that has options of its own, such as a method. */
		public Builder route(Route route) {
			this.routes.add(route);
			return this;
		}

		/** Builds the table, and logs each route that an earlier one hides. */
		public DispatchTable build() {
			return new DispatchTable(this.routes);
		}

	}

}
