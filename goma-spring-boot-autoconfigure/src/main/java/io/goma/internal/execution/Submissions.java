package io.goma.internal.execution;

import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import com.github.benmanes.caffeine.cache.LoadingCache;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.Submission;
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

	/** For a write whose time ran out while it was being made. */
	static final Reply UNSURE = Reply.saying(Outcome.TRY_LATER, "form.unsure");

	/** Each lasts as long as a request holds it or waits for it. */
	private static final LoadingCache<String, PermitQueue> TURNS = Caffeine.newBuilder()
		.weakValues()
		.executor(Runnable::run)
		.build((key) -> new PermitQueue(1));

	/**
	 * The last answers of each form. The oldest goes first, which a cache that counts
	 * uses would not promise.
	 */
	private static final Map<String, String> WRITTEN = new LinkedHashMap<>();

	private static final Cache<String, Reply> RECEIPTS = Caffeine.newBuilder()
		.expireAfterWrite(Duration.ofMinutes(30))
		.maximumWeight(MAX_RECEIPT_BYTES)
		.<String, Reply>weigher((key, receipt) -> Receipts.weight(receipt))
		.executor(Runnable::run)
		.build();

	private Submissions() {
	}

	/** Lets one of a form's requests go on at a time. */
	static PermitQueue turn(Submission submission) {
		return TURNS.get(submission.form());
	}

	/** The reply to a form that was last written with these answers, or null. */
	static synchronized @Nullable Reply receipt(Submission submission) {
		return submission.answers().equals(WRITTEN.get(submission.form()))
				? Objects.requireNonNullElse(RECEIPTS.getIfPresent(submission.form()), Receipts.SENT) : null;
	}

	static synchronized void remember(Submission submission, Reply receipt) {
		RECEIPTS.put(submission.form(), receipt);
		WRITTEN.put(submission.form(), submission.answers());
		if (WRITTEN.size() > MAX_REMEMBERED) {
			WRITTEN.remove(WRITTEN.keySet().iterator().next());
		}
	}

}
