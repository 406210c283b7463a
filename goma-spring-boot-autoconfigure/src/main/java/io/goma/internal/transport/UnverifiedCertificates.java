package io.goma.internal.transport;

import java.security.cert.X509Certificate;

/**
 * Marks a source of TLS engines that let in any client certificate, so that having one
 * proves nothing.
 */
public interface UnverifiedCertificates {

	/** Whether a client's certificate is also one that the server trusts. */
	boolean isTrusted(X509Certificate[] chain);

}
