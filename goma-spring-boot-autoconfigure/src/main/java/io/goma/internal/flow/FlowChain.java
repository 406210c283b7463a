package io.goma.internal.flow;

import io.goma.GopherInterceptor;
import io.goma.GopherRequest;

/**
 * The chain that interceptors are given, which knows what the flowchart has learned
 * since.
 */
public interface FlowChain extends GopherInterceptor.Chain {

	/**
	 * The request as it is now, with the credentials of a form once that has been read.
	 */
	GopherRequest request();

}
