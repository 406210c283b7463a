package io.goma.internal.wire;

import java.io.IOException;

import io.goma.Content;
import io.goma.internal.flow.FlowRequest;
import io.goma.internal.flow.FlowResult;

/** A call that knows how its protocol answers. */
public interface WireCall extends FlowRequest {

	/** Renders a settled result. May open a file. */
	Response render(FlowResult result, Site site) throws IOException;

	/** Whether rendering may wait on a disk or a resource. */
	default boolean rendersSlowly(FlowResult result) {
		return result.content() instanceof Content.File;
	}

}
