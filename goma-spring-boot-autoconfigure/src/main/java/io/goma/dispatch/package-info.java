/**
 * Chooses the resource for a selector.
 */
@NullMarked
package io.goma.dispatch;

import org.jspecify.annotations.NullMarked;
