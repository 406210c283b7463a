package io.goma.internal.flow;

/**
 * A module whose content may be somebody's whom the server does not trust, and must not
 * act with the site's origin in a browser.
 */
public interface StrangersContent {

	boolean isFromAStranger();

}
