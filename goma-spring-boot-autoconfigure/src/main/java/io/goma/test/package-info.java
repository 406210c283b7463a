/**
 * Support for testing resources.
 */
@NullMarked
package io.goma.test;

import org.jspecify.annotations.NullMarked;
