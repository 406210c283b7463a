package io.goma.server;

import java.io.IOException;
import java.io.OutputStream;
import java.net.InetAddress;
import java.net.InetSocketAddress;
import java.time.Duration;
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
import io.goma.internal.execution.CompletedRequest;
import io.goma.internal.flow.FailureLog;
import io.goma.internal.flow.Peer;
import io.goma.internal.text.Urls;
import io.goma.internal.transport.Listener;
import io.goma.internal.transport.ListenerSettings;
import io.goma.internal.transport.TrafficCounters;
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

	private final List<String> schemes;

	private final Duration shutdownDelay;

	private final Duration shutdownTimeout;

	private final @Nullable AccessLog accessLog;

	private final TrafficCounters counters = new TrafficCounters();

	private final List<Consumer<CompletedRequest>> observers = new CopyOnWriteArrayList<>();

	private volatile @Nullable Listener listener;

	private volatile boolean ready;

	GopherServer(GopherServerBuilder builder) {
		this.table = builder.table;
		this.schemes = builder.protocols.schemes(builder.tls != null, builder.tlsRequired);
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
		this.accessLog = builder.accessLog ? new AccessLog(builder.maskAddresses) : null;
		if (this.accessLog != null) {
			this.observers.add(this.accessLog);
		}

		this.settings = builder.settings(routes.build());
	}

	/**
	 * Creates a builder for a server.
	 * @return a builder that by default serves Gopher on port 7070 of the loopback
	 * address
	 */
	public static GopherServerBuilder builder(DispatchTable table) {
		return new GopherServerBuilder(table);
	}

	/**
	 * Starts listening, and returns once the port is open. If the server is already
	 * running, this method does nothing.
	 * @throws GopherBindException if the server cannot listen on its address and port,
	 * for example because the port is in use
	 * @throws UnsupportedOperationException if virtual threads were asked for and Java is
	 * older than 21
	 * @throws RuntimeException if the {@link GopherServerBuilder#transport transport}
	 * that was asked for cannot be used here. The message says why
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

	/**
	 * Returns whether the server is listening.
	 * @return {@code true} from {@link #start()} until the port closes, which includes
	 * the shutdown delay
	 */
	public boolean isRunning() {
		return this.listener != null;
	}

	/**
	 * Returns the name that identifies this server in logs and metrics.
	 * @return the name, which is {@link #DEFAULT_NAME} unless another was set
	 */
	public String name() {
		return this.settings.name();
	}

	/**
	 * Returns the routes that this server answers.
	 * @return the table that the server was built with, which does not include built-in
	 * selectors such as {@code /_trace}
	 */
	public DispatchTable dispatchTable() {
		return this.table;
	}

	/**
	 * Returns the local address and port of this server.
	 * @return the address that it listens on or, if it is not running, the one that it
	 * was configured with
	 */
	public InetSocketAddress address() {
		Listener listener = this.listener;
		return (listener != null)
				? new InetSocketAddress(this.settings.address().getAddress(), listener.address().getPort())
				: this.settings.address();
	}

	/**
	 * Returns the local port of this server. If it was configured as 0, this is how to
	 * learn which port the system chose.
	 * @return the port that it listens on or, if it is not running, the one that it was
	 * configured with
	 */
	public int port() {
		return address().getPort();
	}

	/**
	 * Returns the network transport in use, which is the operating system's mechanism by
	 * which the server drives its sockets.
	 * @return {@code epoll}, {@code kqueue} or {@code nio}, or {@code null} if the server
	 * is not running
	 * @since 0.3.0
	 */
	public @Nullable String transport() {
		Listener listener = this.listener;
		return (listener != null) ? listener.transport() : null;
	}

	/**
	 * Returns the URL of this server's root menu in each protocol that it speaks. The
	 * URLs have the advertised host and port if those are set. Otherwise they have the
	 * local ones, with the loopback address in place of a wildcard.
	 * @return the URLs for Gopher, HTTP and Gemini, in that order. The first two have the
	 * schemes {@code gophers} and {@code https} if TLS is required, and Gemini is left
	 * out if the server has no TLS
	 * @since 0.3.0
	 */
	public List<String> urls() {
		Peer peer = localPeer();
		String rest = "://" + Urls.authority(peer.serverHost(), peer.serverPort()) + "/";
		return this.schemes.stream().map((scheme) -> scheme + rest).toList();
	}

	private Peer localPeer() {
		InetSocketAddress loopback = new InetSocketAddress(InetAddress.getLoopbackAddress(), port());
		return this.settings.peer(loopback, address().getAddress().isAnyLocalAddress() ? loopback : address());
	}

	/**
	 * Returns how many connections are open now.
	 * @return the current number, which goes down as well as up
	 */
	public int openConnections() {
		return this.counters.open.get();
	}

	/**
	 * Returns how many connections the server has accepted.
	 * @return the total since the server was built, which a restart does not reset
	 */
	public long acceptedConnections() {
		return this.counters.accepted.sum();
	}

	/**
	 * Returns how many bytes clients have sent, not counting the overhead of TLS and
	 * PROXY headers.
	 * @return the total since the server was built, which a restart does not reset
	 */
	public long bytesReceived() {
		return this.counters.received.sum();
	}

	/**
	 * Returns how many bytes the server has sent, not counting the overhead of TLS. A
	 * response counts only once it has ended.
	 * @return the total since the server was built, which a restart does not reset
	 */
	public long bytesSent() {
		return this.counters.sent.sum();
	}

	/**
	 * Registers a listener that is told of every request once it is over, including
	 * requests that a limit refused. An exception from the listener is logged, and fails
	 * no request.
	 * @param listener called on the network event loop, so it must not block. For a
	 * request that is {@link #exchange answered in process}, it is called on the caller's
	 * thread
	 * @return a handle whose {@code dispose()} removes the listener
	 */
	public Disposable onExchange(Consumer<Exchange> listener) {
		Consumer<CompletedRequest> observer = (completed) -> listener.accept(new Exchange(completed));
		this.observers.add(observer);
		return () -> this.observers.remove(observer);
	}

	/**
	 * Answers one request in process: on the calling thread, with no socket, and whether
	 * or not the server is running. The request appears to come from the loopback
	 * address, and the limits on connections and request rates do not apply. In tests,
	 * {@link io.goma.test.GopherTester GopherTester} is more convenient.
	 * @param request all the bytes that a client would send, such as a selector followed
	 * by CRLF
	 * @param reply receives the bytes that the client would get. It is not closed
	 * @param visitor the holder of the client's certificate, which also makes the request
	 * count as {@link io.goma.GopherRequest#isSecure() secure}, or {@code null} for a
	 * client without one
	 * @throws IOException if the response cannot be written, or the thread is interrupted
	 * while it waits for the response
	 * @throws IllegalArgumentException if the request is empty
	 * @since 0.3.0
	 */
	public Exchange exchange(byte[] request, OutputStream reply, @Nullable Visitor visitor) throws IOException {
		Peer local = localPeer();
		Peer peer = new Peer(local.address(), local.serverHost(), local.serverPort(), local.hostAliases(),
				visitor != null, null, visitor, true, null);
		Exchange exchange = new Exchange(
				new InProcessExchange(this.settings, peer, request, reply, this::completed).run());
		if (this.accessLog != null) {
			this.accessLog.lines.flush();
		}
		return exchange;
	}

	private void completed(CompletedRequest completed) {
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
