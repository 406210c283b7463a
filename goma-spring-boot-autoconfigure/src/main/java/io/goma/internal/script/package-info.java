/**
 * Runs programs within limits. Knows no hole. Not offered to users.
 */
@NullMarked
package io.goma.internal.script;

import org.jspecify.annotations.NullMarked;
