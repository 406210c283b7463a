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

	private final FlowRequest incoming;

	private final Peer peer;

	private final @Nullable Route route;

	private final Decisions decisions;

	private final DecisionPath path;

	private int entered;

	private final GopherRequest initial;

	private List<AutoCloseable> streams = List.of();

	FlowRun(FlowEngine engine, FlowRequest incoming, Peer peer, @Nullable Route route, GopherRequest request) {
		this.engine = engine;
		this.incoming = incoming;
		this.peer = peer;
		this.route = route;
		this.initial = request;
		this.decisions = new Decisions(incoming, route, request);
		this.path = new DecisionPath(engine.timed);
	}

	/**
	 * Whether {@link #run} is sure not to block. May call the resource, and so may throw.
	 */
	public boolean isNonBlocking() {
		if (this.incoming.problem() != null) {
			return true;
		}
		if (this.engine.interceptorsBlock) {
			return false;
		}
		return this.route == null
				|| (this.decisions.isRead() && (this.route.nonBlocking() || this.decisions.initNonBlocking()));
	}

	/**
	 * Runs the interceptors and the flowchart. Never throws: a failure becomes the reply.
	 */
	public FlowResult run() {
		try {
			if (this.incoming.problem() != null) {
				return result(decide());
			}
			if (this.route == null || this.decisions.isRead() || this.decisions.needsInput()) {
				return result(proceed(0));
			}
			return result(write(FlowEngine.writeLock(this.route)));
		}
		catch (Throwable ex) {
			return result(Reply.of(Outcome.ERROR)).failed(ex);
		}
	}

	private FlowResult result(Reply reply) {
		track(reply.content().orElse(null));
		return new FlowResult(request(), this.peer, this.route, reply, this.decisions.facts(), this.path, null);
	}

	/**
	 * The lock comes before init, which may read the state that the ETag is made from.
	 */
	private Reply write(Lock lock) throws Exception {
		lock.lockInterruptibly();
		try {
			return proceed(0);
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
			return this.decisions.conclude(this.path.walk(this.decisions));
		}
		catch (ResourceNotFoundException ex) {
			return Reply.of(Outcome.NOT_FOUND);
		}
		finally {
			track(this.decisions.produced());
			finish();
		}
	}

	/**
	 * By now a write has happened, so a failure here must not tell the client otherwise.
	 */
	private void finish() {
		if (this.decisions.hasModule()) {
			try {
				this.path.finish(this.decisions);
			}
			catch (Exception ex) {
				FailureLog.log(request(), ex);
			}
		}
	}

	/**
	 * The result of a request that ends so, whether or not a worker is still running it.
	 */
	public FlowResult unanswered(Reply reply) {
		return new FlowResult(this.initial, this.peer, this.route, reply, ResourceFacts.NONE, new DecisionPath(false),
				null);
	}

	public void track(@Nullable Content content) {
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

	public @Nullable Route route() {
		return this.route;
	}

	public GopherRequest request() {
		return this.decisions.request();
	}

}
