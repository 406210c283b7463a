package io.goma.internal.execution;

import java.util.concurrent.Executor;
import java.util.concurrent.RejectedExecutionException;
import java.util.function.Consumer;
import java.util.function.Supplier;

import io.goma.internal.flow.FlowEngine;
import io.goma.internal.protocol.ProtocolSettings;

/**
 * What the requests of one event loop share.
 *
 * @param protocols how replies are rendered
 * @param workers the threads for blocking work
 * @param loop the thread that a request's connection lives on
 * @param handoff the way from that thread to a worker
 * @param deadlines that thread's deadlines
 * @param timeoutNanos how long a resource may take
 * @param inProcess whether the loop and the workers are all the caller's own thread
 * @param observer starts the observation of a request
 * @param reports told once of each request that is over; must not throw
 */
public record ExecutionContext(FlowEngine engine, ProtocolSettings protocols, WorkerPool workers, Executor loop,
		Executor handoff, Deadlines deadlines, long timeoutNanos, boolean inProcess,
		RequestObservation.Factory observer, Consumer<CompletedRequest> reports) {

	/**
	 * Runs a task on the loop. Once that has stopped, every request there is over anyway.
	 */
	void onLoop(Runnable task) {
		try {
			this.loop.execute(task);
		}
		catch (RejectedExecutionException stopped) {
			// Nobody is left to tell.
		}
	}

	/** Runs code that may be the user's. */
	<T> T isolated(Supplier<T> step) {
		return this.inProcess ? ThreadContexts.restored(step) : ThreadContexts.cleared(step);
	}

	void runIsolated(Runnable step) {
		isolated(() -> {
			step.run();
			return true;
		});
	}

}
