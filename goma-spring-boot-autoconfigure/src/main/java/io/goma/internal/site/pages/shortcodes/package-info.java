/**
 * Puts Markdown in the place of the shortcodes and template tags of every generator. Runs
 * none of them. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.pages.shortcodes;

import org.jspecify.annotations.NullMarked;
