/**
 * Opens files and directories without leaving a root. Not offered to users.
 */
@NullMarked
package io.goma.internal.hole.disk;

import org.jspecify.annotations.NullMarked;
