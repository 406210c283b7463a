/**
 * The sample application: a demonstration hole or, given a root, that directory alone.
 */
@NullMarked
package io.goma.sample;

import org.jspecify.annotations.NullMarked;
