package io.goma.autoconfigure;

import io.micrometer.core.instrument.FunctionCounter;
import io.micrometer.core.instrument.Gauge;
import io.micrometer.core.instrument.MeterRegistry;
import io.micrometer.core.instrument.Tags;
import io.micrometer.core.instrument.binder.MeterBinder;
import org.springframework.beans.factory.ObjectProvider;

import io.goma.server.GopherServer;

/**
 * Meters for connections and bytes. The servers are looked up late, since their resources
 * may need the registry that these meters are bound to.
 */
final class GopherMeters implements MeterBinder {

	private final ObjectProvider<GopherServers> servers;

	GopherMeters(ObjectProvider<GopherServers> servers) {
		this.servers = servers;
	}

	@Override
	public void bindTo(MeterRegistry registry) {
		for (GopherServer server : this.servers.getObject().all()) {
			Tags tags = Tags.of("server", server.name());
			Gauge.builder("goma.server.connections.open", server, GopherServer::openConnections)
				.description("Connections that are open")
				.tags(tags)
				.register(registry);
			FunctionCounter.builder("goma.server.connections.accepted", server, GopherServer::acceptedConnections)
				.description("Connections that were accepted")
				.tags(tags)
				.register(registry);
			FunctionCounter.builder("goma.server.received", server, GopherServer::bytesReceived)
				.description("Bytes of requests")
				.baseUnit("bytes")
				.tags(tags)
				.register(registry);
			FunctionCounter.builder("goma.server.sent", server, GopherServer::bytesSent)
				.description("Bytes of replies")
				.baseUnit("bytes")
				.tags(tags)
				.register(registry);
		}
	}

}
