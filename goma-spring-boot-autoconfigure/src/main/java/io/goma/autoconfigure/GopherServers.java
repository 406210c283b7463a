package io.goma.autoconfigure;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.ConcurrentHashMap;

import io.goma.internal.config.GomaConfigurationException;
import io.goma.server.GopherServer;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.context.ApplicationContext;
import org.springframework.context.SmartLifecycle;
import org.springframework.core.env.ConfigurableEnvironment;
import org.springframework.core.env.MapPropertySource;
import org.springframework.util.Assert;

/**
 * The application's listeners: its {@link GopherServer} beans and those under
 * {@code goma.servers}. Starts and stops them with the context.
 */
public final class GopherServers implements SmartLifecycle {

	/** That of a web server's graceful shutdown, so that both drain together. */
	private static final int PHASE = SmartLifecycle.DEFAULT_PHASE - 1024;

	private final Map<String, GopherServer> servers = new LinkedHashMap<>();

	private final ApplicationContext context;

	private final Map<String, Object> ports = new ConcurrentHashMap<>();

	private volatile boolean running;

	GopherServers(List<GopherServer> servers, ApplicationContext context) {
		this.context = context;
		for (GopherServer server : servers) {
			if (this.servers.putIfAbsent(server.name(), server) != null) {
				throw new GomaConfigurationException("Two Gopher servers are named '" + server.name() + "'.",
						"Give each its own name.", null);
			}
		}
		if (context.getEnvironment() instanceof ConfigurableEnvironment environment) {
			environment.getPropertySources().addFirst(new MapPropertySource("gopher.ports", this.ports));
		}
	}

	/** Every listener. */
	public List<GopherServer> all() {
		return List.copyOf(this.servers.values());
	}

	/**
	 * Returns a listener by name.
	 * @throws IllegalArgumentException if there is none of that name
	 */
	public GopherServer get(String name) {
		GopherServer server = this.servers.get(name);
		Assert.notNull(server, () -> "No Gopher server named '" + name + "' among " + this.servers.keySet());
		return server;
	}

	@Override
	public void start() {
		try {
			for (GopherServer server : this.servers.values()) {
				server.start();
				this.ports.put(server.name().equals(GopherServer.DEFAULT_NAME) ? "local.gopher.port"
						: "local.gopher." + server.name() + ".port", server.port());
				this.context.publishEvent(new GopherServerStartedEvent(server));
			}
		}
		catch (RuntimeException ex) {
			// A listener left running would keep the failed application alive.
			stop();
			throw ex;
		}
		this.running = true;
	}

	@Override
	public void stop() {
		drain().join();
	}

	@Override
	@SuppressWarnings("FutureReturnValueIgnored")
	public void stop(Runnable callback) {
		drain().whenComplete((done, failure) -> callback.run());
	}

	private CompletableFuture<Void> drain() {
		this.running = false;
		return CompletableFuture.allOf(this.servers.values()
			.stream()
			.map((server) -> CompletableFuture.runAsync(server::stop,
					(task) -> new Thread(task, "goma-" + server.name() + "-shutdown").start()))
			.toArray(CompletableFuture<?>[]::new));
	}

	/** A {@code @GopherTest} opens no port. */
	@Override
	public boolean isAutoStartup() {
		return !isTestSlice(this.context);
	}

	@Override
	public boolean isRunning() {
		return this.running;
	}

	@Override
	public int getPhase() {
		return PHASE;
	}

	static boolean isTestSlice(BeanFactory beans) {
		return beans.containsBean("gopherTestSlice");
	}

}
