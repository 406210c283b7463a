package io.goma.server;

import java.net.InetAddress;
import java.net.InetSocketAddress;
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
import io.goma.internal.execution.Limits;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.text.Charsets;
import io.goma.internal.text.Conversions;
import io.goma.internal.transport.ListenerSettings;
import io.goma.internal.transport.TrustedProxies;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;
import reactor.netty.tcp.TcpServer;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Builds a {@link GopherServer}. The defaults are those of the {@code goma.*} properties.
 */
public final class GopherServerBuilder {

	final DispatchTable table;

	private final List<GopherInterceptor> interceptors = new ArrayList<>();

	private final List<UnaryOperator<TcpServer>> customizers = new ArrayList<>();

	private String name = GopherServer.DEFAULT_NAME;

	private InetAddress address = InetAddress.getLoopbackAddress();

	private int port = 7070;

	private @Nullable String advertisedHost;

	private int advertisedPort;

	private String adminEmail = "gopher@localhost";

	private Duration readTimeout = Duration.ofSeconds(10);

	private Duration responseTimeout = Duration.ofSeconds(60);

	private Duration writeTimeout = Duration.ofSeconds(60);

	Duration shutdownDelay = Duration.ZERO;

	Duration shutdownTimeout = Duration.ofSeconds(20);

	private int maxRequestSize = 8 * 1024;

	private int maxBodySize = 1024 * 1024;

	private int maxBufferedSize = 16 * 1024 * 1024;

	private int maxConnections = 10_000;

	private int maxConnectionsPerAddress = 100;

	private int maxRequestsPerSecond = 200;

	private boolean limitLoopback;

	private int maxThreads = 200;

	private int maxQueued = 2000;

	private boolean virtualThreads;

	private @Nullable Supplier<SSLEngine> tls;

	boolean tlsRequired;

	private boolean proxyProtocol;

	private TrustedProxies trustedProxies = TrustedProxies.parse(List.of("127.0.0.1", "::1"));

	private boolean frameText = true;

