package io.goma.internal.execution;

import java.util.LinkedHashSet;
import java.util.Set;

/**
 * A fair semaphore whose waiters hold no thread: they are called when it is their turn.
 */
class PermitQueue {

	private final Set<Runnable> waiting = new LinkedHashSet<>();

	private final int permits;

	private int taken;

	PermitQueue(int permits) {
		this.permits = permits;
	}

	/** Takes a permit, or else queues the callback unless so many are waiting already. */
	synchronized Answer acquire(Runnable whenGranted, int maxWaiting) {
		if (tryAcquire()) {
			return Answer.GRANTED;
		}
		return (this.waiting.size() < maxWaiting && this.waiting.add(whenGranted)) ? Answer.QUEUED : Answer.REFUSED;
	}

	synchronized boolean tryAcquire() {
		boolean free = this.taken < this.permits;
		this.taken += free ? 1 : 0;
		return free;
	}

	/** Leaves the queue. Returns false if the callback is not in it. */
	synchronized boolean withdraw(Runnable whenGranted) {
		return this.waiting.remove(whenGranted);
	}

	void release() {
		Runnable next;
		synchronized (this) {
			if (this.waiting.isEmpty()) {
				this.taken--;
				return;
			}
			next = this.waiting.iterator().next();
			this.waiting.remove(next);
		}
		next.run();
	}

	/** How many hold a permit or wait for one. */
	synchronized int load() {
		return this.taken + this.waiting.size();
	}

	enum Answer {

		GRANTED, QUEUED, REFUSED

	}

}
