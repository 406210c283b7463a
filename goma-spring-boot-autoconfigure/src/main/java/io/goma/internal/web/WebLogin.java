package io.goma.internal.web;

import io.goma.internal.arguments.CurrentUser;
import io.goma.internal.text.WebHost;
import jakarta.servlet.http.HttpServletRequest;

import org.springframework.security.authentication.InsufficientAuthenticationException;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.web.servletapi.SecurityContextHolderAwareRequestWrapper;
import org.springframework.web.util.WebUtils;

/** The login of Spring Security's filters. It is loaded only where they are present. */
final class WebLogin {

	private WebLogin() {
	}

	/**
	 * A filter chain leaves its wrapper on the request, or at least an anonymous token.
	 */
	static WebHost.Login of(HttpServletRequest request) {
		if (WebUtils.getNativeRequest(request, SecurityContextHolderAwareRequestWrapper.class) == null
				&& SecurityContextHolder.getContext().getAuthentication() == null) {
			return WebHost.Login.NONE;
		}
		return (CurrentUser.get() != null) ? WebHost.Login.KNOWN : WebHost.Login.STRANGER;
	}

	/** What has the filters remember the request, and start the application's login. */
	static RuntimeException needed() {
		return new InsufficientAuthenticationException("This page needs a login");
	}

}
