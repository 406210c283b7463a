package io.goma.internal.handler;

import java.lang.reflect.Method;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import org.jspecify.annotations.Nullable;

import org.springframework.aop.Advisor;
import org.springframework.aop.framework.Advised;
import org.springframework.aop.framework.AdvisedSupport;
import org.springframework.aop.framework.ReflectiveMethodInvocation;
import org.springframework.aop.support.AopUtils;
import org.springframework.util.ReflectionUtils;

/** Asks Spring Security whether a call would be let through, without making it. */
final class MethodSecurity extends ReflectiveMethodInvocation {

	private MethodSecurity(Object proxy, Object target, Method method, @Nullable Object[] arguments, Class<?> type,
			AdvisedSupport guards) {
		super(proxy, target, method, arguments, type, guards.getInterceptorsAndDynamicInterceptionAdvice(method, type));
	}

	/**
	 * Throws what the call would. Other advice, such as a transaction's, does not run.
	 */
	static void check(Object bean, Class<?> type, Method method, @Nullable Object[] arguments) throws Exception {
		if (!AopUtils.isAopProxy(bean)) {
			return;
		}
		Object target = Objects.requireNonNull(((Advised) bean).getTargetSource().getTarget());
		AdvisedSupport guards = new AdvisedSupport();
		guards.addAdvisors(Stream.of(((Advised) bean).getAdvisors())
			.filter((advisor) -> advisor.getAdvice().getClass().getName().startsWith("org.springframework.security."))
			.toArray(Advisor[]::new));
		try {
			new MethodSecurity(bean, target, method, arguments, type, guards).proceed();
		}
		catch (LetThrough reached) {
			check(target, type, method, arguments);
			return;
		}
		catch (Throwable ex) {
			ReflectionUtils.rethrowException(ex);
		}
		// A handler of denials has answered in the method's place.
		throw new RefusalException(Reply.of(Outcome.FORBIDDEN));
	}

	/** It throws, so that the rules for what the method returns are never asked. */
	@Override
	protected Object invokeJoinpoint() {
		throw new LetThrough();
	}

	private static final class LetThrough extends RuntimeException {

	}

}
