package io.goma.autoconfigure;

import io.goma.internal.config.GomaConfigurationException;
import org.springframework.boot.diagnostics.AbstractFailureAnalyzer;
import org.springframework.boot.diagnostics.FailureAnalysis;

/** Explains bad routes, bad settings and a missing root. */
final class ConfigurationFailureAnalyzer extends AbstractFailureAnalyzer<GomaConfigurationException> {

	@Override
	protected FailureAnalysis analyze(Throwable rootFailure, GomaConfigurationException cause) {
		return new FailureAnalysis(cause.problem, cause.cure, cause);
	}

}
