/**
 * Checks a request's credentials with Spring Security. Loaded only where that is present.
 * Not offered to users.
 */
@NullMarked
package io.goma.internal.security;

import org.jspecify.annotations.NullMarked;
