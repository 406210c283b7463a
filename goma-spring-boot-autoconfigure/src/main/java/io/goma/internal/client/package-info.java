/**
 * What a client can do, and which network it counts as. Not offered to users.
 */
@NullMarked
package io.goma.internal.client;

import org.jspecify.annotations.NullMarked;
