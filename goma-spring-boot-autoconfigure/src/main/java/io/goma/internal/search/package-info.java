/**
 * Keeps a disposable Lucene index of the search sources, and answers from it.
 */
@NullMarked
package io.goma.internal.search;

import org.jspecify.annotations.NullMarked;
