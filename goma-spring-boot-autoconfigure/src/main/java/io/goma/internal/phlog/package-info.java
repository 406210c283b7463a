/**
 * Finds the posts in a hole, and makes a phlog's pages of them.
 */
@NullMarked
package io.goma.internal.phlog;

import org.jspecify.annotations.NullMarked;
