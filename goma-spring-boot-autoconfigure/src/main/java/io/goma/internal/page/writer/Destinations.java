package io.goma.internal.page.writer;

import io.goma.MenuItem;
import org.jspecify.annotations.Nullable;

/** Says where the items of a page lead, for a format whose links are URLs. */
public interface Destinations {

	/** The percent-encoded URL of an item, or null if it has no safe one. */
	@Nullable String url(MenuItem item);

	/** The box that takes an item's text, or null if the item is only a link. */
	default @Nullable TextBox textBox(MenuItem item) {
		return null;
	}

	/**
	 * A place to type a line.
	 *
	 * @param action the URL that takes it
	 * @param writes whether sending it changes something
	 * @param required whether it is of no use when empty
	 * @param text what it holds at first
	 * @param button the label of its button
	 * @param hidden the HTML of what is sent with the line
	 */
	record TextBox(String action, boolean writes, boolean required, String text, String button, String hidden) {
	}

}
