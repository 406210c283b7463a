/**
 * The one model of a page, which readers make and writers show. Not offered to users.
 */
@NullMarked
package io.goma.internal.page;

import org.jspecify.annotations.NullMarked;
