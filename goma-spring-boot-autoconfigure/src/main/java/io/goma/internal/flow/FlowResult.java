package io.goma.internal.flow;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceNotFoundException;
import io.goma.dispatch.Route;
import org.jspecify.annotations.Nullable;

/**
 * How a request left the flowchart, which is all that a protocol sees of it. Immutable.
 *
 * @param request the request, with all that the flowchart learned of it
 * @param peer the client
 * @param route the route that matched
 * @param reply what the client is told
 * @param facts what the resource said of itself
 * @param path the way through the flowchart
 * @param error what was thrown, if that is why the request ended
 */
public record FlowResult(GopherRequest request, Peer peer, @Nullable Route route, Reply reply, ResourceFacts facts,
		DecisionPath path, @Nullable Throwable error) {

	public Outcome outcome() {
		return this.reply.outcome();
	}

	public @Nullable Content content() {
		return this.reply.content().orElse(null);
	}

	/** The same request with another reply, such as deferred content that has come. */
	public FlowResult with(Reply reply) {
		return new FlowResult(this.request, this.peer, this.route, reply, this.facts, this.path, this.error);
	}

	/**
	 * The same request ended by an error. The client gets the id under which it is
	 * logged.
	 */
	public FlowResult failed(Throwable error) {
		if (error instanceof ResourceNotFoundException) {
			return with(Reply.of(Outcome.NOT_FOUND));
		}
		Reply reply = Reply.of(Outcome.ERROR, "Internal error, logged as " + FailureLog.log(this.request, error));
		return new FlowResult(this.request, this.peer, this.route, reply, this.facts, this.path, error);
	}

}
