package io.goma.internal.protocol;

import java.io.IOException;
import java.util.List;
import java.util.Map;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.FlowRequest;
import io.goma.internal.flow.FlowResult;
import org.jspecify.annotations.Nullable;

/** A request that knows how its protocol answers. */
public interface WireRequest extends FlowRequest {

	/**
	 * Another reading of the same bytes to answer instead, now that this one's result is
	 * known.
	 */
	default @Nullable WireRequest reinterpret(FlowResult result) {
		return null;
	}

	/**
	 * The selectors of other items that must be asked about before a result is rendered.
	 */
	default List<String> lookups(FlowResult result) {
		return List.of();
	}

	/**
	 * Renders a result. Blocks only to open a file that is the content.
	 * @param lookups what those items said that could be asked, by selector
	 */
	Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings) throws IOException;

	/** A header, such as one that carries a trace, where the protocol has them. */
	default @Nullable String header(String name) {
		return null;
	}

	/** What a repeat gets of a write that has gone through. */
	default Reply receipt(FlowResult result, ProtocolSettings settings) {
		return Reply.of(Outcome.DONE);
	}

	/** The same request, ended by a problem before any resource sees it. */
	WireRequest refused(Reply problem);

	AccessEntry describe(FlowResult result);

}
