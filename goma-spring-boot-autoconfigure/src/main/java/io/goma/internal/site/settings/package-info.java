/**
 * What a keeper has set for a site, and what it knows of its server. Not offered to
 * users.
 */
@NullMarked
package io.goma.internal.site.settings;

import org.jspecify.annotations.NullMarked;
