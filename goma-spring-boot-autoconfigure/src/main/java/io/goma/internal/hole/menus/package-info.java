/**
 * Builds menus from a hole's maps, directories and gemtext. Not offered to users.
 */
@NullMarked
package io.goma.internal.hole.menus;

import org.jspecify.annotations.NullMarked;
