package io.goma;

/**
 * Decides what the error page looks like when a request is {@link Outcome#isRefusal()
 * refused}. Define one as a bean to replace the default page, which has only the message.
 *
 * <pre class="code">
 * &#064;Bean
 * ErrorRenderer errors() {
 *     return (refusal) -&gt; Menu.builder()
 *         .error(refusal.message())
 *         .menu("Home", "/")
 *         .build();
 * }
 * </pre>
 * <p>
 * Gopher clients get the menu as it is, Gopher+ clients get it as the text of the error,
 * and browsers get it as a page. Gemini has no error pages, so its clients get only a
 * status and the message. goma adds any items that belong to the refusal, such as the
 * link to a moved resource, below the menu.
 *
 * @since 0.1.0
 */
@FunctionalInterface
public interface ErrorRenderer {

	/**
	 * Creates the page for a refusal. This method may run on the network event loop, so
	 * it must not block.
	 * @param refusal the reply, with the outcome and the message for the client
	 * @return the page. It should start with an {@link Menu.Builder#error error} item,
	 * which is the only sign of failure that a plain Gopher client gets
	 */
	Menu render(Reply refusal);

}
