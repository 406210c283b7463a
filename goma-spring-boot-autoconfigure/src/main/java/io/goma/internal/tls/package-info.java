/**
 * Certificates, TLS engines and a connection's TLS session. Not offered to users.
 */
@NullMarked
package io.goma.internal.tls;

import org.jspecify.annotations.NullMarked;
