package io.goma.autoconfigure;

import java.util.List;

import io.goma.internal.search.SearchResource;

import org.springframework.context.SmartLifecycle;

/** Starts and stops the search of each site. */
final class SiteSearches implements SmartLifecycle {

	private final List<SearchResource> searches;

	SiteSearches(List<SearchResource> searches) {
		this.searches = searches;
	}

	@Override
	public void start() {
		this.searches.forEach(SearchResource::start);
	}

	@Override
	public void stop() {
		this.searches.forEach(SearchResource::stop);
	}

	@Override
	public boolean isRunning() {
		return this.searches.stream().anyMatch(SearchResource::isRunning);
	}

	@Override
	public int getPhase() {
		return this.searches.isEmpty() ? DEFAULT_PHASE : this.searches.get(0).getPhase();
	}

}
