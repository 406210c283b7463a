package io.goma.internal.search;

import java.io.Closeable;
import java.io.IOException;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.stream.Stream;

import io.goma.MenuItem;
import io.goma.SearchSource;
import io.goma.internal.flow.FailureLog;
import io.goma.internal.text.Texts;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

/**
 * Keeps an index like its sources, on a thread of its own, by asking them again and
 * again. While nobody searches, sources that are quick to ask are left alone, so that
 * many small sites cost nothing.
 */
final class Indexer implements Closeable {

	private static final Log logger = LogFactory.getLog(SearchSource.class);

	private static final int MAX_DOCUMENTS = 100_000;

	private static final long PAUSE_NANOS = TimeUnit.SECONDS.toNanos(2);

	/**
	 * A source that is slow to list is asked less often, so that it takes a twentieth of
	 * a core.
	 */
	private static final int PAUSE_FACTOR = 20;

	private static final long PUBLISH_NANOS = TimeUnit.SECONDS.toNanos(2);

	/** How long after the last search it rests. */
	private static final long IDLE_NANOS = TimeUnit.SECONDS.toNanos(5);

	private static final long CATCH_UP_NANOS = TimeUnit.SECONDS.toNanos(1);

	final SearchIndex index = new SearchIndex();

	private final List<Watched> sources = new ArrayList<>();

	private final CountDownLatch closed = new CountDownLatch(1);

	private final Thread thread = new Thread(this::run, "goma-search");

	private long searched = System.nanoTime();

	private boolean resting;

	/** Whether it has rested since its last look. */
	private boolean behind;

	Indexer(List<SearchSource> sources) throws IOException {
		sources.forEach((source) -> this.sources.add(new Watched(source, this.sources.size() + "\t")));
		this.thread.setDaemon(true);
		this.thread.start();
	}

	/**
	 * Ends any rest, and waits a moment for the look that follows. Returns whether the
	 * last look at each source went through.
	 */
	synchronized boolean catchUp() throws InterruptedException {
		long now = System.nanoTime();
		this.searched = now;
		this.resting = false;
		notifyAll();
		while (this.behind && System.nanoTime() - now < CATCH_UP_NANOS) {
			TimeUnit.NANOSECONDS.timedWait(this, now + CATCH_UP_NANOS - System.nanoTime());
		}
		return !this.behind && this.sources.stream().allMatch((source) -> source.complete);
	}

	private void run() {
		try {
			do {
				this.sources.stream().filter((source) -> System.nanoTime() - source.due >= 0).forEach(Watched::update);
			}
			while (pause());
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
	}

	/** Returns false once it is closed. */
	private boolean pause() throws InterruptedException {
		return (rest() || !this.closed.await(250, TimeUnit.MILLISECONDS)) && this.closed.getCount() > 0;
	}

	/** Returns whether it has rested. */
	private synchronized boolean rest() throws InterruptedException {
		this.behind = System.nanoTime() - this.searched > IDLE_NANOS
				&& this.sources.stream().allMatch((source) -> source.complete && source.quick);
		this.resting = this.behind;
		notifyAll();
		while (this.resting && this.closed.getCount() > 0) {
			wait();
		}
		if (this.behind) {
			this.sources.forEach((source) -> source.due = System.nanoTime());
		}
		return this.behind;
	}

	@Override
	public void close() throws IOException {
		this.closed.countDown();
		synchronized (this) {
			notifyAll();
		}
		try {
			this.thread.join(TimeUnit.SECONDS.toMillis(5));
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		this.index.close();
	}

	/** A source, and what the index has of it. */
	private final class Watched {

		private final SearchSource source;

		private final String prefix;

		private final Map<String, Long> versions = new HashMap<>();

		private volatile boolean complete;

		private long due = System.nanoTime();

		private long published = System.nanoTime();

		private long indexing;

		private boolean quick;

		private boolean warned;

		Watched(SearchSource source, String prefix) {
			this.source = source;
			this.prefix = prefix;
		}

		void update() {
			long start = System.nanoTime();
			boolean first = !this.complete;
			this.indexing = 0;
			Set<String> listed = new HashSet<>();
			try (Stream<SearchSource.Document> documents = this.source.documents()) {
				documents.takeWhile((document) -> Indexer.this.closed.getCount() > 0)
					.limit(MAX_DOCUMENTS)
					.forEach((document) -> update(document, listed));
				long removing = System.nanoTime();
				for (String id : this.versions.keySet().stream().filter(Predicate.not(listed::contains)).toList()) {
					remove(id);
				}
				Indexer.this.index.publish();
				this.indexing += System.nanoTime() - removing;
				this.complete = true;
				if (listed.size() == MAX_DOCUMENTS) {
					warn("Only the first " + MAX_DOCUMENTS + " documents of a source are searched", null);
				}
			}
			catch (Throwable ex) {
				this.complete = false;
				warn("The search could not index a source, and will try again", ex);
			}
			// The first look fills caches, and says little of the next.
			long pause = first ? 0 : PAUSE_FACTOR * (System.nanoTime() - start - this.indexing);
			this.quick = !first && pause < PAUSE_NANOS;
			this.due = System.nanoTime() + Math.max(PAUSE_NANOS, pause);
		}

		private void update(SearchSource.Document document, Set<String> listed) {
			MenuItem item = document.item();
			String id = this.prefix + (item.isLocal() ? "" : item.host() + "\t" + item.port() + "\t") + item.selector();
			Long version = 31 * document.version() + item.hashCode();
			if (!listed.add(id) || version.equals(this.versions.get(id))) {
				return;
			}
			long start = System.nanoTime();
			try {
				Indexer.this.index.put(id, item, Objects.requireNonNullElse(document.text().call(), ""));
				this.versions.put(id, version);
				if (start - this.published > PUBLISH_NANOS) {
					Indexer.this.index.publish();
					this.published = System.nanoTime();
				}
			}
			catch (Exception ex) {
				listed.remove(id);
				warn("The search left out " + Texts.loggable(item.selector()), ex);
			}
			this.indexing += System.nanoTime() - start;
		}

		private void remove(String id) throws IOException {
			Indexer.this.index.remove(id);
			this.versions.remove(id);
		}

		private void warn(String message, @Nullable Throwable cause) {
			if (!this.warned && Indexer.this.closed.getCount() > 0) {
				logger.warn(message + ". More of the kind are not logged.",
						(cause != null) ? FailureLog.printable(cause) : null);
			}
			this.warned = true;
		}

	}

}
