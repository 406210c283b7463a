package io.goma;

import java.util.Set;

/** The module behind {@link ResourceModule#missing()}. */
enum MissingResource implements ResourceModule {

	INSTANCE;

	/**
	 * Lets a write to nothing read "not found" rather than "not allowed". PUT would
	 * create.
	 */
	@Override
	public Set<Method> allowedMethods(GopherRequest request) {
		return Set.of(Method.GET, Method.HEAD, Method.POST, Method.DELETE);
	}

	@Override
	public boolean resourceExists(GopherRequest request) {
		return false;
	}

	@Override
	public Content produceContent(GopherRequest request) {
		throw new ResourceNotFoundException("The missing resource has no content");
	}

}
