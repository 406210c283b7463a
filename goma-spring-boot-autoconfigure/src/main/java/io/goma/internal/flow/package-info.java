/**
 * The flowchart and the engine that walks it. Knows no socket and no byte format. Not
 * offered to users.
 */
@NullMarked
package io.goma.internal.flow;

import org.jspecify.annotations.NullMarked;
