package io.goma.server;

import java.net.InetAddress;
import java.nio.charset.Charset;
import java.nio.file.Path;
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
import io.goma.internal.flow.VirtualHost;
import io.goma.internal.flow.VirtualHosts;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.Sandbox;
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
 * builder does not read those properties. A value that is out of range, such as a time
 * over 365 days or a size over 1 GB, is an {@link IllegalArgumentException}.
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

	private @Nullable Supplier<SSLEngine> tls;

	private List<VirtualHost> sites = List.of();

	private boolean tlsRequired;

	private boolean frameText = true;

	final ProtocolSwitches protocols = new ProtocolSwitches();

	boolean trace;

	boolean accessLog;

	@Nullable Path accessLogFile;

	boolean maskAddresses;

	private ErrorRenderer errorRenderer = ProtocolSettings::defaultError;

	private FailureResolver failures = FailureResolver.NONE;

	private @Nullable MessageSource messageSource;

	private @Nullable String stylesheet;

	private @Nullable Boolean sandbox;

	private ObservationRegistry observationRegistry = ObservationRegistry.NOOP;

	private Supplier<ConversionService> conversionService = Conversions::shared;

	GopherServerBuilder(DispatchTable table) {
		this.table = table;
	}

	/** Sets the server's name in logs, metrics and threads, which must be unique. */
	public GopherServerBuilder name(String name) {
		this.name = name;
		return this;
	}

	/** Sets {@code goma.server.address}, which is loopback by default. */
	public GopherServerBuilder address(InetAddress address) {
		return set("address", address);
	}

	/** Sets {@code goma.server.port}, where 0 takes a free one. */
	public GopherServerBuilder port(int port) {
		return set("port", port);
	}

	/** Sets {@code goma.server.advertised-host}, the host in links. */
	public GopherServerBuilder advertisedHost(@Nullable String advertisedHost) {
		return set("advertisedHost", (advertisedHost != null) ? Ranges.word(advertisedHost, "advertisedHost") : null);
	}

	/**
	 * Sets {@code goma.server.host-aliases}, the server's other names.
	 * @since 0.3.0
	 */
	public GopherServerBuilder hostAliases(List<String> hostAliases) {
		return set("hostAliases", List.copyOf(hostAliases));
	}

	/** Sets {@code goma.server.advertised-port}, the port in links. */
	public GopherServerBuilder advertisedPort(int advertisedPort) {
		return set("advertisedPort", advertisedPort);
	}

	/** Sets {@code goma.admin-email}, a bare address for Gopher+ replies. */
	public GopherServerBuilder adminEmail(String adminEmail) {
		this.adminEmail = Ranges.word(adminEmail, "adminEmail");
		return this;
	}

	/** Sets {@code goma.server.read-timeout}, the time for a whole request. */
	public GopherServerBuilder readTimeout(Duration readTimeout) {
		return set("readTimeout", readTimeout);
	}

	/** Sets {@code goma.server.response-timeout}, the time for a resource. */
	public GopherServerBuilder responseTimeout(Duration responseTimeout) {
		return set("responseTimeout", responseTimeout);
	}

	/** Sets {@code goma.server.write-timeout}, the time that a reply may stall. */
	public GopherServerBuilder writeTimeout(Duration writeTimeout) {
		return set("writeTimeout", writeTimeout);
	}

	/** Sets {@code goma.server.shutdown-delay}, which turns on {@code /_ready}. */
	public GopherServerBuilder shutdownDelay(Duration shutdownDelay) {
		return set("shutdownDelay", shutdownDelay);
	}

	/** Sets {@code goma.server.shutdown-timeout}, the wait for replies under way. */
	public GopherServerBuilder shutdownTimeout(Duration shutdownTimeout) {
		return set("shutdownTimeout", shutdownTimeout);
	}

	/** Sets {@code goma.server.max-request-size}, for a line or for HTTP headers. */
	public GopherServerBuilder maxRequestSize(DataSize maxRequestSize) {
		return set("maxRequestSize", maxRequestSize);
	}

	/** Sets {@code goma.server.max-body-size}, for one write. */
	public GopherServerBuilder maxBodySize(DataSize maxBodySize) {
		return set("maxBodySize", maxBodySize);
	}

	/**
	 * Sets {@code goma.server.max-upload-size}, for one write that brings a file.
	 * @since 0.4.0
	 */
	public GopherServerBuilder maxUploadSize(DataSize maxUploadSize) {
		return set("maxUploadSize", maxUploadSize);
	}

	/**
	 * Sets {@code goma.server.max-spooled-size}, the disk space for all of those.
	 * @since 0.4.0
	 */
	public GopherServerBuilder maxSpooledSize(DataSize maxSpooledSize) {
		return set("maxSpooledSize", maxSpooledSize);
	}

	/** Sets {@code goma.server.max-buffered-size}, for all requests together. */
	public GopherServerBuilder maxBufferedSize(DataSize maxBufferedSize) {
		return set("maxBufferedSize", maxBufferedSize);
	}

	/** Sets {@code goma.server.max-connections}. */
	public GopherServerBuilder maxConnections(int maxConnections) {
		return set("maxConnections", maxConnections);
	}

	/** Sets {@code goma.server.max-connections-per-address}. */
	public GopherServerBuilder maxConnectionsPerAddress(int maxConnectionsPerAddress) {
		return set("maxConnectionsPerAddress", maxConnectionsPerAddress);
	}

	/** Sets {@code goma.server.max-requests-per-second}, for one address. */
	public GopherServerBuilder maxRequestsPerSecond(int maxRequestsPerSecond) {
		return set("maxRequestsPerSecond", maxRequestsPerSecond);
	}

	/** Sets whether the limits for one address apply to loopback too. */
	public GopherServerBuilder limitLoopback(boolean limitLoopback) {
		return set("limitLoopback", limitLoopback);
	}

	/** Sets {@code goma.server.max-threads}, the workers for blocking code. */
	public GopherServerBuilder maxThreads(int maxThreads) {
		return set("maxThreads", maxThreads);
	}

	/** Sets {@code goma.server.max-queued}, the requests that may wait for those. */
	public GopherServerBuilder maxQueued(int maxQueued) {
		return set("maxQueued", maxQueued);
	}

	/**
	 * Runs blocking code on virtual threads, which needs Java 21. One resource may then
	 * have {@link #maxThreads} plus {@link #maxQueued} requests under way.
	 */
	public GopherServerBuilder virtualThreads(boolean virtualThreads) {
		this.virtualThreads = virtualThreads;
		return this;
	}

	/**
	 * Turns on TLS, which shares the port with plain connections.
	 * @param tls supplies a new engine for each connection
	 */
	public GopherServerBuilder tls(@Nullable Supplier<SSLEngine> tls) {
		this.tls = tls;
		return this;
	}

	/** Sets whether requests without TLS are refused, with the reason. */
	public GopherServerBuilder tlsRequired(boolean tlsRequired) {
		this.tlsRequired = tlsRequired;
		return this;
	}

	/**
	 * Sets whether each connection must come from one of the {@link #trustedProxies} and
	 * start with a PROXY header of version 1 or 2.
	 */
	public GopherServerBuilder proxyProtocol(boolean proxyProtocol) {
		return set("proxyProtocol", proxyProtocol);
	}

	/** Sets {@code goma.server.trusted-proxies}, as IP addresses or networks. */
	public GopherServerBuilder trustedProxies(List<String> trustedProxies) {
		return set("trustedProxies", List.copyOf(trustedProxies));
	}

	/** Sets whether plain Gopher's text is framed, as {@code goma.text.framing} does. */
	public GopherServerBuilder frameText(boolean frameText) {
		this.frameText = frameText;
		return this;
	}

	/**
	 * Sets {@code goma.server.charset}, for old Gopher clients.
	 * @since 0.2.0
	 */
	public GopherServerBuilder charset(Charset charset) {
		return set("charset", charset);
	}

	/** Sets whether the port also answers HTTP. */
	public GopherServerBuilder http(boolean http) {
		this.protocols.set(ProtocolSwitches.HTTP, http);
		return this;
	}

	/**
	 * Sets {@code goma.http.stylesheet}, a path or an {@code https} URL.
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
	 * Sets {@code goma.http.sandbox}: whether browsers are kept from running the scripts
	 * in content. By default they are wherever that could be a visitor's upload.
	 * @since 0.4.0
	 */
	public GopherServerBuilder sandbox(boolean sandbox) {
		this.sandbox = sandbox;
		return this;
	}

	/**
	 * Sets whether the port also answers Gemini, which needs {@link #tls}.
	 * @since 0.2.0
	 */
	public GopherServerBuilder gemini(boolean gemini) {
		this.protocols.set(ProtocolSwitches.GEMINI, gemini);
		return this;
	}

	/**
	 * Sets whether a port that answers Gemini also takes uploads by Titan.
	 * @since 0.4.0
	 */
	public GopherServerBuilder titan(boolean titan) {
		this.protocols.setTitan(titan);
		return this;
	}

	/**
	 * Sets all the protocols, out of {@code gopher}, {@code http} and {@code gemini}, and
	 * so can turn Gopher off.
	 * @since 0.2.0
	 */
	public GopherServerBuilder protocols(Collection<String> protocols) {
		this.protocols.setOnly(protocols);
		return this;
	}

	/** Sets {@code goma.trace.enabled}, which serves {@code /_trace} to loopback. */
	public GopherServerBuilder trace(boolean trace) {
		this.trace = trace;
		return this;
	}

	/** Sets whether each request goes to the logger {@code io.goma.access}. */
	public GopherServerBuilder accessLog(boolean accessLog) {
		this.accessLog = accessLog;
		return this;
	}

	/**
	 * Sets {@code goma.access-log.file}, to which each request goes in place of that
	 * logger.
	 * @since 0.4.0
	 */
	public GopherServerBuilder accessLogFile(Path file) {
		this.accessLogFile = file;
		return this;
	}

	/** Sets whether that log has only a client's /24 or /48 network. */
	public GopherServerBuilder maskAddresses(boolean maskAddresses) {
		this.maskAddresses = maskAddresses;
		return this;
	}

	public GopherServerBuilder errorRenderer(ErrorRenderer errorRenderer) {
		this.errorRenderer = errorRenderer;
		return this;
	}

	/** Sets the registry that observes each request as {@code goma.server.requests}. */
	public GopherServerBuilder observationRegistry(ObservationRegistry observationRegistry) {
		this.observationRegistry = observationRegistry;
		return this;
	}

	/**
	 * Sets what supplies the conversions of a pattern's variables.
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

	/** Adds an interceptor, which runs inside those that were added before it. */
	public GopherServerBuilder interceptor(GopherInterceptor interceptor) {
		this.interceptors.add(interceptor);
		return this;
	}

	/**
	 * Sets {@code goma.server.transport}: {@code auto}, {@code epoll} or {@code nio}.
	 * @since 0.3.0
	 */
	public GopherServerBuilder transport(String transport) {
		return set("transport", Transport.named(transport));
	}

	/**
	 * Adds a change to the Reactor Netty server, such as a socket option, which is
	 * applied at each start. It must not call {@code handle} or {@code secure}.
	 */
	public GopherServerBuilder tcpServerCustomizer(UnaryOperator<TcpServer> customizer) {
		this.customizers.add(customizer);
		return this;
	}

	/**
	 * Builds the server, without starting it.
	 * @throws IllegalStateException if the settings do not go together
	 */
	public GopherServer build() {
		Assert.state(this.protocols.anyOn(), "Every protocol is turned off: name at least one in protocols()");
		Assert.state(
				sites().stream().allMatch((site) -> site.tls() != null)
						|| !(this.tlsRequired || this.protocols.needsTls()),
				"TLS is required but not set up: name an SSL bundle, or call tls()");
		Assert.state(properties().maxBufferedSize().compareTo(properties().maxBodySize()) >= 0,
				"The limit on all buffered requests (max-buffered-size) must not be less than that on one body (max-body-size)");
		Assert.state(properties().maxSpooledSize().compareTo(properties().maxUploadSize()) >= 0,
				"The limit on all uploads (max-spooled-size) must not be less than that on one (max-upload-size)");
		Assert.state(!properties().proxyProtocol() || !properties().trustedProxies().isEmpty(),
				"The PROXY protocol needs at least one trusted proxy");
		return new GopherServer(this);
	}

	ListenerSettings settings(DispatchTable builtIn) {
		VirtualHosts hosts = new VirtualHosts(sites());
		FlowEngine engine = new FlowEngine((selector) -> UrlForwardResource.matchOr(builtIn, selector),
				this.interceptors, this.failures, this.conversionService, this.messageSource, this.trace);
		ProtocolSettings protocols = new ProtocolSettings(this.protocols.list(),
				this.protocols.hasGopher() && !this.tlsRequired, engine, hosts.first(), this.errorRenderer,
				this.adminEmail, this.frameText, properties(), new Dialogs(this.protocols.hasTitan()), this.stylesheet,
				Sandbox.of(this.sandbox, hosts.first().routes().routes(), this.protocols.hasTitan()));
		return new ListenerSettings(this.name, properties(), engine, protocols, hosts, this.tlsRequired,
				TrustedProxies.parse(properties().proxyProtocol() ? properties().trustedProxies() : List.of()),
				this.virtualThreads, List.copyOf(this.customizers), this.observationRegistry);
	}

	private List<VirtualHost> sites() {
		return !this.sites.isEmpty() ? this.sites : List
			.of(new VirtualHost(properties().advertisedHost(), properties().hostAliases(), this.table, this.tls));
	}

	/**
	 * Takes the sites to serve, in place of the table, the names and the TLS of one.
	 * @hidden
	 */
	public GopherServerBuilder sites(List<VirtualHost> sites) {
		this.sites = List.copyOf(sites);
		return this;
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
