/**
 * Finds the arguments of handler methods, with one resolver for each kind of parameter.
 */
@NullMarked
package io.goma.internal.arguments;

import org.jspecify.annotations.NullMarked;
