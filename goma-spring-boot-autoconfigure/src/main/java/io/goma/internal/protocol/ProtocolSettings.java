package io.goma.internal.protocol;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

import io.goma.ErrorRenderer;
import io.goma.Menu;
import io.goma.Reply;
import io.goma.dispatch.Route;
import io.goma.internal.flow.FlowResult;

/**
 * What the requests and replies of one listener have in common.
 *
 * @param protocols the protocols, in the order they are offered a request; the last takes
 * any
 * @param routes finds the route of a selector, which asks no resource
 * @param errors how refusals look
 * @param admin the administrator's mail address
 * @param frameText whether plain Gopher text is framed as in RFC 1436
 * @param maxRequestSize the most bytes in a request line, and in HTTP headers
 * @param maxBodySize the most bytes in a body
 */
public record ProtocolSettings(List<WireProtocol> protocols, Function<String, Optional<Route>> routes,
		ErrorRenderer errors, String admin, boolean frameText, int maxRequestSize, int maxBodySize) {

	/**
	 * Renders a result. If that fails, renders the failure, with no code of the user's.
	 */
	public Rendered render(WireRequest request, FlowResult result, Map<String, FlowResult> lookups) {
		FlowResult failed;
		try {
			return new Rendered(result, request.render(result, lookups, this));
		}
		catch (Throwable ex) {
			failed = result.failed(ex);
		}
		ProtocolSettings plain = new ProtocolSettings(this.protocols, this.routes, ProtocolSettings::defaultError,
				this.admin, this.frameText, this.maxRequestSize, this.maxBodySize);
		try {
			return new Rendered(failed, request.render(failed, lookups, plain));
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	/** Whether text sent to this selector would change something. */
	public boolean writes(String selector) {
		return this.routes.apply(selector).filter((route) -> route.method().isWrite()).isPresent();
	}

	/** How a refusal looks unless the user says otherwise. */
	public static Menu defaultError(Reply refusal) {
		return Menu.builder().error(refusal.message()).build();
	}

	/**
	 * A response, and what it tells of.
	 *
	 * @param result the result, which is a failure if rendering failed
	 * @param response its bytes
	 */
	public record Rendered(FlowResult result, Response response) {
	}

}
