package io.goma.internal.execution;

import java.time.Duration;
import java.util.LinkedHashSet;
import java.util.Objects;
import java.util.Set;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.protocol.Receipts;
import org.jspecify.annotations.Nullable;

/**
 * The filled-in forms that this JVM has written lately, so that a second click or a
 * reload gets the first one's reply. One that is no longer remembered is written again.
 */
final class Submissions {

	/** How many repeats of one form may wait for the first. */
	static final int MAX_WAITING = 16;

	private static final int MAX_REMEMBERED = 20_000;

	private static final int MAX_RECEIPT_BYTES = 8 * 1024 * 1024;

	private static final Reply SENT = Reply.saying(Outcome.DONE, "form.sent");

	/** Each lasts as long as a request holds it or waits for it. */
	private static final LoadingCache<String, PermitQueue> TURNS = Caffeine.newBuilder()
		.weakValues()
		.executor(Runnable::run)
		.build((key) -> new PermitQueue(1));

	/** The oldest goes first, which a cache that counts uses would not promise. */
	private static final Set<String> WRITTEN = new LinkedHashSet<>();

	private static final Cache<String, Reply> RECEIPTS = Caffeine.newBuilder()
		.expireAfterWrite(Duration.ofMinutes(30))
		.maximumWeight(MAX_RECEIPT_BYTES)
		.<String, Reply>weigher((key, receipt) -> Receipts.weight(receipt))
		.executor(Runnable::run)
		.build();

	private Submissions() {
	}

	/** Lets one of a form's requests go on at a time. */
	static PermitQueue turn(String key) {
		return TURNS.get(key);
	}

	/** The reply to a form that has been written, or null. */
	static synchronized @Nullable Reply receipt(String key) {
		return WRITTEN.contains(key) ? Objects.requireNonNullElse(RECEIPTS.getIfPresent(key), SENT) : null;
	}

	/** Notes a form's reply, or with null that it has not been written after all. */
	static synchronized void remember(String key, @Nullable Reply receipt) {
		if (receipt == null) {
			WRITTEN.remove(key);
			return;
		}
		RECEIPTS.put(key, receipt);
		if (WRITTEN.add(key) && WRITTEN.size() > MAX_REMEMBERED) {
			WRITTEN.remove(WRITTEN.iterator().next());
		}
	}

}
