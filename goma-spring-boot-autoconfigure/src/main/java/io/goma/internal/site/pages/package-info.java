/**
 * Finds what a selector or a link leads to, and reads it as a page. Not offered to users.
 */
@NullMarked
package io.goma.internal.site.pages;

import org.jspecify.annotations.NullMarked;
