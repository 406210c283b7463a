/**
 * File types, file streams and RFC 1436 framing, which holes and protocols share. Not
 * offered to users.
 */
@NullMarked
package io.goma.internal.content;

import org.jspecify.annotations.NullMarked;
