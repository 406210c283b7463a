/**
 * Turns annotated methods into resources and exception handlers. Not offered to users.
 */
@NullMarked
package io.goma.internal.handler;

import org.jspecify.annotations.NullMarked;
