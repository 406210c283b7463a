package io.goma.internal.config;

import java.net.InetAddress;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

import io.goma.files.DirectoryResource;
import io.goma.internal.text.Charsets;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * The {@code goma.*} properties. A listener and a hole are handed their records whole, so
 * a new setting is a component here and a call where it is used.
 *
 * @param adminEmail Mail address of the administrator, for Gopher+ replies and caps.txt.
 * @param server The default listener.
 * @param servers More listeners by name. Each takes the properties of goma.server, and
 * publishes its port as local.gopher.NAME.port.
 */
@ConfigurationProperties("goma")
public record GomaProperties(@DefaultValue("gopher@localhost") String adminEmail, @DefaultValue Server server,
		@DefaultValue Map<String, Server> servers, @DefaultValue Text text, @DefaultValue Files files,
		@DefaultValue Http http, @DefaultValue Trace trace, @DefaultValue AccessLog accessLog, @DefaultValue Caps caps,
		@DefaultValue Robots robots, @DefaultValue Security security, @DefaultValue Phlog phlog,
		@DefaultValue Search search, @DefaultValue Gemini gemini) {

	/**
	 * One listener.
	 *
	 * @param enabled Whether to start this listener.
	 * @param address Address to listen on. Use :: for every address, or 0.0.0.0 without
	 * IPv6.
	 * @param port Port to listen on. With 0, a free one is picked and published as
	 * local.gopher.port.
	 * @param advertisedHost Host to write into links. By default, the address that the
	 * client reached.
	 * @param advertisedPort Port to write into links. By default, the port that the
	 * client reached.
	 * @param hostAliases Other names of this server, such as one with www or an onion
	 * name.
	 * @param readTimeout Time for the whole request to arrive, with any PROXY header and
	 * TLS handshake. A slower client is told that it timed out.
	 * @param responseTimeout Time to wait for a worker and for the resource. After it,
	 * the resource is interrupted and the client is told to try later.
	 * @param writeTimeout Time that a reply may make no progress, because the client or
	 * the stream has stalled, before the connection is reset.
	 * @param shutdownDelay Time that a stopping server goes on serving, while /_ready
	 * tells a load balancer to try elsewhere.
	 * @param shutdownTimeout Time that a stopping server waits for replies under way
	 * before it resets them.
	 * @param maxRequestSize Largest request line, and largest set of HTTP headers. More
	 * is refused as too large.
	 * @param maxBodySize Largest Gopher+ data block or HTTP body. More is refused as too
	 * large.
	 * @param maxBufferedSize Memory for all requests together, beyond the first kilobyte
	 * of each. One address may use a quarter. Further clients are told to try later.
	 * @param maxConnections Maximum number of connections at once. Further clients are
	 * told to try later.
	 * @param maxConnectionsPerAddress Maximum number of connections at once from one IPv4
	 * address or IPv6 /64. Further ones are told to try later.
	 * @param maxRequestsPerSecond Maximum number of requests in a second from one IPv4
	 * address or IPv6 /64, which may all come at once. Further ones are told to try
	 * later.
	 * @param limitLoopback Whether the limits per address apply to loopback too.
	 * @param maxThreads Number of worker threads. One resource may hold three quarters of
	 * them, so that a hung one leaves room for others.
	 * @param maxQueued Maximum number of requests that wait for one resource's workers,
	 * and of writes that wait for their turn. Further ones are told to try later. With
	 * virtual threads, one resource may run max-threads plus this many at once.
	 * @param proxyProtocol Whether to take each client's address from a trusted proxy's
	 * PROXY header. Other connections are then closed.
	 * @param trustedProxies Addresses and networks that may send a PROXY header.
	 * @param charset Charset of menus, generated text, selectors and typed text in Gopher
	 * and Gopher+.
	 * @param routes For a listener under goma.servers, the name of another, such as
	 * default, whose routes it serves in place of its own.
	 * @param protocols Protocols to speak, out of gopher, http and gemini. By default,
	 * gopher and those that are enabled.
	 * @param transport How to drive sockets: epoll, nio, or auto for the first of those
	 * that works.
	 */
	public record Server(@DefaultValue("true") boolean enabled, @DefaultValue("127.0.0.1") InetAddress address,
			@DefaultValue("7070") int port, @Nullable String advertisedHost, @Nullable Integer advertisedPort,
			@DefaultValue List<String> hostAliases, @DefaultValue("10s") Duration readTimeout,
			@DefaultValue("60s") Duration responseTimeout, @DefaultValue("60s") Duration writeTimeout,
			@DefaultValue("0s") Duration shutdownDelay, @DefaultValue("20s") Duration shutdownTimeout,
			@DefaultValue("8KB") DataSize maxRequestSize, @DefaultValue("1MB") DataSize maxBodySize,
			@DefaultValue("16MB") DataSize maxBufferedSize, @DefaultValue("10000") int maxConnections,
			@DefaultValue("100") int maxConnectionsPerAddress, @DefaultValue("200") int maxRequestsPerSecond,
			@DefaultValue("false") boolean limitLoopback, @DefaultValue("200") int maxThreads,
			@DefaultValue("2000") int maxQueued, @DefaultValue("false") boolean proxyProtocol, @DefaultValue( {
					"127.0.0.1", "::1" }) List<String> trustedProxies,
			@DefaultValue("UTF-8") Charset charset, @Nullable String routes, @Nullable List<String> protocols,
			@DefaultValue("auto") Transport transport, @DefaultValue Ssl ssl){

		public Server {
			advertisedHost = StringUtils.hasText(advertisedHost) ? advertisedHost : null;
		}

		/**
		 * Throws {@link IllegalArgumentException} for the first value that is out of
		 * range.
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
			Ranges.size(this.maxBufferedSize, "maxBufferedSize");
			Ranges.positive(this.maxConnections, "maxConnections");
			Ranges.positive(this.maxConnectionsPerAddress, "maxConnectionsPerAddress");
			Ranges.positive(this.maxRequestsPerSecond, "maxRequestsPerSecond");
			Ranges.positive(this.maxThreads, "maxThreads");
			Ranges.within(this.maxQueued, 0, 1 << 29, "maxQueued");
		}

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
	 * @param boringssl Whether to use BoringSSL, if it is on the class path, in place of
	 * the JDK's TLS engine.
	 */
	public record Ssl(@Nullable String bundle, @DefaultValue("false") boolean required,
			@DefaultValue("none") ClientAuth clientAuth, @Nullable String selfSigned,
			@DefaultValue("true") boolean boringssl) {
	}

	/**
	 * Text from resources.
	 *
	 * @param framing How plain Gopher sends text from resources: rfc1436 adds CRLF line
	 * ends, doubled leading dots and a closing dot, and none adds nothing.
	 */
	public record Text(@DefaultValue("rfc1436") Framing framing) {
	}

	/**
	 * The hole that is served without code.
	 *
	 * @param root Directory or classpath: location to serve on the default listener. By
	 * default, classpath:/gopher/ if it exists. An empty value serves none.
	 * @param selector Selector at which the root is served.
	 * @param dialect How to read gophermaps: gophernicus has directives, and plain has
	 * none.
	 * @param showDetails Whether listings show dates and sizes.
	 * @param framing How plain Gopher sends text files: none leaves them unchanged, and
	 * rfc1436 sends them like text from resources. Common clients do not undo the doubled
	 * dots that rfc1436 adds.
	 * @param cacheSize Memory for cached menus and small files. With 0, nothing is
	 * cached.
	 * @param charset Charset of maps, names and text that are not Unicode, such as
	 * windows-1252.
	 * @param language Language of the files and posts, such as de or pt-BR. Gemini
	 * clients, Gopher+ clients and browsers are told it.
	 * @param order Order of listings: name, reverse or newest.
	 * @param types Item type for each file extension, as in goma.files.types.gmi=1.
	 * @param worldReadableOnly Whether to withhold files that not everyone may read, as
	 * Gophernicus does.
	 * @param users Path of each user's own hole, with a star in place of the name. Each
	 * is served as /~name.
	 * @param scripts Whether to run scripts, including those of script-paths and
	 * gemini-scripts.
	 * @param scriptPaths Files to treat as if they were in cgi-bin, as paths or patterns
	 * relative to the root.
	 * @param geminiScripts Scripts that print a Gemini status first, as paths or patterns
	 * relative to the root.
	 * @param scriptTimeout Time that a script may run, including any wait for a slow
	 * reader. After it, the client is told to try later, or is reset if the reply has
	 * begun.
	 * @param maxScripts Maximum number of scripts that run at once. Further clients are
	 * told to try later.
	 * @param maxScriptOutput Largest output of a script that is read as a map or a page.
	 * More is an error.
	 */
	public record Files(@Nullable String root, @DefaultValue("/") String selector,
			@DefaultValue("gophernicus") DirectoryResource.Dialect dialect, @DefaultValue("false") boolean showDetails,
			@DefaultValue("none") Framing framing, @DefaultValue("32MB") DataSize cacheSize,
			@DefaultValue("UTF-8") Charset charset, @Nullable Locale language,
			@DefaultValue("name") DirectoryResource.Order order, @DefaultValue Map<String, Character> types,
			@DefaultValue("false") boolean worldReadableOnly, @Nullable String users,
			@DefaultValue("false") boolean scripts, @DefaultValue List<String> scriptPaths,
			@DefaultValue List<String> geminiScripts, @DefaultValue("10s") Duration scriptTimeout,
			@DefaultValue("16") int maxScripts, @DefaultValue("4MB") DataSize maxScriptOutput) {

		/**
		 * Throws {@link IllegalArgumentException} for the first value that is out of
		 * range.
		 */
		public void check() {
			Assert.isTrue(!this.cacheSize.isNegative(), "'cacheSize' must not be negative");
			Charsets.keepingAscii(this.charset);
			Assert.isTrue(this.scriptTimeout.toMillis() > 0, "'scriptTimeout' must be at least 1ms");
			Assert.isTrue(this.maxScripts > 0, "'maxScripts' must be at least 1");
			Ranges.size(this.maxScriptOutput, "maxScriptOutput");
		}

	}

	/**
	 * The phlog that is served without code.
	 *
	 * @param root Directory or classpath: location of the posts.
	 * @param selector Selector at which the phlog is served.
	 * @param title Title of the index and the feed. By default, the name of the
	 * directory.
	 * @param assets Up to 16 directories outside the root that hold the posts' pictures
	 * and downloads, such as Hugo's static.
	 */
	public record Phlog(@Nullable String root, @DefaultValue("/phlog") String selector, @Nullable String title,
			@DefaultValue List<String> assets) {
	}

	/**
	 * The search.
	 *
	 * @param enabled Whether to offer a search of the files, the phlog and each
	 * SearchSource bean.
	 * @param selector Selector of the search. Link to it with an item of type 7.
	 */
	public record Search(@DefaultValue("false") boolean enabled, @DefaultValue("/search") String selector) {
	}

	/**
	 * HTTP.
	 *
	 * @param enabled Whether listeners that do not name their protocols also answer HTTP.
	 */
	public record Http(@DefaultValue("false") boolean enabled) {
	}

	/**
	 * Gemini.
	 *
	 * @param enabled Whether listeners that have TLS and do not name their protocols also
	 * answer Gemini.
	 */
	public record Gemini(@DefaultValue("false") boolean enabled) {
	}

	/**
	 * The visual debugger.
	 *
	 * @param enabled Whether clients on loopback can see the last 100 requests at
	 * /_trace.
	 */
	public record Trace(@DefaultValue("false") boolean enabled) {
	}

	/**
	 * The access log.
	 *
	 * @param enabled Whether to log each request to the logger io.goma.access.
	 * @param maskAddresses Whether to log only the /24 or /48 network of a client's
	 * address.
	 */
	public record AccessLog(@DefaultValue("false") boolean enabled, @DefaultValue("false") boolean maskAddresses) {
	}

	/**
	 * The generated caps.txt.
	 *
	 * @param enabled Whether to generate caps.txt if no resource answers for it.
	 * @param description What the server is about, for caps.txt.
	 * @param location Where the server is, for caps.txt.
	 */
	public record Caps(@DefaultValue("true") boolean enabled, @Nullable String description, @Nullable String location) {
	}

	/**
	 * The generated robots.txt.
	 *
	 * @param enabled Whether to generate robots.txt if no resource answers for it.
	 * @param disallow Selectors that robots.txt asks crawlers to leave alone.
	 */
	public record Robots(@DefaultValue("true") boolean enabled, @DefaultValue List<String> disallow) {
	}

	/**
	 * Logins by Spring Security.
	 *
	 * @param maxFailedLogins Maximum number of failed logins in a minute from one IPv4
	 * address or IPv6 /64, loopback included. Further logins are told to try later,
	 * before any password is hashed.
	 */
	public record Security(@DefaultValue("10") int maxFailedLogins) {

		public Security {
			Assert.isTrue(maxFailedLogins > 0, "goma.security.max-failed-logins must be at least 1");
		}

	}

	public enum Framing {

		RFC1436, NONE

	}

	public enum ClientAuth {

		NONE, WANT, NEED

	}

}
