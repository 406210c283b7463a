/**
 * The {@code goma} command, with which a keeper serves and checks a site. It is a
 * program: its options are offered, and its classes are not.
 */
@NullMarked
package io.goma.keeper;

import org.jspecify.annotations.NullMarked;
