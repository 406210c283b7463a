/**
 * Gopher+: views, attributes, forms and data blocks. Not offered to users.
 */
@NullMarked
package io.goma.internal.protocol.gopherplus;

import org.jspecify.annotations.NullMarked;
