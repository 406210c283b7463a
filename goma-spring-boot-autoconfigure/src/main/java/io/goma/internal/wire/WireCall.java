package io.goma.internal.wire;

import java.io.IOException;

import io.goma.Content;
import io.goma.internal.flow.Call;
import io.goma.internal.flow.Walk;

/** A call that knows how its protocol answers. */
public interface WireCall extends Call {

	/** Renders a settled walk. May open a file. */
	Response render(Walk walk, Site site) throws IOException;

	/** Whether rendering may wait on a disk or a resource. */
	default boolean rendersSlowly(Walk walk) {
		return walk.content() instanceof Content.File;
	}

}
