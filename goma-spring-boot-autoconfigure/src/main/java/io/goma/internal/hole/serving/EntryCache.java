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
 * Keeps menus, small files and open large ones. An entry is simply read again once it is
 * no longer fresh, which notices every kind of change, in whichever of its files, with
 * nothing to watch. Only a long listing is checked by its {@link ListingTimestamps}
 * instead.
 */
final class EntryCache {

	private static final Duration LIFETIME = Duration.ofMillis(750);

	private final Cache<HoleAddress, Kept> kept;

	private final Map<HoleAddress, CompletableFuture<@Nullable CachedEntry>> loading = new ConcurrentHashMap<>();

	EntryCache(long maxBytes) {
		this.kept = Caffeine.newBuilder()
			.maximumWeight(maxBytes)
			.<HoleAddress, Kept>weigher((address,
					kept) -> (int) Math.min(Integer.MAX_VALUE,
							kept.cached().weight() + 2L * address.path().length() + 2L * address.mount().length()))
			.executor(Runnable::run)
			.build();
	}

	/** Returns an entry if it is fresh. Never waits for the disk. */
	@Nullable CachedEntry fresh(HoleAddress address) {
		Kept kept = this.kept.getIfPresent(address);
		return (kept != null && !kept.expiry().isPast()) ? kept.cached() : null;
	}

	/**
	 * Returns an entry, reading it if need be. Requests that come meanwhile share that
	 * one read.
	 */
	@Nullable CachedEntry get(HoleAddress address, EntryLoader loader) throws IOException {
		return get(address, loader, true);
	}

	private @Nullable CachedEntry get(HoleAddress address, EntryLoader loader, boolean respell) throws IOException {
		CachedEntry cached = fresh(address);
		if (cached != null) {
			return cached;
		}
		CompletableFuture<@Nullable CachedEntry> mine = new CompletableFuture<>();
		CompletableFuture<@Nullable CachedEntry> other = this.loading.putIfAbsent(address, mine);
		if (other != null) {
			return await(other);
		}
		try {
			cached = load(address, loader, respell);
			mine.complete(cached);
			return cached;
		}
		catch (Throwable ex) {
			mine.completeExceptionally(ex);
			throw ex;
		}
		finally {
			this.loading.remove(address);
		}
	}

	private static @Nullable CachedEntry await(CompletableFuture<@Nullable CachedEntry> loading) throws IOException {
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

	private @Nullable CachedEntry load(HoleAddress address, EntryLoader loader, boolean respell) throws IOException {
		Expiry expiry = Expiry.after(LIFETIME);
		Kept old = this.kept.getIfPresent(address);
		List<HoleEntry> components = loader.follow(address);
		if (components != null && EntryLoader.isMenu(components)) {
			// However its selector is spelled, a menu is read and kept once.
			HoleAddress canonical = address.along(components);
			if (respell && !canonical.equals(address)) {
				return get(canonical, loader, false);
			}
			ListingTimestamps timestamps = (old != null) ? old.cached().timestamps() : null;
			if (old != null && timestamps != null
					&& old.cached().entry().real().equals(components.get(components.size() - 1).real())
					&& timestamps.areCurrent()) {
				this.kept.put(address, new Kept(old.cached(), expiry));
				return old.cached();
			}
		}
		CachedEntry cached = (components != null) ? loader.load(address, components) : null;
		cached = (cached != null && cached.content() instanceof Content.File) ? cached.share() : cached;
		// A large file that is not held open is found afresh, so that what a request
		// opens was checked just now.
		if (cached == null || (cached.content() instanceof Content.File && cached.shared() == null)) {
			if (old != null) {
				this.kept.invalidate(address);
			}
			return cached;
		}
		if (old != null && cached.content() instanceof Menu menu && old.cached().content() instanceof Menu before
				&& menu.page().equals(before.page())) {
			// The old menu is rendered already, and slow clients may be holding its
			// bytes.
			cached = cached.withContent(before);
		}
		this.kept.put(address, new Kept(cached, expiry));
		return cached;
	}

	long weight() {
		this.kept.cleanUp();
		return this.kept.policy().eviction().orElseThrow().weightedSize().orElseThrow();
	}

	private record Kept(CachedEntry cached, Expiry expiry) {
	}

}
