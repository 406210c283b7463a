/**
 * Gopher, Gopher+ and HTTP: bytes to a call, and an outcome to bytes. Not offered to
 * users.
 */
@NullMarked
package io.goma.internal.wire;

import org.jspecify.annotations.NullMarked;
