package io.goma.internal.phlog;

import java.io.IOException;
import java.time.Duration;
import java.time.Instant;
import java.util.OptionalLong;
import java.util.concurrent.locks.ReentrantLock;

import io.goma.internal.content.Expiry;
import io.goma.internal.hole.DirectoryTreeChecksum;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import org.jspecify.annotations.Nullable;

/** Keeps a phlog's catalog until a file changes or the time comes for a post. */
final class CatalogCache {

	private static final Duration LIFETIME = Duration.ofMillis(900);

	private final Hole hole;

	private final PostHeaders headers;

	private final Findings findings;

	private final ReentrantLock lock = new ReentrantLock();

	private volatile @Nullable Catalog catalog;

	private Expiry expiry = Expiry.after(Duration.ZERO);

	private OptionalLong stamp = OptionalLong.empty();

	private Instant made = Instant.MIN;

	private Instant due = Instant.MIN;

	CatalogCache(Hole hole, PostHeaders headers, Findings findings) {
		this.hole = hole;
		this.headers = headers;
		this.findings = findings;
	}

	/** The catalog, however old. Never waits for the disk. */
	@Nullable Catalog last() {
		return this.catalog;
	}

	/** The catalog as the files were less than a second before the call. */
	Catalog current() throws IOException, InterruptedException {
		Expiry asked = Expiry.after(Duration.ZERO);
		this.lock.lockInterruptibly();
		try {
			Catalog last = this.catalog;
			return (last != null && asked.isBefore(this.expiry)) ? last : refresh(last);
		}
		finally {
			this.lock.unlock();
		}
	}

	private Catalog refresh(@Nullable Catalog last) throws IOException, InterruptedException {
		Expiry next = Expiry.after(LIFETIME);
		Instant now = Instant.now();
		OptionalLong stamp = DirectoryTreeChecksum.of(this.hole, Catalog.MAX_DEPTH, Catalog.MAX_ENTRIES);
		Catalog current = last;
		if (current == null || stamp.isEmpty() || !stamp.equals(this.stamp) || !now.isBefore(this.due)
				|| now.isBefore(this.made)) {
			current = new Catalog(this.hole, this.headers, this.findings);
			if (Thread.interrupted()) {
				// The interrupt may have made a post look unreadable.
				throw new InterruptedException();
			}
			this.catalog = current;
			this.stamp = stamp;
			this.made = now;
			this.due = this.headers.nextChangeAfter(now);
		}
		this.expiry = next;
		return current;
	}

}
