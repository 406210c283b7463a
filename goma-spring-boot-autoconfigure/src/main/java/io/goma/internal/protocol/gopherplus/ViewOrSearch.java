package io.goma.internal.protocol.gopherplus;

import java.io.IOException;
import java.util.List;
import java.util.Map;

import io.goma.Content;
import io.goma.Method;
import io.goma.Reply;
import io.goma.internal.client.Client;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.protocol.AccessEntry;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Response;
import io.goma.internal.protocol.WireRequest;
import org.springframework.util.MimeType;

/**
 * A field such as {@code +chemical/x-pdb} or {@code +tcp/ip}, which only the resource can
 * tell apart. It is asked for its attributes first.
 *
 * @param view the request if the resource offers that view
 * @param otherwise the request if it does not
 */
record ViewOrSearch(PlusWireRequest view, WireRequest otherwise) implements WireRequest {

	@Override
	public Client client() {
		return Client.GOPHER_PLUS;
	}

	@Override
	public String selector() {
		return this.view.selector();
	}

	@Override
	public Method method() {
		return Method.HEAD;
	}

	@Override
	public Want want() {
		return Want.ATTRIBUTES;
	}

	@Override
	public WireRequest reinterpret(FlowResult result) {
		Content content = result.content();
		List<MimeType> offered = (result.facts().views().isEmpty() && content != null) ? List.of(content.type())
				: result.facts().views();
		return offered.stream().anyMatch((type) -> type.equalsTypeAndSubtype(this.view.command().view())) ? this.view
				: this.otherwise;
	}

	@Override
	public Response render(FlowResult result, Map<String, FlowResult> lookups, ProtocolSettings settings)
			throws IOException {
		return this.otherwise.render(result, lookups, settings);
	}

	@Override
	public WireRequest refused(Reply problem) {
		return this.otherwise.refused(problem);
	}

	@Override
	public AccessEntry describe(FlowResult result) {
		return this.otherwise.describe(result);
	}

}
