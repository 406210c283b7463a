package io.goma.internal.content;

import java.time.Duration;

/**
 * The moment after which something that was read or kept is too old. It is set before the
 * reading starts, since that is how old the result may be.
 *
 * @param nanoTime the moment, by {@link System#nanoTime}
 */
public record Expiry(long nanoTime) {

	public static Expiry after(Duration lifetime) {
		return new Expiry(System.nanoTime() + lifetime.toNanos());
	}

	public boolean isPast() {
		return System.nanoTime() - this.nanoTime >= 0;
	}

	public boolean isBefore(Expiry other) {
		return this.nanoTime - other.nanoTime < 0;
	}

}
