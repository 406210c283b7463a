package io.goma.internal.security;

import java.net.InetAddress;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.function.LongSupplier;
import java.util.function.Supplier;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.internal.client.AddressRange;
import org.jspecify.annotations.Nullable;

/**
 * Allows an address so many failed logins in any minute. A check under way may yet fail,
 * so an attempt that could go past the limit waits for it.
 */
final class LoginThrottle {

	private static final Duration WINDOW = Duration.ofMinutes(1);

	private static final int MAX_ADDRESSES = 50_000;

	private final Cache<AddressRange, Attempts> addresses = Caffeine.newBuilder()
		.maximumSize(MAX_ADDRESSES)
		.expireAfterAccess(WINDOW.multipliedBy(2))
		.executor(Runnable::run)
		.build();

	private final int maxFailures;

	private final LongSupplier clock;

	LoginThrottle(int maxFailures, LongSupplier clock) {
		this.maxFailures = maxFailures;
		this.clock = clock;
	}

	/**
	 * Runs a check, which has failed if it gives null, or refuses the request without it.
	 */
	<T> @Nullable T attempt(InetAddress address, Supplier<@Nullable T> check) {
		Attempts attempts = this.addresses.get(AddressRange.ofClient(address), (client) -> new Attempts());
		attempts.begin();
		boolean failed = false;
		try {
			T user = check.get();
			failed = user == null;
			return user;
		}
		finally {
			attempts.end(failed);
		}
	}

	private final class Attempts {

		private final Deque<Long> failures = new ArrayDeque<>(0);

		private int underWay;

		synchronized void begin() {
			try {
				while (recentFailures() < LoginThrottle.this.maxFailures) {
					if (this.failures.size() + this.underWay < LoginThrottle.this.maxFailures) {
						this.underWay++;
						return;
					}
					wait();
				}
			}
			catch (InterruptedException ex) {
				Thread.currentThread().interrupt();
			}
			throw new RefusalException(Reply.saying(Outcome.SLOW_DOWN, "refusal.logins"));
		}

		private int recentFailures() {
			long now = LoginThrottle.this.clock.getAsLong();
			this.failures.removeIf((time) -> now - time >= WINDOW.toNanos());
			return this.failures.size();
		}

		synchronized void end(boolean failed) {
			this.underWay--;
			if (failed) {
				this.failures.add(LoginThrottle.this.clock.getAsLong());
			}
			notifyAll();
		}

	}

}
