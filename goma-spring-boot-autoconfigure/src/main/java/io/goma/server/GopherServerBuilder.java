package io.goma.server;

import java.net.InetAddress;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collection;
import java.util.List;
import java.util.function.Supplier;
import java.util.function.UnaryOperator;

import javax.net.ssl.SSLEngine;

import io.goma.ErrorRenderer;
import io.goma.GopherInterceptor;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.builtin.UrlForwardResource;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.PropertyRecords;
import io.goma.internal.config.Ranges;
import io.goma.internal.config.Transport;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.text.Conversions;
import io.goma.internal.transport.ListenerSettings;
import io.goma.internal.transport.TrustedProxies;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import reactor.netty.tcp.TcpServer;

import org.springframework.core.convert.ConversionService;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * Builds a {@link GopherServer}. The defaults are those of the {@code goma.*} properties.
 */
public final class GopherServerBuilder {

	static {
		PropertyRecords.receive(GopherServerBuilder.class, GomaProperties.Server.class, GopherServerBuilder::take);
	}

	final DispatchTable table;

	private GomaProperties.@Nullable Server properties;

	private final List<GopherInterceptor> interceptors = new ArrayList<>();

	private final List<UnaryOperator<TcpServer>> customizers = new ArrayList<>();

	private String name = GopherServer.DEFAULT_NAME;

	private String adminEmail = "gopher@localhost";

	private boolean virtualThreads;

	@Nullable Supplier<SSLEngine> tls;

	boolean tlsRequired;

	private boolean frameText = true;

	final ProtocolSwitches protocols = new ProtocolSwitches();

	boolean trace;

	boolean accessLog;

	boolean maskAddresses;

	private ErrorRenderer errorRenderer = ProtocolSettings::defaultError;

	private ObservationRegistry observationRegistry = ObservationRegistry.NOOP;

	private Supplier<ConversionService> conversionService = Conversions::shared;

	GopherServerBuilder(DispatchTable table) {
		this.table = table;
	}

	/** Sets the name that logs and meters know the server by. */
	public GopherServerBuilder name(String name) {
		this.name = name;
		return this;
	}

	/** Sets the address to listen on. Default: loopback. */
	public GopherServerBuilder address(InetAddress address) {
		return set("address", address);
	}

	/** Sets the port; 0 picks a free one. Default: 7070. */
	public GopherServerBuilder port(int port) {
		return set("port", port);
	}

	/** Sets the host written into menus. Default: the address that the client reached. */
	public GopherServerBuilder advertisedHost(@Nullable String advertisedHost) {
		return set("advertisedHost", (advertisedHost != null) ? Ranges.word(advertisedHost, "advertisedHost") : null);
	}

	/**
	 * Sets other names of this server, such as one with {@code www} or an onion name. A
	 * Gemini or HTTP client that comes by one of them gets links with that name.
	 * @param hostAliases the names
	 * @return this builder
	 * @since 0.3.0
	 */
	public GopherServerBuilder hostAliases(List<String> hostAliases) {
		return set("hostAliases", List.copyOf(hostAliases));
	}

	/**
	 * Sets the port written into menus. Default, or 0: the port that the client reached.
	 */
	public GopherServerBuilder advertisedPort(int advertisedPort) {
		return set("advertisedPort", advertisedPort);
	}

	/** Sets the mail address that Gopher+ attributes and errors name. */
	public GopherServerBuilder adminEmail(String adminEmail) {
		this.adminEmail = Ranges.word(adminEmail, "adminEmail");
		return this;
	}

	/** Sets how long a whole request may take to arrive. Default: 10 s. */
	public GopherServerBuilder readTimeout(Duration readTimeout) {
		return set("readTimeout", readTimeout);
	}

	/**
	 * Sets how long a resource may take to answer before it is interrupted. Default: 60
	 * s.
	 */
	public GopherServerBuilder responseTimeout(Duration responseTimeout) {
		return set("responseTimeout", responseTimeout);
	}

	/** Sets how long a reply may make no progress. Default: 60 s. */
	public GopherServerBuilder writeTimeout(Duration writeTimeout) {
		return set("writeTimeout", writeTimeout);
	}

	/**
	 * Sets how long a stopping server goes on serving while {@code /_ready} tells a load
	 * balancer to try elsewhere. That selector exists only if there is a delay. Default:
	 * none.
	 */
	public GopherServerBuilder shutdownDelay(Duration shutdownDelay) {
		return set("shutdownDelay", shutdownDelay);
	}

