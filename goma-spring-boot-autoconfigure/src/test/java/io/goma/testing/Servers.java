package io.goma.testing;

import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;

import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.config.ServerProperties;
import io.goma.server.GopherServer;
import io.goma.server.GopherServerBuilder;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.boot.context.properties.source.MapConfigurationPropertySource;

/** Starts servers on loopback and stops them after each test. */
public class Servers implements AfterEachCallback {

	private final List<GopherServer> started = new ArrayList<>();

	public GopherServer start(ResourceModule everything) {
		return start(everything, UnaryOperator.identity());
	}

	public GopherServer start(ResourceModule everything, UnaryOperator<GopherServerBuilder> settings) {
		return start(DispatchTable.builder().module("/*", everything), settings);
	}

	public GopherServer start(DispatchTable.Builder table, UnaryOperator<GopherServerBuilder> settings) {
		GopherServer server = settings
			.apply(GopherServer.builder(table.build()).port(0).shutdownTimeout(Duration.ofSeconds(1)))
			.build()
			.start();
		this.started.add(server);
		return server;
	}

	@Override
	public void afterEach(ExtensionContext context) {
		this.started.forEach(GopherServer::stop);
		this.started.clear();
	}

	/** A listener's properties, by their names below {@code goma.server}. */
	public static ServerProperties properties(Map<String, String> values) {
		return new Binder(new MapConfigurationPropertySource(values)).bindOrCreate("", ServerProperties.class);
	}

}
