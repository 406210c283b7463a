package io.goma.internal.hole.serving;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;

/**
 * A name for which a {@code .meta} file gives a header in place of content.
 *
 * @param header the header
 * @param hole the hole
 * @param address the name
 */
record HeaderModule(GeminiHeader header, Hole hole, HoleAddress address) implements ResourceModule {

	@Override
	public boolean resourceExists(GopherRequest request) {
		throw HeaderReplies.of(this.header, this.hole, this.address);
	}

	@Override
	public Content produceContent(GopherRequest request) {
		throw HeaderReplies.of(this.header, this.hole, this.address);
	}

}
