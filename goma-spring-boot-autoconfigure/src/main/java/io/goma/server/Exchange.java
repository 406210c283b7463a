package io.goma.server;

import java.time.Duration;
import java.util.List;
import java.util.Optional;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.dispatch.Route;
import io.goma.internal.execution.CompletedRequest;

/** A request that is over, and how it went. */
public final class Exchange {

	private final CompletedRequest completed;

	Exchange(CompletedRequest completed) {
		this.completed = completed;
	}

	/** The request. Its selector is empty if the first line did not parse. */
	public GopherRequest request() {
		return this.completed.result().request();
	}

	/** The route that matched. */
	public Optional<Route> route() {
		return Optional.ofNullable(this.completed.result().route());
	}

	/** How the request ended. */
	public Outcome outcome() {
		return this.completed.result().outcome();
	}

	/** The names of the flowchart's nodes that the request went through, in order. */
	public List<String> path() {
		return this.completed.result().path().steps().stream().map((step) -> step.node().name()).toList();
	}

	/** The form that the reply showed or described. */
	public Optional<Form> form() {
		return Optional.ofNullable(this.completed.result().facts().form());
	}

	/** What was thrown, if the outcome is {@link Outcome#ERROR}. */
	public Optional<Throwable> error() {
		return Optional.ofNullable(this.completed.result().error());
	}

	/** How many bytes of the reply were sent. */
	public long bytesSent() {
		return this.completed.bytesSent();
	}

	/** The time from the whole request to the last byte of the reply. */
	public Duration duration() {
		return Duration.ofNanos(this.completed.nanos());
	}

	@Override
	public String toString() {
		return request() + ": " + outcome();
	}

}
