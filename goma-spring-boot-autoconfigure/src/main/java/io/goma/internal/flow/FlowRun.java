package io.goma.internal.flow;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.locks.Lock;

import org.jspecify.annotations.Nullable;
import org.springframework.util.Assert;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceNotFoundException;
import io.goma.dispatch.Route;

/**
 * One request on its way from a {@link FlowRequest} to a {@link Reply}. One thread has it
 * at a time.
 */
public final class FlowRun {

	private final FlowEngine engine;

	private final FlowRequest call;

	private final Peer peer;

	private final @Nullable Route route;

	private final Decisions interview;

	private final DecisionPath path;

	private int entered;

	private @Nullable Reply reply;

	private @Nullable Throwable error;

	private List<AutoCloseable> streams = List.of();

	FlowRun(FlowEngine engine, FlowRequest call, Peer peer, @Nullable Route route, GopherRequest request) {
		this.engine = engine;
		this.call = call;
		this.peer = peer;
		this.route = route;
		this.interview = new Decisions(call, route, request);
		this.path = new DecisionPath(engine.timed);
	}

	/**
	 * Whether {@link #run} is sure not to block. May call the resource, and so may throw.
	 */
	public boolean isNonBlocking() {
		if (this.call.problem() != null) {
			return true;
		}
		if (this.engine.interceptorsBlock) {
			return false;
		}
		return this.route == null
				|| (this.interview.isRead() && (this.route.nonBlocking() || this.interview.initNonBlocking()));
	}

	/**
	 * Runs the interceptors and the flowchart. Never throws: a failure becomes the reply.
	 */
	public void run() {
		try {
			if (this.call.problem() != null) {
				settle(decide());
			}
			else if (this.route == null || this.interview.isRead() || this.interview.needsInput()) {
				settle(proceed(0));
			}
			else {
				write(FlowEngine.writeLock(this.route));
			}
		}
		catch (Throwable ex) {
			fail(ex);
		}
	}

	/**
	 * The lock comes before init, which may read the state that the ETag is made from.
	 */
	private void write(Lock lock) throws Exception {
		lock.lockInterruptibly();
		try {
			settle(proceed(0));
		}
		finally {
			lock.unlock();
		}
	}

	private Reply proceed(int index) throws Exception {
		Assert.state(this.entered++ == index, "An interceptor may proceed only once");
		if (index == this.engine.interceptors.size()) {
			return decide();
		}
		Reply reply = this.engine.interceptors.get(index).intercept(request(), () -> proceed(index + 1));
		return Objects.requireNonNull(reply, "An interceptor returned null");
	}

	private Reply decide() throws Exception {
		try {
			return this.interview.conclude(this.path.walk(this.interview));
		}
		catch (ResourceNotFoundException ex) {
			return Reply.of(Outcome.NOT_FOUND);
		}
		finally {
			track(this.interview.produced());
			finish();
		}
	}

	/**
	 * By now a write has happened, so a failure here must not tell the client otherwise.
	 */
	private void finish() {
		if (this.interview.hasModule()) {
			try {
				this.path.finish(this.interview);
			}
			catch (Exception ex) {
				FailureLog.log(request(), ex);
			}
		}
	}

	/** Sets the reply, or replaces it once deferred content has come. */
	public void settle(Reply reply) {
		this.reply = reply;
		track(content());
	}

	/**
	 * Ends the request with an error. The client gets the id under which it is logged.
	 */
	public void fail(Throwable error) {
		if (error instanceof ResourceNotFoundException) {
			settle(Reply.of(Outcome.NOT_FOUND));
			return;
		}
		this.error = error;
		settle(Reply.of(Outcome.ERROR, "Internal error, logged as " + FailureLog.log(request(), error)));
	}

	/**
	 * Returns a fresh walk of the same call that ends so. This one may be in a worker's
	 * hands.
	 */
	public FlowRun supersede(Reply reply) {
		FlowRun walk = this.engine.begin(this.call, this.peer);
		walk.settle(reply);
		return walk;
	}

	private void track(@Nullable Content content) {
		if (content instanceof Content.Stream stream && stream.chunks() instanceof AutoCloseable closeable
				&& !this.streams.contains(closeable)) {
			this.streams = new ArrayList<>(this.streams);
			this.streams.add(closeable);
		}
	}

	public boolean holdsStreams() {
		return !this.streams.isEmpty();
	}

	/** Closes every stream that was produced, sent or not. May block. */
	public void release() {
		for (AutoCloseable stream : this.streams) {
			try {
				stream.close();
			}
			catch (Exception ex) {
				FailureLog.log(request(), ex);
			}
		}
		this.streams = List.of();
	}

	public Peer peer() {
		return this.peer;
	}

	public @Nullable Route route() {
		return this.route;
	}

	public Decisions interview() {
		return this.interview;
	}

	public GopherRequest request() {
		return this.interview.request();
	}

	public DecisionPath path() {
		return this.path;
	}

	public Reply reply() {
		return Objects.requireNonNull(this.reply);
	}

	public Outcome outcome() {
		return reply().outcome();
	}

	public @Nullable Content content() {
		return reply().content().orElse(null);
	}

	public @Nullable Throwable error() {
		return this.error;
	}

}
