/**
 * Sockets: accepting, TLS, PROXY, sending and closing. Not offered to users.
 */
@NullMarked
package io.goma.internal.transport;

import org.jspecify.annotations.NullMarked;
