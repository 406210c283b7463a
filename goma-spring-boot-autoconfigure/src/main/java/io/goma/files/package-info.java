/**
 * Resources that serve files: {@link io.goma.files.DirectoryResource} for a directory and
 * {@link io.goma.files.PhlogResource} for a blog. {@link io.goma.files.SiteCheck} finds
 * broken links and other problems in them, and {@link io.goma.files.SiteExport} turns
 * them into plain files.
 *
 * @since 0.1.0
 */
@NullMarked
package io.goma.files;

import org.jspecify.annotations.NullMarked;
