package io.goma.server;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.dispatch.Route;
import io.goma.internal.execution.CompletedRequest;

/**
 * The record of a request that is over: what was asked, how it ended and what it cost.
 * {@link GopherServer#onExchange} reports one for each request.
 *
 * @since 0.1.0
 */
public final class Exchange {

	private final CompletedRequest completed;

	Exchange(CompletedRequest completed) {
		this.completed = completed;
	}

	/**
	 * Returns the request, as the resource last saw it.
	 * @return the request, whose selector is empty if its first line could not be parsed
	 */
	public GopherRequest request() {
		return this.completed.result().request();
	}

	/**
	 * Returns the route that the request was dispatched to.
	 * @return the route, or empty if none matched or the request was refused before
	 * dispatch
	 */
	public Optional<Route> route() {
		return Optional.ofNullable(this.completed.result().route());
	}

	/**
	 * Returns how the request ended.
	 * @return the outcome, which is {@link Outcome#ABANDONED} if the client left before
	 * the resource had answered
	 */
	public Outcome outcome() {
		return this.completed.result().outcome();
	}

	/**
	 * Returns the steps by which goma decided the request. They are the nodes of its
	 * flowchart, most of which are named after the callbacks of
	 * {@link io.goma.ResourceModule ResourceModule}, such as {@code resourceExists} and
	 * {@code produceContent}.
	 * @return the names of the steps, in the order in which they were taken
	 */
	public List<String> path() {
		return this.completed.result().path().steps().stream().map((step) -> step.node().name()).toList();
	}

	/**
	 * Returns the form that the response showed, or described to a Gopher+ client.
	 * @return the form, or empty if the response had none
	 * @since 0.2.0
	 */
	public Optional<Form> form() {
		return Optional.ofNullable(this.completed.result().facts().form());
	}

	/**
	 * Returns the exception that made the request fail with {@link Outcome#ERROR}.
	 * @return the exception, or empty if there was none or it was turned into a refusal
	 * or handled
	 */
	public Optional<Throwable> error() {
		return Optional.ofNullable(this.completed.result().error());
	}

	/**
	 * Returns how much of the response was sent.
	 * @return the number of bytes, including any headers. It is less than the whole
	 * response if the client left early
	 */
	public long bytesSent() {
		return this.completed.bytesSent();
	}

	/**
	 * Returns how long the server took to answer.
	 * @return the time from when the whole request had arrived until the last byte of the
	 * response was sent
	 */
	public Duration duration() {
		return Duration.ofNanos(this.completed.nanos());
	}

	/**
	 * Describes this exchange in a way that is safe to log.
	 * @return the method, the selector and the outcome, such as {@code GET /about: OK}
	 */
	@Override
	public String toString() {
		return request() + ": " + outcome();
	}

}
