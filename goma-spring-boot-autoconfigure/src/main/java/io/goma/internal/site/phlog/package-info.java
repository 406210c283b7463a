/**
 * The view of a site's dated pages as posts, with their lists. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.phlog;

import org.jspecify.annotations.NullMarked;
