package io.goma.internal.security;

import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.Reply;
import io.goma.internal.flow.RequestOnly;

import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;

/**
 * The innermost interceptor, which has {@link RequestOnly} cover a login that one of the
 * application's has bound.
 */
public final class BoundLoginInterceptor implements GopherInterceptor {

	@Override
	public Reply intercept(GopherRequest request, Chain chain) throws Exception {
		bind(SecurityContextHolder.getContext());
		return chain.proceed();
	}

	static void bind(SecurityContext login) {
		SecurityContextHolder
			.setDeferredContext(RequestOnly.of(() -> login, SecurityContextHolder::createEmptyContext));
	}

	@Override
	public boolean nonBlocking() {
		return true;
	}

}
