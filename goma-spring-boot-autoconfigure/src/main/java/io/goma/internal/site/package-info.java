/**
 * One model of a site, which serving, the check and the search all ask. Not offered to
 * users.
 */
@NullMarked
package io.goma.internal.site;

import org.jspecify.annotations.NullMarked;
