package io.goma.internal.arguments;

import java.security.Principal;
import java.util.Objects;
import java.util.function.Supplier;

import io.goma.Credentials;
import io.goma.Outcome;
import io.goma.internal.flow.LoginCheck;
import io.goma.internal.flow.RequestOnly;
import org.jspecify.annotations.Nullable;

import org.springframework.security.access.AccessDeniedException;
import org.springframework.security.authentication.AnonymousAuthenticationToken;
import org.springframework.security.authentication.AuthenticationServiceException;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.AuthenticationException;
import org.springframework.security.core.authority.AuthorityUtils;
import org.springframework.security.core.context.SecurityContext;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.util.function.SingletonSupplier;

/**
 * What handlers need of Spring Security, so that it is loaded only where that is present.
 */
public final class CurrentUser {

	private CurrentUser() {
	}

	static boolean isOfType(Class<?> type) {
		return type.isAssignableFrom(Authentication.class);
	}

	/**
	 * The logged-in user, or null for a stranger. Asking is what checks the credentials.
	 */
	public static @Nullable Principal get() {
		Authentication user = SecurityContextHolder.getContext().getAuthentication();
		return (user != null && user.isAuthenticated() && !(user instanceof AnonymousAuthenticationToken)) ? user
				: null;
	}

	/**
	 * Gives a stranger the token that expressions such as {@code isAnonymous()} expect.
	 */
	public static void orAnonymous() {
		Supplier<SecurityContext> login = SecurityContextHolder.getDeferredContext();
		Supplier<SecurityContext> own = SingletonSupplier
			.of(() -> (login.get().getAuthentication() != null) ? login.get() : anonymous());
		SecurityContextHolder.setDeferredContext(RequestOnly.of(own, CurrentUser::anonymous));
	}

	/** The logged-in user, or else a stranger's token. */
	public static Authentication authentication() {
		return Objects.requireNonNullElse(SecurityContextHolder.getContext().getAuthentication(),
				anonymous().getAuthentication());
	}

	private static SecurityContext anonymous() {
		return new SecurityContextImpl(new AnonymousAuthenticationToken("goma", "anonymousUser",
				AuthorityUtils.createAuthorityList("ROLE_ANONYMOUS")));
	}

	/** Whether the first two words of a line are a user and that user's password. */
	static boolean startsWithLogin(String line) {
		String[] words = line.strip().split("\\s+", 3);
		return words.length > 1 && SecurityContextHolder.getContext() instanceof LoginCheck logins
				&& logins.isLogin(Credentials.of(words[0], words[1]));
	}

	/** How the current visitor is told that a rule has denied them. */
	public static Outcome denial() {
		return (get() != null) ? Outcome.FORBIDDEN : Outcome.UNAUTHORIZED;
	}

	/** The refusal that one of Spring Security's exceptions stands for, if any. */
	public static @Nullable Outcome refusal(Throwable error) {
		if (error instanceof AccessDeniedException) {
			return denial();
		}
		return (error instanceof AuthenticationException && !(error instanceof AuthenticationServiceException))
				? Outcome.UNAUTHORIZED : null;
	}

}