	/** Sets how long a stopping server waits for replies in flight. Default: 20 s. */
	public GopherServerBuilder shutdownTimeout(Duration shutdownTimeout) {
		return set("shutdownTimeout", shutdownTimeout);
	}

	/** Sets the limit for a request line, and for HTTP headers. Default: 8 KB. */
	public GopherServerBuilder maxRequestSize(DataSize maxRequestSize) {
		return set("maxRequestSize", maxRequestSize);
	}

	/** Sets the limit for a data block or an HTTP body. Default: 1 MB. */
	public GopherServerBuilder maxBodySize(DataSize maxBodySize) {
		return set("maxBodySize", maxBodySize);
	}

	/**
	 * Sets the limit for all requests in memory together, past the first kilobyte of
	 * each. Default: 16 MB.
	 */
	public GopherServerBuilder maxBufferedSize(DataSize maxBufferedSize) {
		return set("maxBufferedSize", maxBufferedSize);
	}

	/** Sets the limit for open connections. Default: 10,000. */
	public GopherServerBuilder maxConnections(int maxConnections) {
		return set("maxConnections", maxConnections);
	}

	/**
	 * Sets the limit for open connections from one IPv4 address or IPv6 /64. Default:
	 * 100.
	 */
	public GopherServerBuilder maxConnectionsPerAddress(int maxConnectionsPerAddress) {
		return set("maxConnectionsPerAddress", maxConnectionsPerAddress);
	}

	/**
	 * Sets the limit for requests per second from one IPv4 address or IPv6 /64. Default:
	 * 200.
	 */
	public GopherServerBuilder maxRequestsPerSecond(int maxRequestsPerSecond) {
		return set("maxRequestsPerSecond", maxRequestsPerSecond);
	}

	/** Sets whether the limits per address apply to loopback too. Default: no. */
	public GopherServerBuilder limitLoopback(boolean limitLoopback) {
		return set("limitLoopback", limitLoopback);
	}

	/**
	 * Sets the number of workers for blocking callbacks, of which one resource may hold
	 * three quarters. Default: 200.
	 */
	public GopherServerBuilder maxThreads(int maxThreads) {
		return set("maxThreads", maxThreads);
	}

	/** Sets how many requests for one resource may wait for a worker. Default: 2,000. */
	public GopherServerBuilder maxQueued(int maxQueued) {
		return set("maxQueued", maxQueued);
	}

	/**
	 * Sets whether callbacks run on virtual threads, which needs Java 21. Default: no.
	 */
	public GopherServerBuilder virtualThreads(boolean virtualThreads) {
		this.virtualThreads = virtualThreads;
		return this;
	}

	/** Answers TLS on the same port, with a new engine from here for each connection. */
	public GopherServerBuilder tls(@Nullable Supplier<SSLEngine> tls) {
		this.tls = tls;
		return this;
	}

	/** Sets whether requests without TLS are refused. Default: no. */
	public GopherServerBuilder tlsRequired(boolean tlsRequired) {
		this.tlsRequired = tlsRequired;
		return this;
	}

	/**
	 * Sets whether every connection must come from a trusted proxy and start with a PROXY
	 * header. Default: no.
	 */
	public GopherServerBuilder proxyProtocol(boolean proxyProtocol) {
		return set("proxyProtocol", proxyProtocol);
	}

	/**
	 * Sets the addresses and networks, such as {@code 192.0.2.0/24}, that may send a
	 * PROXY header. Default: loopback.
	 */
	public GopherServerBuilder trustedProxies(List<String> trustedProxies) {
		return set("trustedProxies", List.copyOf(trustedProxies));
	}

	/**
	 * Sets whether text for plain Gopher clients gets CRLF, doubled dots and a closing
	 * dot. Default: yes.
	 */
	public GopherServerBuilder frameText(boolean frameText) {
		this.frameText = frameText;
		return this;
	}

	/**
	 * Sets the charset of menus, generated text, selectors and typed text in Gopher and
	 * Gopher+. Files stay exact. Default: UTF-8.
	 */
	public GopherServerBuilder charset(Charset charset) {
		return set("charset", charset);
	}

	/** Sets whether HTTP is answered on the same port. Default: no. */
	public GopherServerBuilder http(boolean http) {
		this.protocols.set(ProtocolSwitches.HTTP, http);
		return this;
	}

	/**
	 * Sets whether Gemini is answered on the same port, which takes {@link #tls}.
	 * Default: no.
	 */
	public GopherServerBuilder gemini(boolean gemini) {
		this.protocols.set(ProtocolSwitches.GEMINI, gemini);
		return this;
	}

