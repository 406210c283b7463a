/**
 * Gemini, as version 0.24.1 of its specification has it.
 */
@NullMarked
package io.goma.internal.protocol.gemini;

import org.jspecify.annotations.NullMarked;
