package io.goma.autoconfigure;

import org.springframework.boot.autoconfigure.condition.ConditionOutcome;
import org.springframework.boot.autoconfigure.condition.SpringBootCondition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.core.type.AnnotatedTypeMetadata;

/** Matches when there is a phlog to serve. An empty root turns it off. */
final class OnPhlogRoot extends SpringBootCondition {

	@Override
	public ConditionOutcome getMatchOutcome(ConditionContext context, AnnotatedTypeMetadata metadata) {
		String root = context.getEnvironment().getProperty("goma.phlog.root", "");
		return new ConditionOutcome(!root.isBlank(), "goma.phlog.root is '" + root + "'");
	}

}
