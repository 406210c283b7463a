package io.goma.dispatch;

import org.springframework.util.Assert;

import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceFactory;

/**
 * One row of a {@link DispatchTable}: a pattern and the resource that answers it.
 * Immutable.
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
	 * Returns an ordinary route, whose callbacks may block.
	 * @throws IllegalArgumentException if the pattern is malformed
	 */
	public static Route of(String pattern, ResourceFactory resource) {
		Assert.notNull(resource, "'resource' must not be null");
		return new Route(SelectorPattern.parse(pattern), resource, Method.GET, false, false);
	}

	/**
	 * Returns a copy that stands for a method, as {@link GopherResource#method()}
	 * describes.
	 */
	public Route withMethod(Method method) {
		Assert.isTrue(method == Method.GET || method.isWrite(),
				() -> "A route cannot stand for " + method + ". Use GET, POST, PUT or DELETE.");
		return new Route(this.pattern, this.resource, method, this.nonBlocking, this.concurrentWrites);
	}

	/** Returns a copy whose reads run on the event loop, or do not. */
	public Route withNonBlocking(boolean nonBlocking) {
		return new Route(this.pattern, this.resource, this.method, nonBlocking, this.concurrentWrites);
	}

	/**
	 * Returns a copy whose writes run side by side, or wait for their resource's others.
	 */
	public Route withConcurrentWrites(boolean concurrentWrites) {
		return new Route(this.pattern, this.resource, this.method, this.nonBlocking, concurrentWrites);
	}

	/** The selectors that this route answers. */
	public SelectorPattern pattern() {
		return this.pattern;
	}

	/** The resource. */
	public ResourceFactory resource() {
		return this.resource;
	}

	/** The method that this route stands for: {@code GET} for an ordinary one. */
	public Method method() {
		return this.method;
	}

	/** Whether reads run on the event loop. */
	public boolean nonBlocking() {
		return this.nonBlocking;
	}

	/** Whether writes run side by side. */
	public boolean concurrentWrites() {
		return this.concurrentWrites;
	}

	@Override
	public String toString() {
		return this.method + " " + this.pattern;
	}

}
