package io.goma.internal.protocol;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;

import io.goma.ErrorRenderer;
import io.goma.Menu;
import io.goma.Reply;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.flow.FlowResult;

/**
 * What the replies of one listener have in common.
 *
 * @param protocols the protocols, in the order they are offered a request; the last takes
 * any
 * @param engine the engine, for replies that describe other items
 * @param errors how refusals look
 * @param admin the administrator's mail address
 * @param frameText whether plain Gopher text is framed as in RFC 1436
 * @param maxRequestSize the most bytes in a request line, and in HTTP headers
 * @param maxBodySize the most bytes in a body
 */
public record ProtocolSettings(List<WireProtocol> protocols, FlowEngine engine, ErrorRenderer errors, String admin,
		boolean frameText, int maxRequestSize, int maxBodySize) {

	/** Renders a settled result. If that fails, renders the failure. */
	public Rendered respond(WireRequest request, FlowResult result) {
		FlowResult failed;
		try {
			return new Rendered(result, request.render(result, this));
		}
		catch (Throwable ex) {
			failed = result.failed(ex);
		}
		ProtocolSettings plain = new ProtocolSettings(this.protocols, this.engine, ProtocolSettings::defaultError,
				this.admin, this.frameText, this.maxRequestSize, this.maxBodySize);
		try {
			return new Rendered(failed, request.render(failed, plain));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	/** How a refusal looks unless the user says otherwise. */
	public static Menu defaultError(Reply refusal) {
		return Menu.builder().error(refusal.message()).build();
	}

	/** A response, and the result that it tells of. */
	public record Rendered(FlowResult result, Response response) {
	}

}
