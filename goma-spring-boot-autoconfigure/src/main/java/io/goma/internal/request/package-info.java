/**
 * What the library knows of a request, and does not offer its users.
 */
@NullMarked
package io.goma.internal.request;

import org.jspecify.annotations.NullMarked;
