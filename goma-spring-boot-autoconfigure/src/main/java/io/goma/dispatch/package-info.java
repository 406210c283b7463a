/**
 * The routing of requests: a {@link io.goma.dispatch.DispatchTable} chooses the resource
 * for a selector, which is Gopher's equivalent of the path in a URL. A Spring Boot
 * application rarely needs these types, since goma builds the table from its annotations.
 *
 * @since 0.1.0
 */
@NullMarked
package io.goma.dispatch;

import org.jspecify.annotations.NullMarked;
