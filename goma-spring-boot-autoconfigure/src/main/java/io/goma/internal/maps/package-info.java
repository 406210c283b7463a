/**
 * Parsers for gophermaps and .gph files. They touch no disk. Not offered to users.
 */
@NullMarked
package io.goma.internal.maps;

import org.jspecify.annotations.NullMarked;
