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
	 * Returns the request as the resource last saw it. Its selector is empty if its first
	 * line could not be parsed.
	 */
	public GopherRequest request() {
		return this.completed.result().request();
	}

	/** Returns the route, unless none matched or the request was refused before. */
	public Optional<Route> route() {
		return Optional.ofNullable(this.completed.result().route());
	}

	public Outcome outcome() {
		return this.completed.result().outcome();
	}

	/**
	 * Returns the names of the flowchart's nodes that the request passed, in order, such
	 * as {@code resourceExists} and {@code produceContent}.
	 */
	public List<String> path() {
		return this.completed.result().path().steps().stream().map((step) -> step.node().name()).toList();
	}

	/**
	 * Returns any form that the response showed or described.
	 * @since 0.2.0
	 */
	public Optional<Form> form() {
		return Optional.ofNullable(this.completed.result().facts().form());
	}

	/** Returns the exception that made the request fail with {@link Outcome#ERROR}. */
	public Optional<Throwable> error() {
		return Optional.ofNullable(this.completed.result().error());
	}

	/** Returns how many bytes of the response were sent, including any headers. */
	public long bytesSent() {
		return this.completed.bytesSent();
	}

	/** Returns the time from the whole request to the last byte of the response. */
	public Duration duration() {
		return Duration.ofNanos(this.completed.nanos());
	}

	/** Returns the method, the selector and the outcome, for a log. */
	@Override
	public String toString() {
		return request() + ": " + outcome();
	}

}
