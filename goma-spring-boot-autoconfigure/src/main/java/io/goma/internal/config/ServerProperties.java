package io.goma.internal.config;

import java.net.InetAddress;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Objects;

import io.goma.internal.text.Charsets;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * The properties of one listener.
 *
 * @param enabled Whether to start this listener.
 * @param address Address to listen on. Use :: for every address, or 0.0.0.0 without IPv6.
 * @param port Port to listen on. With 0, a free one is picked and published as
 * local.gopher.port.
 * @param advertisedHost Host to write into links. By default, the address that the client
 * reached.
 * @param advertisedPort Port to write into links. By default, the port that the client
 * reached.
 * @param hostAliases Other names of this server, such as one with www or an onion name.
 * @param readTimeout Time for a request to arrive, with any PROXY header and TLS
 * handshake, and then for each 256 bytes of its body.
 * @param responseTimeout Time to wait for a worker and for the resource. After it, the
 * resource is interrupted and the client is told to try later.
 * @param writeTimeout Time that a reply may make no progress, because the client or the
 * stream has stalled, before the connection is reset.
 * @param shutdownDelay Time that a stopping server goes on serving, while /_ready tells a
 * load balancer to try elsewhere.
 * @param shutdownTimeout Time that a stopping server waits for replies under way before
 * it resets them.
 * @param maxRequestSize Largest request line, and largest set of HTTP headers. More is
 * refused as too large.
 * @param maxBodySize Largest body of a write, apart from its files.
 * @param maxUploadSize Largest body of a write to a form that takes a file.
 * @param maxSpooledSize Temporary disk space for all uploads together, shared as
 * max-buffered-size is.
 * @param maxBufferedSize Memory for all requests together, beyond the first kilobyte of
 * each. One address may use a quarter.
 * @param maxConnections Most connections at once.
 * @param maxConnectionsPerAddress Most connections at once from one IPv4 address or IPv6
 * /64.
 * @param maxRequestsPerSecond Most requests in a second from one IPv4 address or IPv6
 * /64, which may all come at once.
 * @param limitLoopback Whether the limits per address apply to loopback too.
 * @param maxThreads Number of worker threads. One resource may hold three quarters of
 * them, so that a hung one leaves room for others.
 * @param maxQueued Most requests that wait for one resource's workers, and most writes
 * that wait for their turn. With virtual threads, one resource may run max-threads plus
 * this many at once.
 * @param proxyProtocol Whether to take each client's address from a trusted proxy's PROXY
 * header. Other connections are then closed.
 * @param trustedProxies Addresses and networks that may send a PROXY header.
 * @param charset Charset of menus, generated text, selectors and typed text in Gopher and
 * Gopher+.
 * @param routes For a listener under goma.servers, the name of another, such as default,
 * whose routes it serves in place of its own.
 * @param protocols Protocols to speak, out of gopher, http and gemini. By default, gopher
 * and those that are enabled.
 * @param transport How to drive sockets: epoll, nio, or auto for the first of those that
 * works.
 */
public record ServerProperties(@DefaultValue("true") boolean enabled, @DefaultValue("127.0.0.1") InetAddress address,
		@DefaultValue("7070") int port, @Nullable String advertisedHost, @Nullable Integer advertisedPort,
		@DefaultValue List<String> hostAliases, @DefaultValue("10s") Duration readTimeout,
		@DefaultValue("60s") Duration responseTimeout, @DefaultValue("60s") Duration writeTimeout,
		@DefaultValue("0s") Duration shutdownDelay, @DefaultValue("20s") Duration shutdownTimeout,
		@DefaultValue("8KB") DataSize maxRequestSize, @DefaultValue("1MB") DataSize maxBodySize,
		@DefaultValue("16MB") DataSize maxUploadSize, @DefaultValue("1GB") DataSize maxSpooledSize,
		@DefaultValue("16MB") DataSize maxBufferedSize, @DefaultValue("10000") int maxConnections,
		@DefaultValue("100") int maxConnectionsPerAddress, @DefaultValue("200") int maxRequestsPerSecond,
		@DefaultValue("false") boolean limitLoopback, @DefaultValue("200") int maxThreads,
		@DefaultValue("2000") int maxQueued, @DefaultValue("false") boolean proxyProtocol, @DefaultValue( {
				"127.0.0.1", "::1" }) List<String> trustedProxies,
		@DefaultValue("UTF-8") Charset charset, @Nullable String routes, @Nullable List<String> protocols,
		@DefaultValue("auto") Transport transport, @DefaultValue Ssl ssl){

	public ServerProperties {
		advertisedHost = StringUtils.hasText(advertisedHost) ? advertisedHost : null;
	}

	/**
	 * Throws {@link IllegalArgumentException} for the first value that is out of range.
	 */
	public void check() {
		Ranges.within(this.port, 0, 65535, "port");
		Charsets.keepingAscii(this.charset);
		if (this.advertisedHost != null) {
			Ranges.word(this.advertisedHost, "advertisedHost");
		}
		this.hostAliases.forEach((alias) -> Ranges.word(alias, "hostAliases"));
		Ranges.within(Objects.requireNonNullElse(this.advertisedPort, 0), 0, 65535, "advertisedPort");
		Ranges.duration(this.readTimeout, 1, "readTimeout");
		Ranges.duration(this.responseTimeout, 1, "responseTimeout");
		Ranges.duration(this.writeTimeout, 1, "writeTimeout");
		Ranges.duration(this.shutdownDelay, 0, "shutdownDelay");
		Ranges.duration(this.shutdownTimeout, 0, "shutdownTimeout");
		Ranges.size(this.maxRequestSize, "maxRequestSize");
		Ranges.size(this.maxBodySize, "maxBodySize");
		Assert.isTrue(this.maxUploadSize.toBytes() > 0, "'maxUploadSize' must be positive");
		Assert.isTrue(this.maxSpooledSize.toBytes() > 0, "'maxSpooledSize' must be positive");
		Ranges.size(this.maxBufferedSize, "maxBufferedSize");
		Ranges.positive(this.maxConnections, "maxConnections");
		Ranges.positive(this.maxConnectionsPerAddress, "maxConnectionsPerAddress");
		Ranges.positive(this.maxRequestsPerSecond, "maxRequestsPerSecond");
		Ranges.positive(this.maxThreads, "maxThreads");
		Ranges.within(this.maxQueued, 0, 1 << 29, "maxQueued");
	}

	/**
	 * TLS on the same port.
	 *
	 * @param bundle Name of the SSL bundle with which to answer TLS. Without a
	 * certificate, TLS clients are closed at once so that they fall back to plain Gopher.
	 * @param required Whether to refuse requests without TLS, with an error that says
	 * why.
	 * @param clientAuth Whether to ask for a trusted client certificate: none, want or
	 * need. With need, TLS is required too.
	 * @param selfSigned Directory in which to make and keep a self-signed certificate, in
	 * place of a bundle.
	 * @param certificate PEM file of a certificate, in place of a bundle. It is read
	 * again when it changes.
	 * @param privateKey PEM file of its key.
	 * @param boringssl Whether to use BoringSSL, if it is on the class path, in place of
	 * the JDK's TLS engine.
	 */
	public record Ssl(@Nullable String bundle, @DefaultValue("false") boolean required,
			@DefaultValue("none") ClientAuth clientAuth, @Nullable String selfSigned, @Nullable String certificate,
			@Nullable String privateKey, @DefaultValue("true") boolean boringssl) {
	}

	public enum ClientAuth {

		NONE, WANT, NEED

	}

}
