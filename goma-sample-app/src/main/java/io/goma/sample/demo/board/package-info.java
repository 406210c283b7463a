/**
 * A message board on handler methods.
 */
@NullMarked
package io.goma.sample.demo.board;

import org.jspecify.annotations.NullMarked;
