/**
 * Text and type helpers that several packages share. Not offered to users.
 */
@NullMarked
package io.goma.internal.support;

import org.jspecify.annotations.NullMarked;
