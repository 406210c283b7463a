/**
 * Spring MVC as one more transport, and Spring Security's filter chains as rules for
 * every protocol. It is loaded only if {@code goma.web.path} is set.
 */
@NullMarked
package io.goma.internal.web;

import org.jspecify.annotations.NullMarked;
