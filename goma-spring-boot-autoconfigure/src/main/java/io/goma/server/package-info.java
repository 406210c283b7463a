/**
 * The server, which also works with no Spring context.
 */
@NullMarked
package io.goma.server;

import org.jspecify.annotations.NullMarked;
