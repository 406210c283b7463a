package io.goma.autoconfigure;

import java.util.LinkedHashMap;
import java.util.Map;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

import io.goma.dispatch.Route;

/**
 * The Actuator endpoint that lists each listener's dispatch table, in the order it is
 * tried.
 */
@Endpoint(id = "gopher")
final class GopherEndpoint {

	private final GopherServers servers;

	GopherEndpoint(GopherServers servers) {
		this.servers = servers;
	}

	@ReadOperation
	Map<String, Object> servers() {
		Map<String, Object> servers = new LinkedHashMap<>();
		this.servers.all()
			.forEach((server) -> servers.put(server.name(), Map.of("url", server.url(), "routes",
					server.dispatchTable().routes().stream().map(GopherEndpoint::describe).toList())));
		return Map.of("servers", servers);
	}

	private static Map<String, Object> describe(Route route) {
		return Map.of("pattern", route.pattern().toString(), "method", route.method().name(), "resource",
				AopProxyUtils.ultimateTargetClass(route.resource()).getName(), "nonBlocking", route.nonBlocking());
	}

}
