package io.goma.internal.transport;

import java.util.Objects;
import java.util.concurrent.RejectedExecutionException;

import io.goma.Content;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FlowRun;
import io.goma.internal.flow.Peer;
import io.goma.internal.text.Texts;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.WireRequest;
import io.micrometer.observation.Observation;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;

/**
 * Takes one request from its call to its response, on the event loop where nothing blocks
 * and on a worker otherwise, and reports it once it is over.
 */
final class Job {

	private static final Log logger = LogFactory.getLog(Job.class);

	private final Listener listener;

	private final Connection connection;

	private final WireRequest call;

	private final FlowRun walk;

	private final long started = System.nanoTime();

	private final Observation observation;

	/**
	 * The walk that the client is told of. Once set, any other result is late. Event loop
	 * only.
	 */
	private @Nullable FlowResult answered;

	private boolean ended;

	private volatile boolean unwanted;

	private volatile @Nullable Disposable deferred;

	private @Nullable Thread worker;

	Job(Listener listener, Connection connection, WireRequest call, Peer peer) {
		this.listener = listener;
		this.connection = connection;
		this.call = call;
		this.walk = site().engine().begin(call, peer);
		this.observation = Observations.start(listener.settings, this.walk);
	}

	void start(Handoff handoff) {
		boolean nonBlocking;
		try {
			nonBlocking = this.walk.isNonBlocking();
		}
		catch (Throwable ex) {
			respond(this.walk.unanswered(Reply.of(Outcome.ERROR)).failed(ex), true);
			return;
		}
		if (nonBlocking) {
			run(true);
		}
		else if (!lane().offer(() -> work(() -> run(false)), handoff)) {
			giveUp(Reply.of(Outcome.TRY_LATER));
		}
	}

	private void run(boolean onLoop) {
		if (this.unwanted) {
			return;
		}
		respond(this.observation.isNoop() ? this.walk.run()
				: Objects.requireNonNull(this.observation.scoped(() -> this.walk.run())), onLoop);
	}

	private void respond(FlowResult result, boolean onLoop) {
		this.walk.track(result.content());
		if (this.unwanted) {
			release(this.walk);
		}
		else if (result.content() instanceof Content.Deferred later) {
			await(result, later);
		}
		else if (!onLoop) {
			ProtocolSettings.Rendered response = site().respond(this.call, result);
			onLoop(() -> deliver(response), () -> discard(response));
		}
		else if (this.call.rendersSlowly(result)) {
			if (!lane().offer(() -> work(() -> respond(result, false)), this.listener.workers)) {
				giveUp(Reply.of(Outcome.TRY_LATER));
			}
		}
		else {
			deliver(site().respond(this.call, result));
		}
	}

	private void await(FlowResult result, Content.Deferred later) {
		Disposable subscription = later.content()
			.map(Reply::of)
			.defaultIfEmpty(Reply.of(Outcome.NOT_FOUND))
			.subscribe((reply) -> execute(() -> respond(result.with(reply), false)),
					(error) -> execute(() -> respond(result.failed(error), false)));
		if (!subscription.isDisposed()) {
			this.deferred = subscription;
		}
		if (this.unwanted) {
			subscription.dispose();
		}
	}

	private void deliver(ProtocolSettings.Rendered rendered) {
		if (this.answered != null) {
			discard(rendered);
			return;
		}
		this.answered = rendered.result();
		this.connection.send(this, rendered.response());
	}

	private void discard(ProtocolSettings.Rendered rendered) {
		rendered.response().body().close();
		release(this.walk);
	}

	private void release(FlowRun walk) {
		if (walk.holdsStreams()) {
			cleanUp(walk::release);
		}
	}

	/** Tells the client to try later, and interrupts the callback. */
	void timeOut() {
		logger.warn("No answer for \"" + Texts.loggable(this.call.selector()) + "\" within "
				+ this.listener.settings.limits().responseTimeout().toMillis() + " ms");
		giveUp(Reply.of(Outcome.TRY_LATER, "No answer in time, try later"));
		interrupt();
	}

	private void giveUp(Reply reply) {
		this.connection.send(this, site().respond(this.call, supersede(reply)).response());
	}

	private FlowResult supersede(Reply reply) {
		this.answered = this.walk.unanswered(reply);
		this.unwanted = true;
		Disposable deferred = this.deferred;
		if (deferred != null) {
			cleanUp(deferred::dispose);
		}
		return this.answered;
	}

	/** Records that the content failed while it was being sent. */
	void failed(Throwable error) {
		this.answered = Objects.requireNonNull(this.answered).failed(error);
	}

	/** Ends the request, whether or not its reply got through. */
	void end(@Nullable Transfer transfer) {
		if (this.ended) {
			return;
		}
		this.ended = true;
		FlowResult walk = (this.answered != null) ? this.answered : supersede(Reply.of(Outcome.ABANDONED));
		if (transfer != null) {
			transfer.close();
		}
		if (!this.unwanted || !isBusy()) {
			release(this.walk);
		}
		Observations.stop(this.observation, walk);
		this.listener.completed(new Completed(this.call, walk, (transfer != null) ? transfer.sent() : 0,
				System.nanoTime() - this.started));
	}

	/** Runs more of this request's work on a worker. */
	void execute(Runnable task) {
		lane().execute(() -> work(task), this.listener.workers);
	}

	/** Runs clean-up, which must not wait behind the resource that it cleans up after. */
	void cleanUp(Runnable task) {
		this.listener.workers.execute(task);
	}

	/** Runs a task on the event loop, or the other one here if the server has stopped. */
	void onLoop(Runnable task, Runnable otherwise) {
		try {
			this.connection.context().executor().execute(task);
		}
		catch (RejectedExecutionException ex) {
			otherwise.run();
		}
	}

	private void work(Runnable task) {
		synchronized (this) {
			this.worker = Thread.currentThread();
		}
		try {
			task.run();
		}
		finally {
			synchronized (this) {
				this.worker = Thread.currentThread().equals(this.worker) ? null : this.worker;
			}
			// An interrupt was meant for this request, not for the thread's next.
			Thread.interrupted();
		}
	}

	synchronized boolean isBusy() {
		return this.worker != null;
	}

	/**
	 * Only a deadline interrupts. A client that leaves must not, since an interrupt
	 * closes the files of an embedded database.
	 */
	synchronized void interrupt() {
		if (this.worker != null) {
			this.worker.interrupt();
		}
	}

	private Lane lane() {
		return this.listener.workers.lane(this.walk.route());
	}

	private ProtocolSettings site() {
		return this.listener.settings.protocols();
	}

}
