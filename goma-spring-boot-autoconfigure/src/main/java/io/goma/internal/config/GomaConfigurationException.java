package io.goma.internal.config;

import org.jspecify.annotations.Nullable;

/** A mistake that stops start-up, with its cure. */
public final class GomaConfigurationException extends RuntimeException {

	public final String problem;

	public final String cure;

	public GomaConfigurationException(String problem, String cure, @Nullable Throwable cause) {
		super(problem + " " + cure, cause);
		this.problem = problem;
		this.cure = cure;
	}

}
