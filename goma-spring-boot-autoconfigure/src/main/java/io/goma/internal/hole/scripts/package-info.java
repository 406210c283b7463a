/**
 * Finds a hole's scripts, decides which may run, and calls them. Not offered to users.
 */
@NullMarked
package io.goma.internal.hole.scripts;

import org.jspecify.annotations.NullMarked;
