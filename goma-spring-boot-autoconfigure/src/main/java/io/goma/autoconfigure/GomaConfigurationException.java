package io.goma.autoconfigure;

import org.jspecify.annotations.Nullable;

/** A mistake that stops start-up, with its cure. */
final class GomaConfigurationException extends RuntimeException {

	final String problem;

	final String cure;

	GomaConfigurationException(String problem, String cure, @Nullable Throwable cause) {
		super(problem + " " + cure, cause);
		this.problem = problem;
		this.cure = cure;
	}

}
