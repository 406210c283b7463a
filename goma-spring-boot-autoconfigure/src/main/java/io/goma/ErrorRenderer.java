package io.goma;

/**
 * Decides how a refusal looks. The menu goes to Gopher clients as it is, to Gopher+
 * clients as the error's text and to browsers as a page. Items that belong to the
 * refusal, such as the target of a move, are added below it. May run on the event loop,
 * so it must not block.
 */
@FunctionalInterface
public interface ErrorRenderer {

	/**
	 * Renders a refusal.
	 * @param refusal the outcome and its message
	 * @return a menu, which should start with an {@link Menu.Builder#error error} item
	 */
	Menu render(Reply refusal);

}
