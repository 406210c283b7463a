package io.goma.internal.wire;

import java.io.IOException;

import io.goma.Content;
import io.goma.internal.flow.FlowRequest;
import io.goma.internal.flow.FlowRun;

/** A call that knows how its protocol answers. */
public interface WireCall extends FlowRequest {

	/** Renders a settled walk. May open a file. */
	Response render(FlowRun walk, Site site) throws IOException;

	/** Whether rendering may wait on a disk or a resource. */
	default boolean rendersSlowly(FlowRun walk) {
		return walk.content() instanceof Content.File;
	}

}
