package io.goma.server;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

import io.goma.Visitor;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.internal.builtin.ReadinessResource;
import io.goma.internal.builtin.TraceResource;
import io.goma.internal.execution.Admission;
import io.goma.internal.execution.CompletedRequest;
import io.goma.internal.flow.FailureLog;
import io.goma.internal.flow.Peer;
import io.goma.internal.text.Urls;
import io.goma.internal.transport.InProcessExchange;
import io.goma.internal.transport.Listener;
import io.goma.internal.transport.ListenerSettings;
import io.goma.internal.transport.TrafficCounters;
import io.micrometer.observation.ObservationRegistry;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;
import reactor.core.Disposable;
import reactor.netty.ChannelBindException;

/**
 * A server that answers the routes of a {@link DispatchTable} on one address and port, in
 * Gopher and optionally in HTTP and Gemini. In a Spring Boot application, goma creates
 * and starts one from the {@code goma.server} properties. A server also works without a
 * Spring context:
 *
 * <pre class="code">
 * DispatchTable table = DispatchTable.builder()
 *     .module("/hello", (request) -&gt; Content.text("Hello"))
 *     .build();
 * GopherServer server = GopherServer.builder(table).port(7070).build().start();
 * </pre>
 * <p>
 * A running server keeps the JVM alive until it is {@link #stop() stopped}. A stopped
 * server can be started again.
 *
 * @since 0.1.0
 */
public final class GopherServer implements AutoCloseable {

	/**
	 * The name of a server that was given no other, such as the one that the
	 * {@code goma.server} properties configure.
	 */
	public static final String DEFAULT_NAME = "default";

	private static final Log logger = LogFactory.getLog(GopherServer.class);

	private final DispatchTable table;

	private final ListenerSettings settings;

	private final List<List<String>> schemes;

	private final Duration shutdownDelay;

	private final Duration shutdownTimeout;

	private final @Nullable AccessLog accessLog;

	private final TrafficCounters counters = new TrafficCounters();

	private final List<Consumer<CompletedRequest>> observers = new CopyOnWriteArrayList<>();

	private volatile @Nullable Listener listener;

	private volatile boolean ready;

	GopherServer(GopherServerBuilder builder) {
		this.table = builder.table;

		this.shutdownDelay = builder.properties().shutdownDelay();
		this.shutdownTimeout = builder.properties().shutdownTimeout();
		DispatchTable.Builder routes = DispatchTable.builder();
		if (builder.trace) {
			TraceResource traces = new TraceResource();
			traces.routes().forEach(routes::route);
			this.observers.add((completed) -> traces.add(completed.result()));
		}
		if (!this.shutdownDelay.isZero()) {
			routes.route(Route.of("/_ready", new ReadinessResource(() -> this.ready)).withNonBlocking(true));
		}
		this.accessLog = (builder.accessLog || builder.accessLogFile != null)
				? new AccessLog(builder.accessLogFile, builder.maskAddresses) : null;
		if (this.accessLog != null) {
			this.observers.add(this.accessLog);
		}

		ListenerSettings settings = builder.settings(routes.build());
		this.settings = settings;
		this.schemes = settings.hosts()
			.all()
			.stream()
			.map((site) -> builder.protocols.schemes(site.tls() != null, settings.tlsRequired(),
					site.equals(settings.hosts().first()) || site.address() != null))
			.toList();
	}

	/** Creates a builder, which by default serves Gopher on 127.0.0.1:7070. */
	public static GopherServerBuilder builder(DispatchTable table) {
		return new GopherServerBuilder(table);
	}

	/**
	 * Starts listening unless it does already, and returns once the port is open.
	 * @throws GopherBindException if it cannot listen on its address and port
	 * @throws RuntimeException if virtual threads or a transport were asked for and
	 * cannot be used here
	 */
	public synchronized GopherServer start() {
		if (this.listener == null) {
			try {
				this.listener = new Listener(this.settings, this.counters, this::completed);
			}
			catch (ChannelBindException ex) {
				throw GopherBindException.of(name(), this.settings.address(), ex);
			}
			this.ready = true;
			logger.info("Gopher server" + (name().equals(DEFAULT_NAME) ? "" : " '" + name() + "'") + " started at "
					+ urls().get(0) + " on " + this.listener.transport());
		}
		return this;
	}

	/**
	 * Stops the server gracefully, and returns when it has stopped. If the server is not
	 * running, this method does nothing.
	 * <p>
	 * The server first goes on serving for the {@link GopherServerBuilder#shutdownDelay
	 * shutdown delay}. Then the port closes, and clients that have connected but sent no
	 * request are told to try later. Responses that are under way get the
	 * {@link GopherServerBuilder#shutdownTimeout shutdown timeout} to finish, after which
	 * their connections are reset.
	 */
	public synchronized void stop() {
		Listener listener = this.listener;
		if (listener == null) {
			return;
		}
		this.ready = false;
		try {
			Thread.sleep(this.shutdownDelay.toMillis());
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
		}
		this.listener = null;
		listener.stop(this.shutdownTimeout);
		if (this.accessLog != null) {
			this.accessLog.lines.flush();
		}
	}

