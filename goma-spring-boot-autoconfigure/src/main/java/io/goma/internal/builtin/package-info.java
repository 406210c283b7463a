/**
 * The resources that every server can have built in: URL pages and the trace. Not offered
 * to users.
 */
@NullMarked
package io.goma.internal.builtin;

import org.jspecify.annotations.NullMarked;
