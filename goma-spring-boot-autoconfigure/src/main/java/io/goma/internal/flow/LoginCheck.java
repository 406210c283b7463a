package io.goma.internal.flow;

import io.goma.Credentials;

/**
 * A request's security context, where it can also try a login that is not the request's.
 */
public interface LoginCheck {

	/** Whether these are the name and the password of a user. */
	boolean isLogin(Credentials credentials);

}
