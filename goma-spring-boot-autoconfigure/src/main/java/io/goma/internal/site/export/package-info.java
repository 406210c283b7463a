/**
 * Turns a site into plain files for another server. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.export;

import org.jspecify.annotations.NullMarked;
