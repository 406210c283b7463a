/**
 * Opens files without leaving a root, and notices when they change. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.disk;

import org.jspecify.annotations.NullMarked;
