package io.goma.autoconfigure;

import java.net.InetSocketAddress;
import java.util.HashMap;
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
 * The bean that holds all the servers of an application: its {@link GopherServer} beans,
 * and those that are configured under {@code goma.servers}. It starts and stops them with
 * the application context.
 * <p>
 * Once a server has started, its port is available as the property
 * {@code local.gopher.port}, or {@code local.gopher.NAME.port} for a named server.
 *
 * @since 0.1.0
 */
public final class GopherServers implements SmartLifecycle {

	/** That of a web server's graceful shutdown, so that both drain together. */
	private static final int PHASE = SmartLifecycle.DEFAULT_PHASE - 1024;

	private final Map<String, GopherServer> servers = new LinkedHashMap<>();

	private final ApplicationContext context;

	private final Map<String, Object> ports = new ConcurrentHashMap<>();

	private final ServerKeys keys;

	private volatile boolean running;

	GopherServers(List<GopherServer> servers, ServerKeys keys, ApplicationContext context) {
		this.keys = keys;
		this.context = context;
		for (GopherServer server : servers) {
			if (this.servers.putIfAbsent(server.name(), server) != null) {
				throw new GomaConfigurationException("Two Gopher servers are named '" + server.name() + "'.",
						"Give each its own name.", null);
			}
		}
		if (!isTestSlice(context)) {
			requireOwnPorts(servers);
		}
		if (context.getEnvironment() instanceof ConfigurableEnvironment environment) {
			environment.getPropertySources().addFirst(new MapPropertySource("gopher.ports", this.ports));
		}
	}

	/**
	 * The system would only say that some program has the port. A customizer may share
	 * it.
	 */
	private static void requireOwnPorts(List<GopherServer> servers) {
		Map<InetSocketAddress, GopherServer> taken = new HashMap<>();
		for (GopherServer server : servers) {
			GopherServer other = (server.port() != 0 && server.settings().customizers().isEmpty())
					? taken.putIfAbsent(server.address(), server) : null;
			if (other != null) {
				throw new GomaConfigurationException(
						ServerFactory.prefix(other.name()) + " and " + ServerFactory.prefix(server.name())
								+ " both have port " + server.port() + ".",
						"Set " + ServerFactory.prefix(server.name()) + ".port to another.", null);
			}
		}
	}

	/** Returns the beans, and then the servers under {@code goma.servers}. */
	public List<GopherServer> all() {
		return List.copyOf(this.servers.values());
	}

	/**
	 * Returns a server by its name, such as {@link GopherServer#DEFAULT_NAME}.
	 * @throws IllegalArgumentException if there is none
	 */
	public GopherServer get(String name) {
		GopherServer server = this.servers.get(name);
		Assert.notNull(server, () -> "No Gopher server named '" + name + "' among " + this.servers.keySet());
		return server;
	}

	/**
	 * Starts the servers one after another, and publishes a
	 * {@link GopherServerStartedEvent} for each. If one fails to start, all are stopped
	 * again. Spring calls this method.
	 * @throws io.goma.server.GopherBindException if a server cannot listen on its address
	 * and port
	 */
	@Override
	public void start() {
		this.keys.open();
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

	/**
	 * Stops all the servers gracefully and in parallel, and returns when they have
	 * stopped.
	 * @see GopherServer#stop()
	 */
	@Override
	public void stop() {
		drain().join();
	}

	/** Begins the same, and runs the callback once each has stopped or failed to. */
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

	/** Returns true, except in a {@code @GopherTest}, which opens no port. */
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