	private Charset charset = UTF_8;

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
		this.address = address;
		return this;
	}

	/** Sets the port; 0 picks a free one. Default: 7070. */
	public GopherServerBuilder port(int port) {
		this.port = within(port, 0, 65535, "port");
		return this;
	}

	/** Sets the host written into menus. Default: the address that the client reached. */
	public GopherServerBuilder advertisedHost(@Nullable String advertisedHost) {
		this.advertisedHost = (advertisedHost != null) ? word(advertisedHost, "advertisedHost") : null;
		return this;
	}

	/**
	 * Sets the port written into menus. Default, or 0: the port that the client reached.
	 */
	public GopherServerBuilder advertisedPort(int advertisedPort) {
		this.advertisedPort = within(advertisedPort, 0, 65535, "advertisedPort");
		return this;
	}

	/** Sets the mail address that Gopher+ attributes and errors name. */
	public GopherServerBuilder adminEmail(String adminEmail) {
		this.adminEmail = word(adminEmail, "adminEmail");
		return this;
	}

	/** Sets how long a whole request may take to arrive. Default: 10 s. */
	public GopherServerBuilder readTimeout(Duration readTimeout) {
		this.readTimeout = duration(readTimeout, 1, "readTimeout");
		return this;
	}

	/**
	 * Sets how long a resource may take to answer before it is interrupted. Default: 60
	 * s.
	 */
	public GopherServerBuilder responseTimeout(Duration responseTimeout) {
		this.responseTimeout = duration(responseTimeout, 1, "responseTimeout");
		return this;
	}

	/** Sets how long a reply may make no progress. Default: 60 s. */
	public GopherServerBuilder writeTimeout(Duration writeTimeout) {
		this.writeTimeout = duration(writeTimeout, 1, "writeTimeout");
		return this;
	}

	/**
	 * Sets how long a stopping server goes on serving while {@code /_ready} tells a load
	 * balancer to try elsewhere. That selector exists only if there is a delay. Default:
	 * none.
	 */
	public GopherServerBuilder shutdownDelay(Duration shutdownDelay) {
		this.shutdownDelay = duration(shutdownDelay, 0, "shutdownDelay");
		return this;
	}

	/** Sets how long a stopping server waits for replies in flight. Default: 20 s. */
	public GopherServerBuilder shutdownTimeout(Duration shutdownTimeout) {
		this.shutdownTimeout = duration(shutdownTimeout, 0, "shutdownTimeout");
		return this;
	}

	/** Sets the limit for a request line, and for HTTP headers. Default: 8 KB. */
	public GopherServerBuilder maxRequestSize(DataSize maxRequestSize) {
		this.maxRequestSize = size(maxRequestSize, "maxRequestSize");
		return this;
	}

	/** Sets the limit for a data block or an HTTP body. Default: 1 MB. */
	public GopherServerBuilder maxBodySize(DataSize maxBodySize) {
		this.maxBodySize = size(maxBodySize, "maxBodySize");
		return this;
	}

	/**
	 * Sets the limit for all requests in memory together, past the first kilobyte of
	 * each. Default: 16 MB.
	 */
	public GopherServerBuilder maxBufferedSize(DataSize maxBufferedSize) {
		this.maxBufferedSize = size(maxBufferedSize, "maxBufferedSize");
		return this;
	}

	/** Sets the limit for open connections. Default: 10,000. */
	public GopherServerBuilder maxConnections(int maxConnections) {
		this.maxConnections = positive(maxConnections, "maxConnections");
		return this;
	}

	/**
	 * Sets the limit for open connections from one IPv4 address or IPv6 /64. Default:
	 * 100.
	 */
	public GopherServerBuilder maxConnectionsPerAddress(int maxConnectionsPerAddress) {
		this.maxConnectionsPerAddress = positive(maxConnectionsPerAddress, "maxConnectionsPerAddress");
		return this;
	}

	/**
	 * Sets the limit for requests per second from one IPv4 address or IPv6 /64. Default:
	 * 200.
	 */
	public GopherServerBuilder maxRequestsPerSecond(int maxRequestsPerSecond) {
		this.maxRequestsPerSecond = positive(maxRequestsPerSecond, "maxRequestsPerSecond");
		return this;
	}

	/** Sets whether the limits per address apply to loopback too. Default: no. */
	public GopherServerBuilder limitLoopback(boolean limitLoopback) {
		this.limitLoopback = limitLoopback;
		return this;
	}

	/**
	 * Sets the number of workers for blocking callbacks, of which one resource may hold
	 * three quarters. Default: 200.
	 */
	public GopherServerBuilder maxThreads(int maxThreads) {
		this.maxThreads = positive(maxThreads, "maxThreads");
		return this;
	}

	/** Sets how many requests for one resource may wait for a worker. Default: 2,000. */
	public GopherServerBuilder maxQueued(int maxQueued) {
		this.maxQueued = within(maxQueued, 0, 1 << 29, "maxQueued");
		return this;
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
		this.proxyProtocol = proxyProtocol;
		return this;
	}

	/**
	 * Sets the addresses and networks, such as {@code 192.0.2.0/24}, that may send a
	 * PROXY header. Default: loopback.
	 */
	public GopherServerBuilder trustedProxies(List<String> trustedProxies) {
		this.trustedProxies = TrustedProxies.parse(trustedProxies);
		return this;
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
		this.charset = Charsets.keepingAscii(charset);
		return this;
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

	/** Adds a change to the Reactor Netty server, applied at each start. */
	public GopherServerBuilder tcpServerCustomizer(UnaryOperator<TcpServer> customizer) {
		this.customizers.add(customizer);
		return this;
	}

	/** Builds a server that is not yet started. */
	public GopherServer build() {
		Assert.state(this.tls != null || !(this.tlsRequired || this.protocols.needsTls()),
				"TLS is required but not set up: name an SSL bundle, or call tls()");
		Assert.state(this.maxBufferedSize >= this.maxBodySize,
				"The limit on all buffered requests (max-buffered-size) must not be less than that on one body (max-body-size)");
		Assert.state(!this.proxyProtocol || !this.trustedProxies.isEmpty(),
				"The PROXY protocol needs at least one trusted proxy");
		return new GopherServer(this);
	}

	ListenerSettings settings(DispatchTable builtIn) {
		DispatchTable table = this.table;
		FlowEngine engine = new FlowEngine(
				(selector) -> UrlForwardResource.matchOr(builtIn, selector).or(() -> table.match(selector)),
				this.interceptors, this.conversionService, this.trace);
		ProtocolSettings protocols = new ProtocolSettings(this.protocols.list(), engine::route, this.errorRenderer,
				this.adminEmail, this.frameText, this.charset, this.maxRequestSize, this.maxBodySize);
		Limits limits = new Limits(this.readTimeout, this.responseTimeout, this.writeTimeout, this.maxConnections,
				this.maxConnectionsPerAddress, this.maxRequestsPerSecond, this.limitLoopback, this.maxBufferedSize,
				this.maxThreads, this.maxQueued);
		return new ListenerSettings(this.name, new InetSocketAddress(this.address, this.port), this.advertisedHost,
				this.advertisedPort, engine, protocols, limits, this.tls, this.tlsRequired,
				this.proxyProtocol ? this.trustedProxies : new TrustedProxies(List.of()), this.virtualThreads,
				List.copyOf(this.customizers), this.observationRegistry);
	}

	private static int within(int value, int least, int most, String name) {
		Assert.isTrue(value >= least && value <= most,
				() -> "'" + name + "' must be between " + least + " and " + most + ", not " + value);
		return value;
	}

	private static int positive(int value, String name) {
		return within(value, 1, 1 << 30, name);
	}

	private static int size(DataSize size, String name) {
		Assert.isTrue(size.toBytes() > 0 && size.toBytes() <= 1 << 30,
				() -> "'" + name + "' must be between 1B and 1GB, not " + size);
		return (int) size.toBytes();
	}

	private static Duration duration(Duration duration, long leastMillis, String name) {
		Assert.isTrue(duration.toMillis() >= leastMillis && duration.toDays() <= 365,
				() -> "'" + name + "' must be between " + leastMillis + "ms and 365d, not " + duration);
		return duration;
	}

	private static String word(String text, String name) {
		Assert.isTrue(text.matches("[^\\s<>\\p{Cc}]+"),
				() -> "'" + name + "' must be one word without angle brackets, not '" + text + "'");
		return text;
	}

}
