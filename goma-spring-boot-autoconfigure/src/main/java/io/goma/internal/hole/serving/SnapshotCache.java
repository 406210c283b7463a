package io.goma.internal.hole.serving;

import java.io.IOException;
import java.io.InterruptedIOException;
import java.time.Duration;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ExecutionException;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.Content;
import io.goma.Menu;
import io.goma.internal.content.Expiry;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.menus.ListingTimestamps;
import org.jspecify.annotations.Nullable;

/**
 * Keeps menus, small files and the way to large ones. A snapshot is simply read again
 * once it is no longer fresh, which notices every kind of change, in whichever of its
 * files, with nothing to watch. Only a long listing is checked by its
 * {@link ListingTimestamps} instead.
 */
final class SnapshotCache {

	private static final Duration LIFETIME = Duration.ofMillis(750);

	private final Cache<HoleAddress, Kept> kept;

	private final Map<HoleAddress, CompletableFuture<@Nullable Snapshot>> loading = new ConcurrentHashMap<>();

	SnapshotCache(long maxBytes) {
		this.kept = Caffeine.newBuilder()
			.maximumWeight(maxBytes)
			.<HoleAddress, Kept>weigher((address,
					kept) -> (int) Math.min(Integer.MAX_VALUE,
							kept.snapshot().weight() + 2L * address.path().length() + 2L * address.mount().length()))
			.executor(Runnable::run)
			.build();
	}

	/** Returns a snapshot if it is fresh. Never waits for the disk. */
	@Nullable Snapshot fresh(HoleAddress address) {
		Kept kept = this.kept.getIfPresent(address);
		return (kept != null && !kept.expiry().isPast()) ? kept.snapshot() : null;
	}

	/**
	 * Returns a snapshot, reading it if need be. Requests that come meanwhile share that
	 * one read.
	 */
	@Nullable Snapshot get(HoleAddress address, SnapshotLoader loader) throws IOException {
		return get(address, loader, true);
	}

	private @Nullable Snapshot get(HoleAddress address, SnapshotLoader loader, boolean respell) throws IOException {
		Snapshot snapshot = fresh(address);
		if (snapshot != null) {
			return snapshot;
		}
		CompletableFuture<@Nullable Snapshot> mine = new CompletableFuture<>();
		CompletableFuture<@Nullable Snapshot> other = this.loading.putIfAbsent(address, mine);
		if (other != null) {
			return await(other);
		}
		try {
			snapshot = load(address, loader, respell);
			mine.complete(snapshot);
			return snapshot;
		}
		catch (Throwable ex) {
			mine.completeExceptionally(ex);
			throw ex;
		}
		finally {
			this.loading.remove(address);
		}
	}

	private static @Nullable Snapshot await(CompletableFuture<@Nullable Snapshot> loading) throws IOException {
		try {
			return loading.get();
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new InterruptedIOException("Interrupted while another request read the same file");
		}
		catch (ExecutionException ex) {
			throw new IOException(ex.getCause());
		}
	}

	private @Nullable Snapshot load(HoleAddress address, SnapshotLoader loader, boolean respell) throws IOException {
		Expiry expiry = Expiry.after(LIFETIME);
		Kept old = this.kept.getIfPresent(address);
		List<HoleEntry> way = loader.follow(address);
		if (way != null && SnapshotLoader.isMenu(way)) {
			// However its selector is spelled, a menu is read and kept once.
			HoleAddress canonical = address.along(way);
			if (respell && !canonical.equals(address)) {
				return get(canonical, loader, false);
			}
			ListingTimestamps timestamps = (old != null) ? old.snapshot().timestamps() : null;
			if (old != null && timestamps != null
					&& old.snapshot().entry().real().equals(way.get(way.size() - 1).real())
					&& timestamps.areCurrent()) {
				this.kept.put(address, new Kept(old.snapshot(), expiry));
				return old.snapshot();
			}
		}
		Snapshot snapshot = (way != null) ? loader.load(address, way) : null;
		snapshot = (snapshot != null && snapshot.content() instanceof Content.File) ? snapshot.share() : snapshot;
		// A large file that is not held open is found afresh, so that what a request
		// opens was checked just now.
		if (snapshot == null || (snapshot.content() instanceof Content.File && snapshot.shared() == null)) {
			if (old != null) {
				this.kept.invalidate(address);
			}
			return snapshot;
		}
		if (old != null && snapshot.content() instanceof Menu menu && old.snapshot().content() instanceof Menu before
				&& menu.page().equals(before.page())) {
			// The old menu is rendered already, and slow clients may be holding its
			// bytes.
			snapshot = snapshot.withContent(before);
		}
		this.kept.put(address, new Kept(snapshot, expiry));
		return snapshot;
	}

	long weight() {
		this.kept.cleanUp();
		return this.kept.policy().eviction().orElseThrow().weightedSize().orElseThrow();
	}

	private record Kept(Snapshot snapshot, Expiry expiry) {
	}

}