	/**
	 * Sets all that the port speaks: any of {@code gopher}, {@code http} and
	 * {@code gemini}. Default: Gopher.
	 */
	public GopherServerBuilder protocols(Collection<String> protocols) {
		this.protocols.setOnly(protocols);
		return this;
	}

	/**
	 * Sets whether loopback peers can see the last requests at {@code /_trace}. Default:
	 * no.
	 */
	public GopherServerBuilder trace(boolean trace) {
		this.trace = trace;
		return this;
	}

	/** Sets whether each request is logged to {@code io.goma.access}. Default: no. */
	public GopherServerBuilder accessLog(boolean accessLog) {
		this.accessLog = accessLog;
		return this;
	}

	/**
	 * Sets whether the access log keeps only the /24 or /48 of an address. Default: no.
	 */
	public GopherServerBuilder maskAddresses(boolean maskAddresses) {
		this.maskAddresses = maskAddresses;
		return this;
	}

	/** Sets how refusals look. Default: one error item with the message. */
	public GopherServerBuilder errorRenderer(ErrorRenderer errorRenderer) {
		this.errorRenderer = errorRenderer;
		return this;
	}

	/** Sets where each request is observed. Default: nowhere. */
	public GopherServerBuilder observationRegistry(ObservationRegistry observationRegistry) {
		this.observationRegistry = observationRegistry;
		return this;
	}

	/**
	 * Sets what converts bindings. It is asked for each time one is converted. Default:
	 * Spring's own conversions, with ISO dates.
	 */
	public GopherServerBuilder conversionService(Supplier<ConversionService> conversionService) {
		this.conversionService = conversionService;
		return this;
	}

	/** Adds an interceptor, inside those added before. */
	public GopherServerBuilder interceptor(GopherInterceptor interceptor) {
		this.interceptors.add(interceptor);
		return this;
	}

	/**
	 * Sets how sockets are driven. Default: {@code auto}, which takes the best way that
	 * works here.
	 * @param transport {@code auto}, or one of {@code io_uring}, {@code epoll} and
	 * {@code nio}, without which the server does not start
	 * @return this builder
	 * @throws IllegalArgumentException for any other name
	 * @since 0.3.0
	 */
	public GopherServerBuilder transport(String transport) {
		return set("transport", Transport.named(transport));
	}

	/** Adds a change to the Reactor Netty server, applied at each start. */
	public GopherServerBuilder tcpServerCustomizer(UnaryOperator<TcpServer> customizer) {
		this.customizers.add(customizer);
		return this;
	}

	/** Builds a server that is not yet started. */
	public GopherServer build() {
		Assert.state(this.tls != null || !(this.tlsRequired || this.protocols.needsTls()),
				"TLS is required but not set up: name an SSL bundle, or call tls()");
		Assert.state(properties().maxBufferedSize().compareTo(properties().maxBodySize()) >= 0,
				"The limit on all buffered requests (max-buffered-size) must not be less than that on one body (max-body-size)");
		Assert.state(!properties().proxyProtocol() || !properties().trustedProxies().isEmpty(),
				"The PROXY protocol needs at least one trusted proxy");
		return new GopherServer(this);
	}

	ListenerSettings settings(DispatchTable builtIn) {
		DispatchTable table = this.table;
		FlowEngine engine = new FlowEngine(
				(selector) -> UrlForwardResource.matchOr(builtIn, selector).or(() -> table.match(selector)),
				this.interceptors, this.conversionService, this.trace);
		ProtocolSettings protocols = new ProtocolSettings(this.protocols.list(), engine::route, this.errorRenderer,
				this.adminEmail, this.frameText, properties());
		return new ListenerSettings(this.name, properties(), engine, protocols, this.tls, this.tlsRequired,
				TrustedProxies.parse(properties().proxyProtocol() ? properties().trustedProxies() : List.of()),
				this.virtualThreads, List.copyOf(this.customizers), this.observationRegistry);
	}

	GomaProperties.Server properties() {
		return (this.properties != null) ? this.properties : PropertyRecords.defaults(GomaProperties.Server.class);
	}

	private GopherServerBuilder set(String property, @Nullable Object value) {
		take(PropertyRecords.with(properties(), property, value));
		return this;
	}

	private void take(GomaProperties.Server properties) {
		properties.check();
		TrustedProxies.parse(properties.trustedProxies());
		this.properties = properties;
	}

}