	@Override
	public void close() {
		stop();
	}

	/** Returns whether the port is open, as it is during the shutdown delay. */
	public boolean isRunning() {
		return this.listener != null;
	}

	/** Returns the name that identifies this server in logs and metrics. */
	public String name() {
		return this.settings.name();
	}

	/** Returns the routes, without built-in ones such as {@code /_trace}. */
	public DispatchTable dispatchTable() {
		return this.table;
	}

	/** Returns the address that it listens on, or else the configured one. */
	public InetSocketAddress address() {
		Listener listener = this.listener;
		return (listener != null)
				? new InetSocketAddress(this.settings.address().getAddress(), listener.address().getPort())
				: this.settings.address();
	}

	/** Returns the port of that address, which the system may have chosen. */
	public int port() {
		return address().getPort();
	}

	/**
	 * Returns {@code epoll}, {@code kqueue} or {@code nio} while it runs.
	 * @since 0.3.0
	 */
	public @Nullable String transport() {
		Listener listener = this.listener;
		return (listener != null) ? listener.transport() : null;
	}

	/**
	 * Returns the URL of the root for each of Gopher, HTTP and Gemini that it speaks, in
	 * that order and site by site. They have the advertised host and port, or else the
	 * local ones with loopback for a wildcard.
	 * @since 0.3.0
	 */
	public List<String> urls() {
		Peer peer = localPeer();
		List<String> urls = new ArrayList<>();
		for (int site = 0; site < this.schemes.size(); site++) {
			String authority = Urls.authority(peer.at(peer.hosts().all().get(site).name()).serverHost(),
					peer.serverPort());
			this.schemes.get(site).forEach((scheme) -> urls.add(scheme + "://" + authority + "/"));
		}
		return List.copyOf(urls);
	}

	private Peer localPeer() {
		InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), port());
		return this.settings.peer(loopback, address().getAddress().isAnyLocalAddress() ? loopback : address());
	}

	public int openConnections() {
		return this.counters.open.get();
	}

	/** Returns the total since the server was built, which a restart keeps. */
	public long acceptedConnections() {
		return this.counters.accepted.sum();
	}

	/** Returns such a total of what clients have sent, without TLS and PROXY headers. */
	public long bytesReceived() {
		return this.counters.received.sum();
	}

	/** Returns such a total of the responses that have ended, without TLS. */
	public long bytesSent() {
		return this.counters.sent.sum();
	}

	/**
	 * Registers a listener that is told of every request once it is over, including those
	 * that a limit refused. It runs on the event loop, so it must not block, and its
	 * exceptions are only logged.
	 * @return a handle whose {@code dispose()} removes the listener
	 */
	public Disposable onExchange(Consumer<Exchange> listener) {
		Consumer<CompletedRequest> observer = (completed) -> listener.accept(new Exchange(completed));
		this.observers.add(observer);
		return () -> this.observers.remove(observer);
	}

	/**
	 * Answers one request on the calling thread, with no socket, and whether or not the
	 * server is running. It appears to come from loopback, and no limit on connections or
	 * rates applies. In tests, {@link io.goma.test.GopherTester GopherTester} is more
	 * convenient.
	 * @param request all the bytes that a client would send, which must not be none
	 * @param reply receives the bytes that the client would get, and is not closed
	 * @param visitor the holder of any client certificate, which makes the request secure
	 * @since 0.3.0
	 */
	public Exchange exchange(byte[] request, OutputStream reply, @Nullable Visitor visitor) throws IOException {
		Peer local = localPeer();
		Peer peer = new Peer(local.address(), local.hosts(), local.site(), local.serverHost(), local.serverPort(),
				visitor != null, null, visitor, true, null, null);
		try (InProcessExchange exchange = new InProcessExchange(this.settings,
				new Admission(this.settings.properties()), ObservationRegistry.NOOP, this::completed)) {
			return new Exchange(exchange.answer(exchange.parse(request, peer), peer, reply::write));
		}
		finally {
			if (this.accessLog != null) {
				this.accessLog.lines.flush();
			}
		}
	}

	/**
	 * Returns what another transport needs to answer as this server does.
	 * @hidden
	 */
	public ListenerSettings settings() {
		return this.settings;
	}

	/**
	 * Tells the log and the listeners of a request that is over.
	 * @hidden
	 */
	public void completed(CompletedRequest completed) {
		for (Consumer<CompletedRequest> observer : this.observers) {
			try {
				observer.accept(completed);
			}
			catch (Throwable ex) {
				logger.error("An exchange listener failed", FailureLog.printable(ex));
			}
		}
	}

	/** What requests hold now, by name. */
	Map<String, Long> holdings() {
		return Objects.requireNonNull(this.listener).holdings();
	}

}
