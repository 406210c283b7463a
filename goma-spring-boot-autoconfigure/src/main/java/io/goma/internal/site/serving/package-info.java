/**
 * Answers requests from a site, through a cache. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.serving;

import org.jspecify.annotations.NullMarked;
