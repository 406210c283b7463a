/**
 * The {@link io.goma.server.GopherServer} and its builder, which also work without a
 * Spring context.
 *
 * @since 0.1.0
 */
@NullMarked
package io.goma.server;

import org.jspecify.annotations.NullMarked;
