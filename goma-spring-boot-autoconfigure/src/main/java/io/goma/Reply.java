package io.goma;

import java.time.Duration;
import java.util.Optional;
import java.util.function.Function;

import io.goma.internal.text.Messages;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * The result of a request before it is written in any protocol: an {@link Outcome}, with
 * either content or a message. A handler method can return one to refuse or redirect. A
 * {@link GopherInterceptor} sees the reply to each request, and an {@link ErrorRenderer}
 * sees each refusal. A reply is immutable.
 *
 * <pre class="code">
 * &#064;GopherResource("/years/{year}")
 * Reply year(int year) {
 *     if (year &lt; 1991) {
 *         return Reply.of(Outcome.NOT_FOUND, "The archive starts in 1991");
 *     }
 *     if (year &gt; 2030) {
 *         return Reply.redirect("/years/2030");
 *     }
 *     return Reply.of(Content.text("The news of " + year));
 * }
 * </pre>
 *
 * @since 0.1.0
 */
public final class Reply {

	private final Outcome outcome;

	private final Function<Messages, String> message;

	private final @Nullable Content content;

	private final @Nullable String location;

	private final @Nullable Duration retryAfter;

	private Reply(Outcome outcome, Function<Messages, String> message, @Nullable Content content,
			@Nullable String location, @Nullable Duration retryAfter) {
		this.outcome = outcome;
		this.message = message;
		this.content = content;
		this.location = location;
		this.retryAfter = retryAfter;
	}

	/** Creates a successful reply. */
	public static Reply of(Content content) {
		Assert.notNull(content, "'content' must not be null");
		return new Reply(Outcome.OK, (messages) -> messages.get("outcome.ok"), content, null, null);
	}

	/**
	 * Creates a reply with goma's standard message, such as "Resource not found". For a
	 * redirect, use {@link #redirect} or {@link #moved}.
	 */
	public static Reply of(Outcome outcome) {
		return saying(outcome, "outcome." + Messages.code(outcome));
	}

	/** Creates a reply with a message that the client is shown. */
	public static Reply of(Outcome outcome, String message) {
		return new Reply(outcome, (messages) -> message, null, null, null);
	}

	/**
	 * Creates a reply with one of goma's own sentences, which is translated when it is
	 * sent.
	 * @hidden
	 */
	public static Reply saying(Outcome outcome, String code, Object... values) {
		return new Reply(outcome, (messages) -> messages.get(code, values), null, null, null);
	}

	/**
	 * Creates a reply that asks the client to wait before it tries again. HTTP clients
	 * get status 429 with {@code Retry-After}, and Gemini clients get status 44.
	 * @param wait how long, which is rounded up to whole seconds, and to at least one
	 * @since 0.4.0
	 */
	public static Reply slowDown(Duration wait) {
		long seconds = Math.max(1, wait.getSeconds() + Integer.signum(wait.getNano()));
		return new Reply(Outcome.SLOW_DOWN, (messages) -> messages.get("refusal.slow-down", seconds), null, null,
				Duration.ofSeconds(seconds));
	}

	/**
	 * Creates a reply that refuses a write as a {@link Outcome#CONFLICT conflict}.
	 * @since 0.2.0
	 */
	public static Reply conflict(String message) {
		return of(Outcome.CONFLICT, message);
	}

	/**
	 * Creates a temporary redirect. HTTP clients get status 302, or 303 after a write,
	 * and Gemini clients get status 30. Gopher has no redirects, so its clients get a
	 * message and a link.
	 * @param selector the target: a selector (path) on this server, or {@code URL:}
	 * followed by the address of another site
	 * @since 0.3.0
	 */
	public static Reply redirect(String selector) {
		return of(Outcome.REDIRECTED).withLocation(selector);
	}

	/**
	 * Creates a permanent {@link #redirect}, with status 301 in HTTP and 31 in Gemini.
	 * @since 0.3.0
	 */
	public static Reply moved(String selector) {
		return of(Outcome.MOVED).withLocation(selector);
	}

	/**
	 * Returns a copy that sends the client on to a selector (path) on this server, or to
	 * {@code URL:} followed by an address. This applies to a {@link Outcome#isRedirect()
	 * redirect} and to a write that went through.
	 * @since 0.4.0
	 */
	public Reply withLocation(String selector) {
		Assert.notNull(selector, "'selector' must not be null");
		return new Reply(this.outcome, this.message, this.content, selector, this.retryAfter);
	}

	/**
	 * Returns a copy in a visitor's language.
	 * @hidden
	 */
	public Reply in(Messages messages) {
		Content translated = (this.content instanceof Menu menu) ? menu.in(messages) : this.content;
		return new Reply(this.outcome, (any) -> this.message.apply(messages), translated, this.location,
				this.retryAfter);
	}

	/**
	 * Returns the wait that was given to {@link #slowDown}.
	 * @since 0.4.0
	 */
	public Optional<Duration> retryAfter() {
		return Optional.ofNullable(this.retryAfter);
	}

	/**
	 * Returns where the client is sent, by a redirect or after a write.
	 * @since 0.3.0
	 */
	public Optional<String> location() {
		return Optional.ofNullable(this.location);
	}

	/** Returns how the request ends, which is {@code OK} if there is content. */
	public Outcome outcome() {
		return this.outcome;
	}

	/**
	 * Returns the text that the client is shown if the reply has no content. goma's own
	 * messages are in English here, and are translated before an {@link ErrorRenderer}
	 * sees them.
	 */
	public String message() {
		return this.message.apply(Messages.ENGLISH);
	}

	/** Returns the content, which a refusal, a redirect or a prompt lacks. */
	public Optional<Content> content() {
		return Optional.ofNullable(this.content);
	}

	@Override
	public String toString() {
		return this.outcome + ": " + message();
	}

}
