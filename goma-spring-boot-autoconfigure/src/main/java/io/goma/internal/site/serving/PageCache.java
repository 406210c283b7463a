package io.goma.internal.site.serving;

import java.util.Objects;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.internal.site.disk.Memo;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import org.jspecify.annotations.Nullable;

/**
 * Keeps pages, small files and open large ones, each until something that it was made
 * from changes. Requests that come together share one reading.
 */
final class PageCache {

	private final Cache<Key, Kept> kept;

	PageCache(long maxBytes) {
		this(Caffeine.newBuilder()
			.maximumWeight(maxBytes)
			.<Key, Kept>weigher((address, kept) -> kept.weight())
			.executor(Runnable::run)
			.build());
	}

	private PageCache(Cache<Key, Kept> kept) {
		this.kept = kept;
	}

	/** One that has other pages, within the same limit. */
	PageCache forAnotherSite() {
		return new PageCache(this.kept);
	}

	/**
	 * What is kept for an address, if it is known to be current. Never waits for the
	 * disk.
	 */
	@Nullable Served peek(SiteAddress address) {
		Kept kept = this.kept.getIfPresent(new Key(this, address));
		return (kept != null) ? kept.page().peek() : null;
	}

	@Nullable Served get(Resolver site, SiteAddress address) {
		// One that has no weight yet is never evicted.
		Kept kept = Objects.requireNonNull(this.kept.asMap()
			.compute(new Key(this, address),
					(key, old) -> (old != null && old.site().equals(site)) ? old : new Kept(site,
							Memo.<@Nullable Served>shared(site.changes(), () -> Loader.load(site, address)), null, 0)));
		Served served = null;
		try {
			served = kept.page().get();
			return served;
		}
		finally {
			weigh(address, kept, served);
		}
	}

	@SuppressWarnings("ReferenceEquality") // A memo keeps an equal value as the same
											// object.
	private void weigh(SiteAddress address, Kept kept, @Nullable Served served) {
		if (served == null) {
			this.kept.asMap().remove(new Key(this, address), kept);
		}
		else if (served != kept.weighed()) {
			this.kept.put(new Key(this, address), new Kept(kept.site(), kept.page(), served,
					(int) Math.min(Integer.MAX_VALUE, served.weight() + 2L * address.selector().length())));
		}
	}

	long weight() {
		this.kept.cleanUp();
		return this.kept.policy().eviction().orElseThrow().weightedSize().orElseThrow();
	}

	private record Key(PageCache owner, SiteAddress address) {
	}

	private record Kept(Resolver site, Memo<@Nullable Served> page, @Nullable Served weighed, int weight) {
	}

}
