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
	 * Creates a route for reads, whose callbacks may block.
	 * @throws IllegalArgumentException if the {@link SelectorPattern pattern} is
	 * malformed
	 */
	public static Route of(String pattern, ResourceFactory resource) {
		Assert.notNull(resource, "'resource' must not be null");
		return new Route(SelectorPattern.parse(pattern), resource, Method.GET, false, false);
	}

	/**
	 * Returns a copy that stands for {@code GET}, {@code POST}, {@code PUT} or
	 * {@code DELETE}, as {@link GopherResource#method()} describes.
	 */
	public Route withMethod(Method method) {
		Assert.isTrue(method == Method.GET || method.isWrite(),
				() -> "A route cannot stand for " + method + ". Use GET, POST, PUT or DELETE.");
		return new Route(this.pattern, this.resource, method, this.nonBlocking, this.concurrentWrites);
	}

	/** Returns a copy with {@link GopherResource#nonBlocking()} set. */
	public Route withNonBlocking(boolean nonBlocking) {
		return new Route(this.pattern, this.resource, this.method, nonBlocking, this.concurrentWrites);
	}

	/**
	 * Returns a copy with {@link GopherResource#concurrentWrites()} set.
	 * @since 0.2.0
	 */
	public Route withConcurrentWrites(boolean concurrentWrites) {
		return new Route(this.pattern, this.resource, this.method, this.nonBlocking, concurrentWrites);
	}

	public SelectorPattern pattern() {
		return this.pattern;
	}

	public ResourceFactory resource() {
		return this.resource;
	}

	public Method method() {
		return this.method;
	}

	public boolean nonBlocking() {
		return this.nonBlocking;
	}

	/**
	 * Returns whether its writes may run beside others to the same resource.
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
