package io.goma.internal.execution;

import java.net.InetAddress;
import java.time.Duration;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.atomic.AtomicLong;
import java.util.function.Function;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.internal.client.AddressRange;
import io.goma.internal.config.ServerProperties;
import org.jspecify.annotations.Nullable;

import org.springframework.util.unit.DataSize;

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

	private final Share everyone = new Share();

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
		return this.everyone.memory.get() + this.everyone.disk.get();
	}

	private static boolean take(AtomicInteger count, int limit) {
		if (count.incrementAndGet() <= limit) {
			return true;
		}
		count.decrementAndGet();
		return false;
	}

	/** What one address holds, or all together. */
	private static final class Share {

		final AtomicLong memory = new AtomicLong();

		final AtomicLong disk = new AtomicLong();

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

		private long inMemory;

		private long onDisk;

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

		/**
		 * Whether the server has room for so many more bytes of this request.
		 * @param onDisk how many of all its bytes are in a file
		 */
		public boolean buffer(int bytes, long onDisk) {
			this.received += bytes;
			return hold(Math.max(0, this.received - onDisk - FREE_BYTES), onDisk);
		}

		void releaseBuffer() {
			hold(0, 0);
		}

		private boolean hold(long inMemory, long onDisk) {
			boolean memory = draw((each) -> each.memory, this.inMemory, inMemory,
					Admission.this.limits.maxBufferedSize());
			boolean disk = draw((each) -> each.disk, this.onDisk, onDisk, Admission.this.limits.maxSpooledSize());
			this.inMemory = inMemory;
			this.onDisk = onDisk;
			return memory && disk;
		}

		/**
		 * One address may hold a quarter of a budget, or a single request of any allowed
		 * size.
		 */
		private boolean draw(Function<Share, AtomicLong> count, long before, long now, DataSize budget) {
			if (now == before) {
				return true;
			}
			long all = count.apply(Admission.this.everyone).addAndGet(now - before);
			long own = (this.share != null) ? count.apply(this.share).addAndGet(now - before) : 0;
			return now < before || (all <= budget.toBytes() && own <= Math.max(budget.toBytes() / 4, now));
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
