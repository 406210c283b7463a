/**
 * Calls a site's scripts. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.scripts;

import org.jspecify.annotations.NullMarked;
