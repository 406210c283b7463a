package io.goma.internal.flow;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.Method;
import io.goma.ResourceModule;
import org.jspecify.annotations.Nullable;

/**
 * The module of a handler method, which can say more than a released callback's signature
 * lets it: any write may have a reply or none, and a read may need search text.
 */
public interface HandlerModule extends ResourceModule {

	/**
	 * Makes the request's write. Returns its reply, or null if it has nothing to show.
	 */
	@Nullable Content write(GopherRequest request) throws Exception;

	/** What a read of the request's selector gives, or null if no method reads it. */
	@Nullable Content read(GopherRequest request) throws Exception;

	/**
	 * What else is wrong with answers that their form has refused. Does not call the
	 * method.
	 */
	@Nullable InvalidAnswersException check(GopherRequest request);

	/** The method of a write that names none. */
	Method defaultWrite();

	boolean needsSearchText(GopherRequest request);

}
