package io.goma.internal.protocol;

import java.io.IOException;

import io.goma.Content;
import io.goma.Reply;
import io.goma.internal.flow.FlowRequest;
import io.goma.internal.flow.FlowResult;

/** A call that knows how its protocol answers. */
public interface WireRequest extends FlowRequest {

	/** Renders a settled result. May open a file. */
	Response render(FlowResult result, ProtocolSettings settings) throws IOException;

	/** The same request, ended by a problem before any resource sees it. */
	WireRequest refused(Reply problem);

	AccessEntry describe(FlowResult result);

	/** Whether rendering may wait on a disk or a resource. */
	default boolean rendersSlowly(FlowResult result) {
		return result.content() instanceof Content.File;
	}

}
