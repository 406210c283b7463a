package io.goma.internal.content;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;

/** A module whose content costs a program's run, and which can stand in for that. */
public interface GeneratedModule extends ResourceModule {

	/** What a request gets that is only after attributes or headers. Runs nothing. */
	Content standIn(GopherRequest request);

}
