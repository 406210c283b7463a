package io.goma.internal.wire;

import java.io.IOException;

import io.goma.Content;
import io.goma.Menu;
import io.goma.Protocol;
import io.goma.internal.flow.Call;
import io.goma.internal.flow.Walk;

/** A call that knows how its protocol answers. */
public interface WireCall extends Call {

	/** Renders a settled walk. May open a file. */
	Response render(Walk walk, Site site) throws IOException;

	/** Whether rendering may wait on a disk or a resource, or take long. */
	default boolean rendersSlowly(Walk walk) {
		Content content = walk.content();
		return content instanceof Content.File
				|| (protocol() != Protocol.GOPHER && content instanceof Menu menu && menu.items().size() > 100);
	}

}
