/**
 * Parsers for gophermaps and .gph files. They touch no disk. Not offered to users.
 */
@NullMarked
package io.goma.internal.page.reader.maps;

import org.jspecify.annotations.NullMarked;
