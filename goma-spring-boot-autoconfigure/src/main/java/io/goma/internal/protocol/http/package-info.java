/**
 * HTTP/1.1, and menus and forms as HTML. Not offered to users.
 */
@NullMarked
package io.goma.internal.protocol.http;

import org.jspecify.annotations.NullMarked;
