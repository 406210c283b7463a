/**
 * Finds, reads and caches the files and menus of a gopherhole. Not offered to users.
 */
@NullMarked
package io.goma.internal.hole;

import org.jspecify.annotations.NullMarked;
