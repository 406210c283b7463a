package io.goma.files;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.TimeUnit;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.jspecify.annotations.Nullable;

import io.goma.Content;
import io.goma.Menu;

/**
 * Keeps menus and small files. A page is simply read again once it is no longer fresh,
 * which notices every kind of change, in whichever of its files, with nothing to watch.
 * Only a long listing is checked by its {@link Stamps} instead.
 */
final class PageCache {

	static final long FRESH_NANOS = TimeUnit.MILLISECONDS.toNanos(750);

	private final Cache<Address, Kept> kept;

	private final Map<Address, CompletableFuture<@Nullable Page>> loading = new ConcurrentHashMap<>();

	PageCache(long maxBytes) {
		this.kept = Caffeine.newBuilder()
			.maximumWeight(maxBytes)
			.<Address, Kept>weigher((address,
					kept) -> (int) Math.min(Integer.MAX_VALUE,
							kept.page().weight() + 2L * address.path().length() + 2L * address.mount().length()))
			.executor(Runnable::run)
			.build();
	}

	/** Returns a page if it is fresh. Never waits for the disk. */
	@Nullable Page fresh(Address address) {
		Kept kept = this.kept.getIfPresent(address);
		return (kept != null && System.nanoTime() - kept.since() < FRESH_NANOS) ? kept.page() : null;
	}

	/**
	 * Returns a page, reading it if need be. Requests that come meanwhile share that one
	 * read.
	 */
	@Nullable Page get(Address address, Pages pages) throws IOException {
		return get(address, pages, true);
	}

	private @Nullable Page get(Address address, Pages pages, boolean respell) throws IOException {
		Page page = fresh(address);
		if (page != null) {
			return page;
		}
		CompletableFuture<@Nullable Page> mine = new CompletableFuture<>();
		CompletableFuture<@Nullable Page> other = this.loading.putIfAbsent(address, mine);
		if (other != null) {
			return other.join();
		}
		try {
			page = load(address, pages, respell);
			mine.complete(page);
			return page;
		}
		catch (Throwable ex) {
			mine.completeExceptionally(ex);
			throw ex;
		}
		finally {
			this.loading.remove(address);
		}
	}

	private @Nullable Page load(Address address, Pages pages, boolean respell) throws IOException {
		long since = System.nanoTime();
		Kept old = this.kept.getIfPresent(address);
		List<Entry> way = pages.follow(address);
		if (way != null && Pages.isMenu(way)) {
			// However its selector is spelled, a menu is read and kept once.
			Address canonical = Pages.canonical(address, way);
			if (respell && !canonical.equals(address)) {
				return get(canonical, pages, false);
			}
			Stamps stamps = (old != null) ? old.page().stamps() : null;
			if (old != null && stamps != null && old.page().entry().real().equals(way.get(way.size() - 1).real())
					&& stamps.areCurrent()) {
				this.kept.put(address, new Kept(old.page(), since));
				return old.page();
			}
		}
		Page page = (way != null) ? pages.load(address, way) : null;
		// A large file is found afresh each time, so that what is opened was checked just
		// now.
		if (page == null || page.content() instanceof Content.File) {
			if (old != null) {
				this.kept.invalidate(address);
			}
			return page;
		}
		if (old != null && page.content() instanceof Menu menu && menu.equals(old.page().content())) {
			// The old menu is rendered already, and slow clients may be holding its
			// bytes.
			page = new Page(page.hole(), page.entry(), old.page().content(), false, page.modified(), page.etag(),
					page.stamps());
		}
		this.kept.put(address, new Kept(page, since));
		return page;
	}

	long weight() {
		this.kept.cleanUp();
		return this.kept.policy().eviction().orElseThrow().weightedSize().orElseThrow();
	}

	private record Kept(Page page, long since) {
	}

}
