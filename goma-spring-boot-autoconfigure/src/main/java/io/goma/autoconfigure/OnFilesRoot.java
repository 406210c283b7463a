package io.goma.autoconfigure;

import java.util.stream.Stream;

import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.StringUtils;

/**
 * Matches when there is a hole to serve: a root is set, or is on the class path. An empty
 * one turns it off.
 */
final class OnFilesRoot extends SpringBootCondition {

	static final String DEFAULT_ROOT = "classpath:/gopher/";

	@Override
	public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
		String root = context.getEnvironment().getProperty("goma.files.root");
		if (root != null) {
			return new ConditionOutcome(!root.isBlank(), "goma.files.root is '" + root + "'");
		}
		if (Stream.of("goma.files.users", "goma.files.users[0]")
			.map(context.getEnvironment()::getProperty)
			.anyMatch(StringUtils::hasText)) {
			return ConditionOutcome.match("goma.files.users is set, and needs a root");
		}
		boolean present = context.getResourceLoader().getResource(DEFAULT_ROOT).exists();
		return new ConditionOutcome(present, DEFAULT_ROOT + (present ? " exists" : " does not exist"));
	}

}
