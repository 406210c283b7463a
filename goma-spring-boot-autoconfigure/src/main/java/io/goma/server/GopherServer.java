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
 * Serves a {@link DispatchTable} on one address and port. Needs no Spring context. A
 * running server keeps the JVM alive, and a stopped one can be started again.
 *
 * <pre class="code">
 * GopherServer server = GopherServer.builder(table).port(7070).build().start();
 * </pre>
 */
public final class GopherServer implements AutoCloseable {

	/** The name of a server that was given none. */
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

	/** Starts a server for a table. */
	public static GopherServerBuilder builder(DispatchTable table) {
		return new GopherServerBuilder(table);
	}

	/**
	 * Starts listening, unless the server is running.
	 * @return this server
	 * @throws GopherBindException if the address and port cannot be had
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
					+ url() + " on " + this.listener.transport());
		}
		return this;
	}

	/**
	 * Stops gracefully, and returns when it has. After the shutdown delay the port
	 * closes, silent connections are told to try later, and replies get the shutdown
	 * timeout to finish.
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

	/** The same as {@link #stop()}. */
	@Override
	public void close() {
		stop();
	}

	/** Whether the server is listening. */
	public boolean isRunning() {
		return this.listener != null;
	}

	/** The name that logs and meters know this server by. */
	public String name() {
		return this.settings.name();
	}

	/** The routes that the server was built with. */
	public DispatchTable dispatchTable() {
		return this.table;
	}

	/** The address and port that the server listens on, or will. */
	public InetSocketAddress address() {
		Listener listener = this.listener;
		return (listener != null)
				? new InetSocketAddress(this.settings.address().getAddress(), listener.address().getPort())
				: this.settings.address();
	}

	/** The port that the server listens on, or will. */
	public int port() {
		return address().getPort();
	}

	/**
	 * Tells how the server drives its sockets.
	 * @return {@code epoll}, {@code io_uring}, {@code kqueue} or {@code nio}, or null if
	 * it is not running
	 * @since 0.3.0
	 */
	public @Nullable String transport() {
		Listener listener = this.listener;
		return (listener != null) ? listener.transport() : null;
	}

	/** The URL of the root menu. */
	public String url() {
		return urls().get(0);
	}

	/**
	 * Gives the URL of the root menu in each protocol that this server speaks.
	 * @return those for Gopher, HTTP and Gemini, in that order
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

	/** How many connections are open now. */
	public int openConnections() {
		return this.counters.open.get();
	}

	/** How many connections have been accepted. */
	public long acceptedConnections() {
		return this.counters.accepted.sum();
	}

	/** How many bytes clients have sent, without TLS and PROXY overhead. */
	public long bytesReceived() {
		return this.counters.received.sum();
	}

	/** How many bytes went out in replies that are over, without TLS overhead. */
	public long bytesSent() {
		return this.counters.sent.sum();
	}

	/**
	 * Reports every request once it is over, refusals by a limit included.
	 * @param listener called on the event loop, so it must not block
	 * @return a way to stop the reports
	 */
	public Disposable onExchange(Consumer<Exchange> listener) {
		Consumer<CompletedRequest> observer = (completed) -> listener.accept(new Exchange(completed));
		this.observers.add(observer);
		return () -> this.observers.remove(observer);
	}

	/**
	 * Answers one request from loopback on the calling thread, with no socket, whether or
	 * not the server is running. The limits on connections and rates do not apply.
	 * @param request all that a client would send
	 * @param reply where the reply goes
	 * @return how it went
	 * @throws IOException if the reply cannot be written
	 */
	public Exchange exchange(byte[] request, OutputStream reply) throws IOException {
		return exchange(request, reply, null);
	}

	/**
	 * Answers one request as {@link #exchange(byte[], OutputStream)} does, for a client
	 * that may have shown a certificate.
	 * @param request all that a client would send
	 * @param reply where the reply goes
	 * @param visitor who holds the certificate, or null for none
	 * @return how it went
	 * @throws IOException if the reply cannot be written
	 * @since 0.3.0
	 */
	public Exchange exchange(byte[] request, OutputStream reply, @Nullable Visitor visitor) throws IOException {
		Peer local = localPeer();
		Peer peer = new Peer(local.address(), local.serverHost(), local.serverPort(), local.hostAliases(),
				visitor != null, null, visitor, null, true, null);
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
