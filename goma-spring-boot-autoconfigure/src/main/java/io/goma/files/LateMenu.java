package io.goma.files;

import java.time.Instant;
import java.util.concurrent.Callable;

import org.jspecify.annotations.Nullable;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;

/**
 * A directory as Gopher+ attributes need it. A client asks about every item of a menu at
 * once, so the directory's own menu is read only if its content is wanted.
 */
record LateMenu(Hole hole, Entry directory, Callable<@Nullable Page> page) implements ResourceModule {

	@Override
	public Instant lastModified(GopherRequest request) {
		Entry map = MenuReader.mapOf(this.hole, this.directory);
		return ((map != null) ? map : this.directory).modified();
	}

	@Override
	public @Nullable String description(GopherRequest request) {
		return Page.description(this.hole, this.directory);
	}

	@Override
	public Content produceContent(GopherRequest request) throws Exception {
		Page page = this.page.call();
		if (page == null || page.forbidden(request)) {
			throw new ResourceNotFoundException("The directory has no menu");
		}
		return page.produceContent(request);
	}

}
