package io.goma.internal.security;

import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.Credentials;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.Reply;
import io.goma.internal.client.Client;
import io.goma.internal.flow.LoginCheck;
import io.goma.internal.text.WebHost;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.security.authentication.AuthenticationManager;
import org.springframework.security.authentication.AuthenticationProvider;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.util.function.SingletonSupplier;

/**
 * Binds a security context that checks the request's credentials when it is first asked.
 */
public final class LoginInterceptor implements GopherInterceptor {

	private final Supplier<CredentialsChecker> checker;

	private final LoginThrottle throttle;

	private LoginInterceptor(ListableBeanFactory beans, int maxFailures) {
		this.checker = SingletonSupplier.of(() -> CredentialsChecker.of(beans));
		this.throttle = new LoginThrottle(maxFailures, System::nanoTime);
	}

	/** Returns null for an application that has nothing to check credentials with. */
	public static @Nullable GopherInterceptor of(ListableBeanFactory beans, int maxFailures) {
		return Stream.of(AuthenticationManager.class, AuthenticationProvider.class, UserDetailsService.class)
			.anyMatch((type) -> beans.getBeanNamesForType(type, true, false).length > 0)
					? new LoginInterceptor(beans, maxFailures) : null;
	}

	/** The server takes the context off the thread again, after any exception handler. */
	@Override
	public Reply intercept(GopherRequest request, Chain chain) throws Exception {
		if (Client.webLogin(request) != WebHost.Login.NONE) {
			// A password must be no way round whatever else the application asks for.
			BoundLoginInterceptor.bind(SecurityContextHolder.getContext());
			return chain.proceed();
		}
		// Looking tells the protocols that this application has passwords, and a copy is
		// looked at without reading the form.
		request.mutate().build().credentials();
		BoundLoginInterceptor.bind(new LazyLogin(request, SecurityContextHolder.getContext().getAuthentication()));
		return chain.proceed();
	}

	@Override
	public boolean nonBlocking() {
		return true;
	}

	private final class LazyLogin implements SecurityContext, LoginCheck {

		private final transient GopherRequest request;

		private transient @Nullable Credentials checked;

		/** Until there are credentials, whoever called in process. */
		private @Nullable Authentication user;

		private boolean setByApplication;

		LazyLogin(GopherRequest request, @Nullable Authentication caller) {
			this.request = request;
			this.user = caller;
		}

		@Override
		public synchronized @Nullable Authentication getAuthentication() {
			Credentials credentials = this.request.credentials().orElse(null);
			if (!this.setByApplication && credentials != null && !credentials.equals(this.checked)) {
				this.user = credentials.certificate().isPresent()
						? LoginInterceptor.this.checker.get().byCertificate(credentials) : byPassword(credentials);
				this.checked = credentials;
			}
			return this.user;
		}

		/**
		 * A wrong guess counts as any other does, so only a name that may be a user's is
		 * tried.
		 */
		@Override
		public boolean isLogin(Credentials credentials) {
			CredentialsChecker checker = LoginInterceptor.this.checker.get();
			Authentication current = getAuthentication();
			return (checker.knows(credentials.user())
					|| (current != null && current.getName().equals(credentials.user())))
					&& byPassword(credentials) != null;
		}

		private @Nullable Authentication byPassword(Credentials credentials) {
			return LoginInterceptor.this.throttle.attempt(this.request.remoteAddress().getAddress(),
					() -> LoginInterceptor.this.checker.get().byPassword(credentials));
		}

		@Override
		public synchronized void setAuthentication(@Nullable Authentication user) {
			this.user = user;
			this.setByApplication = true;
		}

	}

}
