/**
 * Serves a directory, with its gophermaps, as a resource.
 */
@NullMarked
package io.goma.files;

import org.jspecify.annotations.NullMarked;
