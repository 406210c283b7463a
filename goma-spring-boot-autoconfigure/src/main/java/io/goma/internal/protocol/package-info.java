/**
 * What the protocols share: bytes become a request, and a result becomes bytes. Each
 * protocol has a package below this one. Not offered to users.
 */
@NullMarked
package io.goma.internal.protocol;

import org.jspecify.annotations.NullMarked;
