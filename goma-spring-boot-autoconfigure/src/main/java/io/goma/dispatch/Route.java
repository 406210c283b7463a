package io.goma.dispatch;

import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceFactory;

import org.springframework.util.Assert;

/**
 * One entry of a {@link DispatchTable}: a pattern of selectors (paths), the resource that
 * answers them, and the options that {@link GopherResource} also has. A route is
 * immutable, so each {@code with} method returns a copy.
 *
 * <pre class="code">
 * Route route = Route.of("/notes/add", notes).withMethod(Method.POST);
 * </pre>
 *
 * @since 0.1.0
 */
public final class Route {

	private final SelectorPattern pattern;

	private final ResourceFactory resource;

	private final Method method;

	private final boolean nonBlocking;

	private final boolean concurrentWrites;

	private Route(SelectorPattern pattern, ResourceFactory resource, Method method, boolean nonBlocking,
			boolean concurrentWrites) {
		this.concurrentWrites = concurrentWrites;
		this.pattern = pattern;
		this.resource = resource;
		this.method = method;
		this.nonBlocking = nonBlocking;
	}

	/**
	 * Creates a route with the default options: its method is {@code GET}, its callbacks
	 * may block, and its writes run one at a time.
	 * @param pattern a {@link SelectorPattern pattern} such as {@code /posts/{id}}
	 * @param resource the module or factory that answers the matching selectors
	 * @return a route to add to a {@link DispatchTable.Builder}
	 * @throws IllegalArgumentException if the pattern is malformed or the resource is
	 * {@code null}
	 */
	public static Route of(String pattern, ResourceFactory resource) {
		Assert.notNull(resource, "'resource' must not be null");
		return new Route(SelectorPattern.parse(pattern), resource, Method.GET, false, false);
	}

	/**
	 * Returns a copy of this route whose requests are treated as a given method. Gopher
	 * has no request methods, so this is how a selector is made to perform a write: a
	 * request with input writes, and one without gets a prompt.
	 * @param method {@code POST}, {@code PUT} or {@code DELETE}, which the resource must
	 * also allow, or {@code GET} for an ordinary route
	 * @throws IllegalArgumentException if the method is {@code HEAD} or {@code OPTIONS}
	 * @see io.goma.GopherResource#method()
	 */
	public Route withMethod(Method method) {
		Assert.isTrue(method == Method.GET || method.isWrite(),
				() -> "A route cannot stand for " + method + ". Use GET, POST, PUT or DELETE.");
		return new Route(this.pattern, this.resource, method, this.nonBlocking, this.concurrentWrites);
	}

	/**
	 * Returns a copy of this route whose reads do or do not run directly on the network
	 * event loop.
	 * @param nonBlocking {@code true} to save the switch to a worker thread, which is
	 * safe only if the resource never blocks while it answers a read
	 * @see io.goma.GopherResource#nonBlocking()
	 */
	public Route withNonBlocking(boolean nonBlocking) {
		return new Route(this.pattern, this.resource, this.method, nonBlocking, this.concurrentWrites);
	}

	/**
	 * Returns a copy of this route whose writes may or may not run at the same time as
	 * other writes to the same resource.
	 * @param concurrentWrites {@code true} if the resource guards its own state, or
	 * {@code false} to run its writes one at a time
	 * @since 0.2.0
	 * @see io.goma.GopherResource#concurrentWrites()
	 */
	public Route withConcurrentWrites(boolean concurrentWrites) {
		return new Route(this.pattern, this.resource, this.method, this.nonBlocking, concurrentWrites);
	}

	/**
	 * Returns the pattern of the selectors that this route answers.
	 * @return the parsed pattern, whose {@code toString()} is the pattern as it was
	 * written
	 */
	public SelectorPattern pattern() {
		return this.pattern;
	}

	/**
	 * Returns the resource that answers this route's requests.
	 * @return the factory or {@link io.goma.ResourceModule ResourceModule} that the route
	 * was created with
	 */
	public ResourceFactory resource() {
		return this.resource;
	}

	/**
	 * Returns the method that this route's requests are treated as.
	 * @return {@code POST}, {@code PUT} or {@code DELETE} for a route that writes, or
	 * {@code GET} for an ordinary route
	 */
	public Method method() {
		return this.method;
	}

	/**
	 * Returns whether this route's reads may run directly on the network event loop.
	 * @return {@code true} if the resource is declared never to block on a read
	 */
	public boolean nonBlocking() {
		return this.nonBlocking;
	}

	/**
	 * Returns whether this route's writes may run at the same time as other writes to the
	 * same resource.
	 * @return {@code false} if they run one at a time, which is the default
	 * @since 0.2.0
	 */
	public boolean concurrentWrites() {
		return this.concurrentWrites;
	}

	@Override
	public String toString() {
		return this.method + " " + this.pattern;
	}

}
