/**
 * Reports what a site withholds, and what in it will not work. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.check;

import org.jspecify.annotations.NullMarked;
