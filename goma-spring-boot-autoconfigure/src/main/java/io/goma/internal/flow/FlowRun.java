package io.goma.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.function.BooleanSupplier;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceFactory;
import io.goma.ResourceNotFoundException;
import io.goma.dispatch.Route;
import io.goma.internal.content.Closeables;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * One request on its way through the interceptors and the flowchart. One thread has it at
 * a time.
 */
public final class FlowRun {

	private final FlowEngine engine;

	private final FlowRequest incoming;

	private final Peer peer;

	private final @Nullable Route route;

	private final GopherRequest initial;

	private final Access access;

	private final Decisions decisions;

	private final DecisionPath path;

	private final List<Content> produced = new ArrayList<>(1);

	private int entered;

	/** The flowchart's reply, which an interceptor may replace. */
	private @Nullable Reply decided;

	private @Nullable Exception thrown;

	FlowRun(FlowEngine engine, FlowRequest incoming, Peer peer, @Nullable Route route, GopherRequest request,
			Access access) {
		this.access = access;
		this.engine = engine;
		this.incoming = incoming;
		this.peer = peer;
		this.route = route;
		this.initial = request;
		this.decisions = new Decisions(incoming, peer, route, request, access,
				(error) -> engine.meansMissing(error, result(Reply.of(Outcome.ERROR))));
		this.path = new DecisionPath(engine.timed);
	}

	public @Nullable Route route() {
		return this.route;
	}

	/** Whether the application's rules let this thread's visitor read it. */
	public boolean isAdmitted() {
		return this.access.refusal(this.initial, Method.GET) == null;
	}

	/** Whether the write's callback has been called. Any thread may ask. */
	public boolean hasBegunWriting() {
		return this.decisions.hasBegunWriting();
	}

	/** Whether {@link #run} is sure not to block. May call the resource. */
	public boolean isNonBlocking() {
		if (this.incoming.problem() != null) {
			return true;
		}
		if (this.engine.blocks()) {
			return false;
		}
		return this.route == null
				|| (this.decisions.isRead() && (this.route.nonBlocking() || this.decisions.initNonBlocking()));
	}

	/**
	 * The resource whose write lock must be held throughout {@link #run}, since init may
	 * read the state that the ETag is made from. Null if the request needs none.
	 */
	public @Nullable ResourceFactory writtenResource() {
		if (this.route == null || this.decisions.isRead() || this.decisions.needsInput()) {
			return null;
		}
		// Of two writes that are both to create, the second must see the first.
		Conditions conditions = this.incoming.conditions();
		return (!this.route.concurrentWrites() || (conditions != null && conditions.hasStar())) ? this.route.resource()
				: null;
	}

	/**
	 * Runs the interceptors and the flowchart. Never throws: a failure becomes the reply.
	 * @param unwanted whether to stop before the next question
	 */
	public FlowResult run(BooleanSupplier unwanted) {
		try {
			this.decisions.attachBody();
			return result((this.incoming.problem() != null) ? decide(unwanted) : proceed(0, unwanted));
		}
		catch (Throwable ex) {
			FlowResult recovered = this.engine.recover(result(Reply.of(Outcome.ERROR)), unwrapped(ex));
			note(recovered.content());
			return recovered;
		}
		finally {
			// An interceptor may have had the module made, and then have refused.
			if (this.decisions.begin()) {
				finish();
			}
		}
	}

	/**
	 * An interceptor may have to wrap what it sees, as in a TransactionTemplate's
	 * callback.
	 */
	private Throwable unwrapped(Throwable error) {
		return (this.thrown instanceof ResourceNotFoundException && FailureLog.causes(error).contains(this.thrown))
				? this.thrown : error;
	}

	private Reply proceed(int index, BooleanSupplier unwanted) throws Exception {
		Assert.state(this.entered++ == index, "An interceptor may proceed only once");
		if (index == this.engine.interceptors.size()) {
			return decide(unwanted);
		}
		GopherRequest request = this.decisions.request();
		Reply reply = this.engine.interceptors.get(index)
			.intercept(
					this.decisions.isRead() ? request : request.mutate().readBy(this.decisions::withInputRead).build(),
					() -> proceed(index + 1, unwanted));
		note(Objects.requireNonNull(reply, "An interceptor returned null").content().orElse(null));
		return reply;
	}

	private Reply decide(BooleanSupplier unwanted) throws Exception {
		this.decisions.begin();
		try {
			this.decided = this.decisions.conclude(this.path.walk(this.decisions, unwanted));
			return this.decided;
		}

		catch (Exception ex) {
			this.thrown = ex;
			throw ex;
		}
		finally {
			note(this.decisions.produced());
			finish();
		}
	}

	/**
	 * By now a write has happened, so a failure here must not tell the client otherwise.
	 */
	private void finish() {
		if (this.decisions.hasModule() && !this.path.isFinished()) {
			try {
				this.path.finish(this.decisions);
			}
			catch (Throwable ex) {
				FailureLog.log(this.decisions.request(), ex);
			}
		}
	}

	private void note(@Nullable Content content) {
		if (content != null && Closeables.of(content) != null) {
			this.produced.add(content);
		}
	}

	/**
	 * The content to be closed that the run produced, any that an interceptor replaced
	 * included.
	 */
	public List<Content> produced() {
		return this.produced;
	}

	private FlowResult result(Reply reply) {

		return new FlowResult(this.decisions.request(), this.peer, this.route,
				Objects.requireNonNullElse(this.decided, reply), this.decisions.facts(), this.path, null)
			.with(reply);
	}

	/**
	 * The result of a request that ends so, whether or not a worker is still running it.
	 */
	public FlowResult unanswered(Reply reply) {
		return new FlowResult(this.initial, this.peer, this.route, reply,
				ResourceFacts.NONE.with(FormFacts.unread(this.incoming.texts()), null), new DecisionPath(false), null);
	}

}
