package io.goma.internal.execution;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.internal.client.AddressRange;
import io.goma.internal.config.ServerProperties;
import org.jspecify.annotations.Nullable;

/** Counts connections, requests and buffered bytes against their limits. */
public final class Admission {

	/**
	 * Connections past a limit that may stay a moment, to be refused in their own
	 * protocol.
	 */
	static final int MAX_OVERFLOW = 256;

	static final int MAX_RATED_ADDRESSES = 50_000;

	/** What each request may buffer without drawing on the shared budget. */
	private static final int FREE_BYTES = 1024;

	private static final long SECOND = TimeUnit.SECONDS.toNanos(1);

	private final ServerProperties limits;

	private final AtomicInteger admitted = new AtomicInteger();

	private final AtomicInteger overflow = new AtomicInteger();

	private final AtomicLong buffered = new AtomicLong();

	/** Holds only addresses with an admitted connection, so max-connections bounds it. */
	private final Map<AddressRange, Share> shares = new ConcurrentHashMap<>();

	/** For each address, the time up to which its requests are paid for. */
	final Cache<AddressRange, AtomicLong> rates = Caffeine.newBuilder()
		.maximumSize(MAX_RATED_ADDRESSES)
		.expireAfterAccess(Duration.ofSeconds(5))
		.executor(Runnable::run)
		.build();

	public Admission(ServerProperties limits) {
		this.limits = limits;
	}

	public Ticket connect() {
		return new Ticket();
	}

	/** How many slots are taken: by open connections, and by work that outlives one. */
	public int slots() {
		return this.admitted.get() + this.overflow.get();
	}

	public long bufferedBytes() {
		return this.buffered.get();
	}

	private static boolean take(AtomicInteger count, int limit) {
		if (count.incrementAndGet() <= limit) {
			return true;
		}
		count.decrementAndGet();
		return false;
	}

	/** What one address holds. */
	private static final class Share {

		final AtomicLong buffered = new AtomicLong();

		int connections;

	}

	/**
	 * One connection's part of the counts. Only its {@link RequestHoldings} give it back.
	 */
	public final class Ticket {

		/** The count that this connection is in: null if there was room in neither. */
		private @Nullable AtomicInteger slot;

		private @Nullable AddressRange client;

		private @Nullable Share share;

		private boolean paid;

		private boolean overShare;

		private long received;

		private long drawn;

		private Ticket() {
			if (take(Admission.this.admitted, Admission.this.limits.maxConnections())) {
				this.slot = Admission.this.admitted;
			}
			else {
				overflow();
			}
		}

		private void overflow() {
			this.slot = take(Admission.this.overflow, MAX_OVERFLOW) ? Admission.this.overflow : null;
		}

		/**
		 * Counts the connection against its client.
		 */
		public void identify(InetAddress address) {
			if (address.isLoopbackAddress() && !Admission.this.limits.limitLoopback()) {
				return;
			}
			this.client = AddressRange.ofClient(address);
			if (!isAdmitted()) {
				return;
			}
			AtomicInteger count = new AtomicInteger();
			this.share = Admission.this.shares.compute(this.client, (client, held) -> {
				Share share = (held != null) ? held : new Share();
				count.set(++share.connections);
				return share;
			});
			if (count.get() > Admission.this.limits.maxConnectionsPerAddress()) {
				this.overShare = true;
				release();
				overflow();
			}
		}

		public boolean isAdmitted() {
			return this.slot == Admission.this.admitted;
		}

		/** Whether it is not admitted because its own client has too many connections. */
		public boolean isOverShare() {
			return this.overShare;
		}

		public boolean mayWait() {
			return this.slot != null;
		}

		/**
		 * Takes this connection's request, once, from the client's allowance, which holds
		 * a second's worth.
		 */
		public boolean takeRequest(long now) {
			if (this.client == null || this.paid) {
				return true;
			}
			long cost = SECOND / Admission.this.limits.maxRequestsPerSecond();
			AtomicLong paidUntil = Admission.this.rates.get(this.client, (client) -> new AtomicLong(now));
			while (true) {
				long before = paidUntil.get();
				long after = now + Math.max(before - now, 0) + cost;
				if (after - now > SECOND) {
					return false;
				}
				if (paidUntil.compareAndSet(before, after)) {
					this.paid = true;
					return true;
				}
			}
		}

		/** Whether the server has room for so many more bytes of this request. */
		public boolean buffer(int bytes) {
			this.received += bytes;
			long more = Math.max(0, this.received - FREE_BYTES) - this.drawn;
			this.drawn += more;
			if (more == 0) {
				return true;
			}
			long budget = Admission.this.limits.maxBufferedSize().toBytes();
			boolean withinBudget = Admission.this.buffered.addAndGet(more) <= budget;
			// One address may hold a quarter of the budget, or a single request of any
			// allowed size.
			long held = (this.share != null) ? this.share.buffered.addAndGet(more) : 0;
			return withinBudget && held <= Math.max(budget / 4, this.drawn);
		}

		void releaseBuffer() {
			if (this.drawn > 0) {
				Admission.this.buffered.addAndGet(-this.drawn);
				if (this.share != null) {
					this.share.buffered.addAndGet(-this.drawn);
				}
				this.drawn = 0;
			}
		}

		void release() {
			releaseBuffer();
			if (this.slot != null) {
				this.slot.decrementAndGet();
				this.slot = null;
			}
			if (this.client != null && this.share != null) {
				Admission.this.shares.computeIfPresent(this.client,
						(client, share) -> (--share.connections > 0) ? share : null);

				this.share = null;
			}
		}

	}

}
