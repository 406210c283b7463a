/**
 * goma's properties, as the code that uses them reads them. Not offered to users.
 */
@NullMarked
package io.goma.internal.config;

import org.jspecify.annotations.NullMarked;
