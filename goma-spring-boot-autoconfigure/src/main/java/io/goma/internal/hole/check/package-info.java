/**
 * Reports what in a hole will not work. Not offered to users.
 */
@NullMarked
package io.goma.internal.hole.check;

import org.jspecify.annotations.NullMarked;
