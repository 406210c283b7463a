/**
 * Says what the generator of a blog would publish, from its configuration. Runs none of
 * it. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.generators;

import org.jspecify.annotations.NullMarked;
