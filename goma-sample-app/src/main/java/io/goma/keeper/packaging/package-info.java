/**
 * A step of the build, which is in neither jar.
 */
@NullMarked
package io.goma.keeper.packaging;

import org.jspecify.annotations.NullMarked;
