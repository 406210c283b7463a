package io.goma.internal.security;

import io.goma.Credentials;

import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContext;

/**
 * A request's security context, which checks the credentials when it is first asked who
 * the user is.
 */
public interface RequestLogin extends SecurityContext {

	/**
	 * Whether these are the name and the password of a user, who need not be the
	 * request's.
	 */
	boolean isLogin(Credentials credentials);

	/** Sets who a client counts as that turns out not to be logged in. */
	void setStranger(Authentication stranger);

}
