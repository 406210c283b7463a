/**
 * Decides for each file whether it is published, a script, a redirect or withheld. Not
 * offered to users.
 */
@NullMarked
package io.goma.internal.site.rules;

import org.jspecify.annotations.NullMarked;
