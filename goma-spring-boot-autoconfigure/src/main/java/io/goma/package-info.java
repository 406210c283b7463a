/**
 * What a resource author imports: the annotation, the callbacks, the request and the
 * content.
 */
@NullMarked
package io.goma;

import org.jspecify.annotations.NullMarked;
