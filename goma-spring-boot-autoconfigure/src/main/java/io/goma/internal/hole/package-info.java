/**
 * Finds the files of a hole that may be served, and withholds the rest. Not offered to
 * users.
 */
@NullMarked
package io.goma.internal.hole;

import org.jspecify.annotations.NullMarked;
