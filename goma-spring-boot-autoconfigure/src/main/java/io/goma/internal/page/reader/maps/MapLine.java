package io.goma.internal.page.reader.maps;

import io.goma.ItemType;
import io.goma.MenuItem;

/**
 * One line of a map.
 *
 * @param number its place in the file, from 1
 * @param text the line as written
 * @param item what it shows: for a directive, if it turns out not to be one. A selector
 * is still as written.
 * @param portless whether the item names a host and no port, which is then 70
 */
public record MapLine(int number, Kind kind, String text, MenuItem item, boolean portless) {

	MapLine(int number, Kind kind, String text, MenuItem item) {
		this(number, kind, text, item, false);
	}

	static MapLine text(int number, Kind kind, String text) {
		return new MapLine(number, kind, text, new MenuItem(ItemType.INFO, text, ""));
	}

	/**
	 * What a line is. Whether the last three are directives depends on the files around.
	 */
	public enum Kind {

		/** Text or a link. */
		ITEM,

		/** Meant as a link, perhaps, but it cannot be one, so it is text. */
		MALFORMED,

		/** {@code %}, a list of virtual hosts, which goma does not have. */
		HOSTS,

		/** {@code ~}. */
		USERS,

		/** {@code *}. */
		LISTING,

		/** {@code :ext=type}. */
		TYPE,

		/** {@code -name}. */
		HIDE,

		/** {@code =path}. */
		INCLUDE

	}

}
