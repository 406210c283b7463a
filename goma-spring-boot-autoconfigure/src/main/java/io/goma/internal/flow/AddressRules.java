package io.goma.internal.flow;

import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.Outcome;
import org.jspecify.annotations.Nullable;

/** An application's rules for its web addresses, which hold in every protocol. */
public interface AddressRules {

	/**
	 * Judges the visitor of the current thread. May block.
	 * @param path the path that a link to a page has, without what comes before goma's
	 * @return the refusal, or null if the visitor may go on
	 */
	@Nullable Outcome refusal(GopherRequest request, Method method, String path);

}
