package io.goma.internal.hole.serving;

import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleEntry;
import org.jspecify.annotations.Nullable;

/**
 * A directory as Gopher+ attributes need it. A client asks about every item of a menu at
 * once, so the directory's own menu is read only if its content is wanted.
 */
record DirectorySummary(Hole hole, HoleEntry directory,
		Callable<@Nullable CachedEntry> cached) implements ResourceModule {

	@Override
	public Instant lastModified(GopherRequest request) {
		HoleEntry map = this.hole.mapOf(this.directory);
		return ((map != null) ? map : this.directory).modified();
	}

	@Override
	public @Nullable String description(GopherRequest request) {
		return CachedEntry.description(this.hole, this.directory);
	}

	@Override
	public Content produceContent(GopherRequest request) throws Exception {
		CachedEntry cached = this.cached.call();
		if (cached == null || cached.forbidden(request)) {
			throw new ResourceNotFoundException("The directory has no menu");
		}
		return cached.produceContent(request);
	}

	@Override
	public List<Locale> contentLanguages(GopherRequest request) {
		return this.hole.options.languages();
	}

}
