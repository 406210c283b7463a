/**
 * Gopher, as in RFC 1436. Not offered to users.
 */
@NullMarked
package io.goma.internal.protocol.gopher;

import org.jspecify.annotations.NullMarked;
