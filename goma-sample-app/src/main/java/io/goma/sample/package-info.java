/**
 * The sample application: a demonstration hole, or a server for any directory.
 */
@NullMarked
package io.goma.sample;

import org.jspecify.annotations.NullMarked;
