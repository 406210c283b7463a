package io.goma.internal.execution;

import io.goma.ResourceFactory;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.WireRequest;
import org.jspecify.annotations.Nullable;

/** What a request's event loop does once a step is over. */
sealed interface Next {

	/** A piece of a request's work. */
	interface Step {

		Next take();

	}

	/** Takes a step that may block, on a worker. */
	sealed interface OnWorker extends Next {

		Step step();

		/** The lock that the step waits for first, if any. */
		default @Nullable WriteLock lock() {
			return null;
		}

		/** Whether the step counts against its resource's share of the workers. */
		default boolean takesShare() {
			return true;
		}

		/** Whether the client is told to try later if too many wait for that share. */
		default boolean isRefusable() {
			return true;
		}

	}

	/** Runs the flowchart, under the lock of the resource that it writes to, if any. */
	record Begin(@Nullable ResourceFactory written, Step step) implements OnWorker {

		@Override
		public @Nullable WriteLock lock() {
			return (this.written != null) ? WriteLock.of(this.written) : null;
		}

	}

	/** Opens the file that is the reply. */
	record Open(Step step) implements OnWorker {
	}

	/** Goes on with deferred content, whose resource has done its work by now. */
	record Resume(Step step) implements OnWorker {

		@Override
		public boolean isRefusable() {
			return false;
		}

	}

	/** Asks other resources about themselves, each within its own share. */
	record LookUp(Step step) implements OnWorker {

		@Override
		public boolean takesShare() {
			return false;
		}

	}

	/** Starts again with another reading of the same bytes. */
	record Reread(WireRequest request, Peer peer) implements Next {
	}

	/** Hands the response to the connection. */
	record Respond(ProtocolSettings.Rendered rendered) implements Next {
	}

	/** Ends the request by what a step has thrown. */
	record Fail(Throwable error) implements Next {
	}

	/** Does no more work. */
	enum Idle implements Next {

		/** Deferred content will resume the request, unless its deadline comes first. */
		WAITING,

		/** Nobody wants the result any more. */
		STOPPED

	}

}
