package io.goma.autoconfigure;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.ResourceFactory;
import io.goma.dispatch.Route;
import io.goma.internal.handler.HandlerResource;

import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.boot.actuate.endpoint.annotation.Endpoint;
import org.springframework.boot.actuate.endpoint.annotation.ReadOperation;

/**
 * The Actuator endpoint that lists each listener's transport, and its routes in the order
 * they are tried.
 */
@Endpoint(id = "gopher")
final class GopherEndpoint {

	private final GopherServers servers;

	private final ListableBeanFactory beans;

	GopherEndpoint(GopherServers servers, ListableBeanFactory beans) {
		this.beans = beans;
		this.servers = servers;
	}

	@ReadOperation
	Map<String, Object> servers() {
		Map<String, Object> servers = new LinkedHashMap<>();
		this.servers.all()
			.forEach((server) -> servers.put(server.name(),
					Map.of("url", server.urls().get(0), "transport",
							Objects.requireNonNullElse(server.transport(), "none"), "routes",
							server.dispatchTable().routes().stream().map(this::describe).toList())));
		return Map.of("servers", servers);
	}

	private Map<String, Object> describe(Route route) {
		return Map.of("pattern", route.pattern().toString(), "method", route.method().name(), "resource",
				name(route.resource()), "nonBlocking", route.nonBlocking());
	}

	/** The class, unless it has no name that its author would know. */
	private String name(ResourceFactory resource) {
		if (resource instanceof HandlerResource) {
			return resource.toString();
		}
		Class<?> type = AopProxyUtils.ultimateTargetClass(resource);
		if (!type.isSynthetic() && !type.isAnonymousClass()) {
			return type.getName();
		}
		return Stream.of(this.beans.getBeanNamesForType(ResourceFactory.class, false, false))
			.filter((name) -> this.beans.getBean(name).equals(resource))
			.findFirst()
			.orElse(type.getName());
	}

}
