/**
 * The resources of the demonstration hole. Its home menu is {@code gopher/gophermap}.
 */
@NullMarked
package io.goma.sample.demo;

import org.jspecify.annotations.NullMarked;
