package io.goma.internal.flow;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;

/**
 * A module whose content costs a program's run, and so is made only for a client that
 * reads it.
 */
public interface PlaceholderProvider extends ResourceModule {

	/** What a request gets that is only after attributes or headers. */
	Content placeholder(GopherRequest request);

}
