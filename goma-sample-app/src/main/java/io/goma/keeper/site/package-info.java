/**
 * The beans around a directory that the {@code goma} command and the sample both use.
 */
@NullMarked
package io.goma.keeper.site;

import org.jspecify.annotations.NullMarked;
