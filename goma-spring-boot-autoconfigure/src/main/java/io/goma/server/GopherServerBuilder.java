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
import io.goma.internal.config.PropertyRecords;
import io.goma.internal.config.Ranges;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.config.Transport;
import io.goma.internal.flow.FailureResolver;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.text.Conversions;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.transport.ListenerSettings;
import io.goma.internal.transport.TrustedProxies;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import reactor.netty.tcp.TcpServer;

import org.springframework.context.MessageSource;
import org.springframework.core.convert.ConversionService;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * Builds a {@link GopherServer}. Get a builder from {@link GopherServer#builder}. The
 * options correspond to the {@code goma.*} properties and have the same defaults, but the
 * builder does not read those properties. A value that is out of range is an
 * {@link IllegalArgumentException}.
 *
 * <pre class="code">
 * GopherServer server = GopherServer.builder(table)
 *     .port(7070)
 *     .advertisedHost("gopher.example.org")
 *     .http(true)
 *     .build();
 * </pre>
 *
 * @since 0.1.0
 */
public final class GopherServerBuilder {

	final DispatchTable table;

	private @Nullable ServerProperties properties;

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

	private FailureResolver failures = FailureResolver.NONE;

	private @Nullable MessageSource messageSource;

	private @Nullable String stylesheet;

	private ObservationRegistry observationRegistry = ObservationRegistry.NOOP;

	private Supplier<ConversionService> conversionService = Conversions::shared;

	GopherServerBuilder(DispatchTable table) {
		this.table = table;
	}

	/**
	 * Sets the name that identifies the server in logs, metrics and the names of its
	 * threads.
	 * @param name a name that no other server in the application has. The default is
	 * {@link GopherServer#DEFAULT_NAME}
	 */
	public GopherServerBuilder name(String name) {
		this.name = name;
		return this;
	}

	/**
	 * Sets the local address to listen on.
	 * @param address the address, or a wildcard such as {@code 0.0.0.0} for every
	 * interface. The default is {@code 127.0.0.1}, which only this machine can reach
	 */
	public GopherServerBuilder address(InetAddress address) {
		return set("address", address);
	}

	/**
	 * Sets the port to listen on. Gopher's standard port is 70, which usually needs
	 * privileges.
	 * @param port the port, or 0 to let the system choose a free one. The default is 7070
	 * @throws IllegalArgumentException if the port is not between 0 and 65535
	 */
	public GopherServerBuilder port(int port) {
		return set("port", port);
	}

	/**
	 * Sets the host that is written into the links of menus. Every Gopher link names its
	 * server, so set this if clients reach the server through NAT or a proxy.
	 * @param advertisedHost the public host name, or {@code null}, the default, to use
	 * the address that each client connected to
	 * @throws IllegalArgumentException if the name is empty, or has white space, control
	 * characters or angle brackets
	 */
	public GopherServerBuilder advertisedHost(@Nullable String advertisedHost) {
		return set("advertisedHost", (advertisedHost != null) ? Ranges.word(advertisedHost, "advertisedHost") : null);
	}

	/**
	 * Sets other names of this server, such as one with {@code www} or a Tor onion name.
	 * A Gemini or HTTP client that comes by one of them gets links with that name.
	 * @param hostAliases the names, which replace any set before. There are none by
	 * default
	 * @throws IllegalArgumentException if a name is empty, or has white space, control
	 * characters or angle brackets
	 * @since 0.3.0
	 */
	public GopherServerBuilder hostAliases(List<String> hostAliases) {
		return set("hostAliases", List.copyOf(hostAliases));
	}

	/**
	 * Sets the port that is written into the links of menus. Set this if clients reach
	 * the server on another port than the one that it listens on.
	 * @param advertisedPort the public port, or 0, the default, to use the port that each
	 * client connected to
	 * @throws IllegalArgumentException if the port is not between 0 and 65535
	 */
	public GopherServerBuilder advertisedPort(int advertisedPort) {
		return set("advertisedPort", advertisedPort);
	}

	/**
	 * Sets the administrator's email address, which Gopher+ clients get in attributes and
	 * error responses.
	 * @param adminEmail the bare address, with no name. The default is
	 * {@code gopher@localhost}
	 * @throws IllegalArgumentException if the address is empty, or has white space,
	 * control characters or angle brackets
	 */
	public GopherServerBuilder adminEmail(String adminEmail) {
		this.adminEmail = Ranges.word(adminEmail, "adminEmail");
		return this;
	}

	/**
	 * Sets how long a client may take to send its whole request, including any PROXY
	 * header and TLS handshake. A slower client is told that its request timed out.
	 * @param readTimeout a time from 1 millisecond to 365 days. The default is 10 seconds
	 */
	public GopherServerBuilder readTimeout(Duration readTimeout) {
		return set("readTimeout", readTimeout);
	}

	/**
	 * Sets how long a resource may take to answer, including the wait for a worker
	 * thread. After that time its thread is interrupted and the client is told to try
	 * later.
	 * @param responseTimeout a time from 1 millisecond to 365 days. The default is 60
	 * seconds
	 */
	public GopherServerBuilder responseTimeout(Duration responseTimeout) {
		return set("responseTimeout", responseTimeout);
	}

	/**
	 * Sets how long a response may make no progress, whether the client stops reading or
	 * a stream stalls. After that time the connection is reset.
	 * @param writeTimeout a time from 1 millisecond to 365 days. The default is 60
	 * seconds
	 */
	public GopherServerBuilder writeTimeout(Duration writeTimeout) {
		return set("writeTimeout", writeTimeout);
	}

	/**
	 * Sets how long the server goes on serving after it is told to stop, so that a load
	 * balancer can move clients elsewhere first. If there is a delay, the server has the
	 * selector {@code /_ready}, which answers {@code ready} until the stop begins and
	 * "try later" from then on.
	 * @param shutdownDelay a time of up to 365 days, or zero, the default, for no delay
	 * and no such selector
	 */
	public GopherServerBuilder shutdownDelay(Duration shutdownDelay) {
		return set("shutdownDelay", shutdownDelay);
	}

	/**
	 * Sets how long a stopping server waits for responses that are under way. After that
	 * time their connections are reset.
	 * @param shutdownTimeout a time from zero to 365 days. The default is 20 seconds
	 */
	public GopherServerBuilder shutdownTimeout(Duration shutdownTimeout) {
		return set("shutdownTimeout", shutdownTimeout);
	}

	/**
	 * Sets the size limit for the first line of a request, which has the selector and any
	 * search text. The same limit applies separately to the headers of an HTTP request. A
	 * larger request is refused as too large.
	 * @param maxRequestSize a size from 1 byte to 1 GB. The default is 8 KB
	 */
	public GopherServerBuilder maxRequestSize(DataSize maxRequestSize) {
		return set("maxRequestSize", maxRequestSize);
	}

	/**
	 * Sets the size limit for the body of an HTTP request, and for the data that a
	 * Gopher+ client sends. A larger body is refused as too large.
	 * @param maxBodySize a size from 1 byte to 1 GB, and no more than
	 * {@link #maxBufferedSize}. The default is 1 MB
	 */
	public GopherServerBuilder maxBodySize(DataSize maxBodySize) {
		return set("maxBodySize", maxBodySize);
	}

	/**
	 * Sets the limit for the memory that all requests may hold together, not counting the
	 * first kilobyte of each. Beyond it, clients are told to try later.
	 * @param maxBufferedSize a size from 1 byte to 1 GB, and no less than
	 * {@link #maxBodySize}. The default is 16 MB
	 */
	public GopherServerBuilder maxBufferedSize(DataSize maxBufferedSize) {
		return set("maxBufferedSize", maxBufferedSize);
	}

	/**
	 * Sets how many connections may be open at once. Further clients are told to try
	 * later.
	 * @param maxConnections a number from 1 to 2<sup>30</sup>. The default is 10,000
	 */
	public GopherServerBuilder maxConnections(int maxConnections) {
		return set("maxConnections", maxConnections);
	}

	/**
	 * Sets how many connections one IPv4 address or IPv6 /64 network may have open at
	 * once. Further ones are told to try later. Loopback clients are exempt unless
	 * {@link #limitLoopback} is on.
	 * @param maxConnectionsPerAddress a number from 1 to 2<sup>30</sup>. The default is
	 * 100
	 */
	public GopherServerBuilder maxConnectionsPerAddress(int maxConnectionsPerAddress) {
		return set("maxConnectionsPerAddress", maxConnectionsPerAddress);
	}

	/**
	 * Sets how many requests one IPv4 address or IPv6 /64 network may send in a second.
	 * Further ones are told to try later. Loopback clients are exempt unless
	 * {@link #limitLoopback} is on.
	 * @param maxRequestsPerSecond a number from 1 to 2<sup>30</sup>. The default is 200
	 */
	public GopherServerBuilder maxRequestsPerSecond(int maxRequestsPerSecond) {
		return set("maxRequestsPerSecond", maxRequestsPerSecond);
	}

	/**
	 * Sets whether {@link #maxConnectionsPerAddress} and {@link #maxRequestsPerSecond}
	 * also apply to clients on the loopback address.
	 * @param limitLoopback {@code true} to limit them too. The default is {@code false}
	 */
	public GopherServerBuilder limitLoopback(boolean limitLoopback) {
		return set("limitLoopback", limitLoopback);
	}

	/**
	 * Sets the greatest number of worker threads, on which handler methods and other
	 * blocking code run. One resource may use three quarters of them, so that one which
	 * hangs leaves room for the others.
	 * @param maxThreads a number from 1 to 2<sup>30</sup>. The default is 200
	 */
	public GopherServerBuilder maxThreads(int maxThreads) {
		return set("maxThreads", maxThreads);
	}

	/**
	 * Sets how many requests for one resource may wait for a worker thread. The same
	 * limit applies separately to writes that wait for their turn. Further clients are
	 * told to try later.
	 * @param maxQueued a number from 0 to 2<sup>29</sup>. The default is 2,000
	 */
	public GopherServerBuilder maxQueued(int maxQueued) {
		return set("maxQueued", maxQueued);
	}

	/**
	 * Sets whether blocking code runs on virtual threads. Requests then do not wait for a
	 * worker, and one resource may have {@link #maxThreads} plus {@link #maxQueued}
	 * requests under way.
	 * @param virtualThreads {@code true} to use virtual threads, with which the server
	 * starts only on Java 21 or later. The default is {@code false}
	 */
	public GopherServerBuilder virtualThreads(boolean virtualThreads) {
		this.virtualThreads = virtualThreads;
		return this;
	}

	/**
	 * Turns on TLS, which shares the port with plain connections. The server tells them
	 * apart by the first byte.
	 * @param tls supplies a new engine for each TLS connection, or is {@code null}, the
	 * default, for no TLS
	 */
	public GopherServerBuilder tls(@Nullable Supplier<SSLEngine> tls) {
		this.tls = tls;
		return this;
	}

	/**
	 * Sets whether requests without TLS are refused, with an error that says why.
	 * @param tlsRequired {@code true} to refuse them, which needs {@link #tls} to be set.
	 * The default is {@code false}
	 */
	public GopherServerBuilder tlsRequired(boolean tlsRequired) {
		this.tlsRequired = tlsRequired;
		return this;
	}

	/**
	 * Sets whether the server expects the PROXY protocol, by which a load balancer passes
	 * on the real address of each client. If so, every connection must come from one of
	 * the {@link #trustedProxies} and start with a PROXY header of version 1 or 2. Any
	 * other connection is closed.
	 * @param proxyProtocol {@code true} to require the header. The default is
	 * {@code false}
	 */
	public GopherServerBuilder proxyProtocol(boolean proxyProtocol) {
		return set("proxyProtocol", proxyProtocol);
	}

	/**
	 * Sets the proxies that may connect while {@link #proxyProtocol} is on.
	 * @param trustedProxies IP addresses, or networks such as {@code 192.0.2.0/24}, which
	 * replace the default of {@code 127.0.0.1} and {@code ::1}
	 * @throws IllegalArgumentException if an entry is neither an IP address nor a
	 * network. Host names are not accepted
	 */
	public GopherServerBuilder trustedProxies(List<String> trustedProxies) {
		return set("trustedProxies", List.copyOf(trustedProxies));
	}

	/**
	 * Sets whether {@link io.goma.Content#text Content.text} and
	 * {@link io.goma.Content#lines Content.lines} are framed for plain Gopher clients as
	 * RFC 1436 requires: with CRLF line ends, a doubled dot at the start of a line, and a
	 * closing line of one dot.
	 * @param frameText {@code false} to send the text without that framing. The default
	 * is {@code true}
	 */
	public GopherServerBuilder frameText(boolean frameText) {
		this.frameText = frameText;
		return this;
	}

	/**
	 * Sets the charset that Gopher and Gopher+ clients read and type, for old clients
	 * that do not know UTF-8. It applies to menus, generated text, selectors and typed
	 * text, while files are still sent byte for byte. A character that the charset cannot
	 * hold is sent without its accent, or as {@code ?}.
	 * @param charset a charset that is a superset of ASCII. The default is UTF-8
	 * @throws IllegalArgumentException if the charset cannot encode, or does not encode
	 * ASCII characters as ASCII does
	 * @since 0.2.0
	 */
	public GopherServerBuilder charset(Charset charset) {
		return set("charset", charset);
	}

	/**
	 * Sets whether the server also answers HTTP on its port, so that browsers can read
	 * the same resources.
	 * @param http {@code true} to answer HTTP. With {@code false}, the default, a browser
	 * gets status 400
	 */
	public GopherServerBuilder http(boolean http) {
		this.protocols.set(ProtocolSwitches.HTTP, http);
		return this;
	}

	/**
	 * Adds a style sheet to the pages that browsers get, after goma's own.
	 * @param url a path on this server, such as {@code /site.css}, or an {@code https}
	 * URL
	 * @throws IllegalArgumentException if it is neither
	 * @since 0.4.0
	 */
	public GopherServerBuilder stylesheet(String url) {
		Assert.isTrue(url.matches("/(?!/).*|https://[\\w.-]++(?::[0-9]++)?/.*"),
				() -> "The style sheet (goma.http.stylesheet) must be a path such as /site.css or an https URL, not '"
						+ url + "'");
		this.stylesheet = PercentEncoding.URL.encode(url);
		return this;
	}

	/**
	 * Sets whether the server also answers the Gemini protocol on its port. Gemini always
	 * uses TLS, so its clients can connect only if {@link #tls} is set.
	 * @param gemini {@code true} to answer Gemini. The default is {@code false}
	 * @since 0.2.0
	 */
	public GopherServerBuilder gemini(boolean gemini) {
		this.protocols.set(ProtocolSwitches.GEMINI, gemini);
		return this;
	}

	/**
	 * Sets all the protocols that the server speaks, replacing what {@link #http} and
	 * {@link #gemini} have set. This is the way to turn Gopher off, as for a port that
	 * speaks only Gemini.
	 * @param protocols one or more of {@code gopher}, which includes Gopher+,
	 * {@code http} and {@code gemini}, in any case. The default is {@code gopher} alone
	 * @throws IllegalArgumentException if the collection is empty or has any other name
	 * @since 0.2.0
	 */
	public GopherServerBuilder protocols(Collection<String> protocols) {
		this.protocols.setOnly(protocols);
		return this;
	}

	/**
	 * Sets whether the server keeps its last 100 requests for debugging, with the
	 * decisions that were made for each. Only clients on the loopback address can see
	 * them, at the selector {@code /_trace}.
	 * @param trace {@code true} to keep and show them. The default is {@code false}
	 */
	public GopherServerBuilder trace(boolean trace) {
		this.trace = trace;
		return this;
	}

	/**
	 * Sets whether each request is written to the logger {@code io.goma.access}, in the
	 * combined log format of web servers.
	 * @param accessLog {@code true} to log requests. The default is {@code false}
	 */
	public GopherServerBuilder accessLog(boolean accessLog) {
		this.accessLog = accessLog;
		return this;
	}

	/**
	 * Sets whether the {@link #accessLog access log} hides the end of each client's
	 * address.
	 * @param maskAddresses {@code true} to log only the /24 network of an IPv4 address
	 * and the /48 of an IPv6 address. The default is {@code false}
	 */
	public GopherServerBuilder maskAddresses(boolean maskAddresses) {
		this.maskAddresses = maskAddresses;
		return this;
	}

	/**
	 * Sets what the error page looks like when a request is refused.
	 * @param errorRenderer creates the page. The default page has only the message, as an
	 * error item
	 */
	public GopherServerBuilder errorRenderer(ErrorRenderer errorRenderer) {
		this.errorRenderer = errorRenderer;
		return this;
	}

	/**
	 * Sets the Micrometer registry that gets an observation named
	 * {@code goma.server.requests} for each request, from which metrics and traces are
	 * made.
	 * @param observationRegistry the registry. By default nothing is observed
	 */
	public GopherServerBuilder observationRegistry(ObservationRegistry observationRegistry) {
		this.observationRegistry = observationRegistry;
		return this;
	}

	/**
	 * Sets the service with which {@link io.goma.GopherRequest#binding(String, Class)
	 * GopherRequest.binding(String, Class)} converts the values of a pattern's variables.
	 * The default has Spring's standard conversions and ISO dates.
	 * @param conversionService supplies the service, and is called each time that a value
	 * is converted
	 * @since 0.2.0
	 */
	public GopherServerBuilder conversionService(Supplier<ConversionService> conversionService) {
		this.conversionService = conversionService;
		return this;
	}

	/**
	 * Sets the messages that translate what goma shows visitors. Their codes start with
	 * {@code goma.}, and looking one up must not block.
	 * @since 0.4.0
	 */
	public GopherServerBuilder messageSource(MessageSource messageSource) {
		this.messageSource = messageSource;
		return this;
	}

	/**
	 * Adds an interceptor, which runs around the handling of every request.
	 * @param interceptor the interceptor, which runs inside those that were added before
	 * it
	 */
	public GopherServerBuilder interceptor(GopherInterceptor interceptor) {
		this.interceptors.add(interceptor);
		return this;
	}

	/**
	 * Sets the network transport, which is the operating system's mechanism by which the
	 * server drives its sockets. If a transport is named and cannot be used on this
	 * machine, the server does not start.
	 * @param transport {@code epoll} or {@code nio}, or {@code auto}, the default, for
	 * the best one that works here. Case is ignored
	 * @throws IllegalArgumentException if the name is none of those
	 * @since 0.3.0
	 */
	public GopherServerBuilder transport(String transport) {
		return set("transport", Transport.named(transport));
	}

	/**
	 * Adds a change to the Reactor Netty server on which goma listens, for example to set
	 * socket options. The changes are applied at each start, in the order in which they
	 * were added.
	 * @param customizer takes the server as it has been set up so far, and returns the
	 * one to bind. It must not call {@code handle} or {@code secure}
	 */
	public GopherServerBuilder tcpServerCustomizer(UnaryOperator<TcpServer> customizer) {
		this.customizers.add(customizer);
		return this;
	}

	/**
	 * Builds the server, without starting it.
	 * @throws IllegalStateException if every protocol is turned off, if {@link #tls} is
	 * not set although TLS is required or Gemini is the only protocol, if
	 * {@link #maxBufferedSize} is less than {@link #maxBodySize}, or if the PROXY
	 * protocol is on with no trusted proxy
	 */
	public GopherServer build() {
		Assert.state(this.protocols.anyOn(), "Every protocol is turned off: name at least one in protocols()");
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
				this.interceptors, this.failures, this.conversionService, this.messageSource, this.trace);
		ProtocolSettings protocols = new ProtocolSettings(this.protocols.list(), engine::route, this.errorRenderer,
				this.adminEmail, this.frameText, properties(), new Dialogs(), this.stylesheet);
		return new ListenerSettings(this.name, properties(), engine, protocols, this.tls, this.tlsRequired,
				TrustedProxies.parse(properties().proxyProtocol() ? properties().trustedProxies() : List.of()),
				this.virtualThreads, List.copyOf(this.customizers), this.observationRegistry);
	}

	ServerProperties properties() {
		return (this.properties != null) ? this.properties : PropertyRecords.defaults(ServerProperties.class);
	}

	private GopherServerBuilder set(String property, @Nullable Object value) {
		return properties(PropertyRecords.with(properties(), property, value));
	}

	/**
	 * Takes all of a listener's properties at once.
	 * @hidden
	 */
	public GopherServerBuilder properties(ServerProperties properties) {
		properties.check();
		TrustedProxies.parse(properties.trustedProxies());
		this.properties = properties;
		return this;
	}

	/**
	 * Takes the application's exception handlers.
	 * @hidden
	 */
	public GopherServerBuilder failureResolver(FailureResolver failures) {
		this.failures = failures;
		return this;
	}

}
