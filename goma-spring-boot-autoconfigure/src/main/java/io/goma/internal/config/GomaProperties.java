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
 * @param adminEmail Mail address of the administrator, for Gopher+ and caps.txt.
 * @param server The default listener.
 * @param servers More listeners by name, each with the properties of goma.server.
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
	 * @param enabled Whether to listen.
	 * @param address Address to listen on: 0.0.0.0 or :: for all.
	 * @param port Port to listen on: 0 picks a free one.
	 * @param advertisedHost Host written into menus. By default, the address that the
	 * client reached.
	 * @param advertisedPort Port written into menus. By default, the port that the client
	 * reached.
	 * @param hostAliases Other names of this server, such as one with www or an onion
	 * name.
	 * @param readTimeout Time for the whole request to arrive.
	 * @param responseTimeout Time for a resource to answer, after which it is
	 * interrupted.
	 * @param writeTimeout Time that a reply may make no progress.
	 * @param shutdownDelay Time that a stopping server goes on serving while /_ready
	 * tells a load balancer to try elsewhere.
	 * @param shutdownTimeout Time that a stopping server waits for replies in flight.
	 * @param maxRequestSize Limit for a request line, and for HTTP headers.
	 * @param maxBodySize Limit for a data block or an HTTP body.
	 * @param maxBufferedSize Limit for all requests in memory together, past the first
	 * kilobyte of each.
	 * @param maxConnections Limit for open connections.
	 * @param maxConnectionsPerAddress Limit for open connections from one IPv4 address or
	 * IPv6 /64.
	 * @param maxRequestsPerSecond Limit for requests per second from one IPv4 address or
	 * IPv6 /64.
	 * @param limitLoopback Whether the limits per address apply to loopback too.
	 * @param maxThreads Number of workers for blocking callbacks, of which one resource
	 * may hold three quarters.
	 * @param maxQueued Limit for requests to one resource that wait for a worker.
	 * @param proxyProtocol Whether every connection must come from a trusted proxy and
	 * start with a PROXY header.
	 * @param trustedProxies Addresses and networks that may send a PROXY header.
	 * @param charset Charset of menus, generated text, selectors and typed text in Gopher
	 * and Gopher+.
	 * @param routes Name of the listener whose routes to serve, such as default. By
	 * default, its own.
	 * @param protocols Any of gopher, http and gemini. By default, gopher and those that
	 * are enabled.
	 * @param transport How sockets are driven. By default, the first of epoll, io_uring
	 * and nio that works here.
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
	 * @param bundle Name of the SSL bundle with which to answer TLS on the same port.
	 * @param required Whether to refuse requests without TLS.
	 * @param clientAuth Whether to ask clients for a certificate.
	 * @param selfSigned Directory in which a certificate is made once and kept, in place
	 * of a bundle.
	 * @param boringssl Whether to use BoringSSL in place of the JDK's engine where
	 * netty-tcnative-boringssl-static is on the class path.
	 */
	public record Ssl(@Nullable String bundle, @DefaultValue("false") boolean required,
			@DefaultValue("none") ClientAuth clientAuth, @Nullable String selfSigned,
			@DefaultValue("true") boolean boringssl) {
	}

	/**
	 * Text from resources.
	 *
	 * @param framing Whether text from resources gets CRLF, doubled dots and a closing
	 * dot in plain Gopher.
	 */
	public record Text(@DefaultValue("rfc1436") Framing framing) {
	}

	/**
	 * The hole that is served without code.
	 *
	 * @param root Directory or classpath: location to serve. By default,
	 * classpath:/gopher/ if it exists. Empty for none.
	 * @param selector Selector at which the root is served.
	 * @param dialect Whether gophermaps have directives.
	 * @param showDetails Whether listings show dates and sizes.
	 * @param framing Whether text files get CRLF, doubled dots and a closing dot in plain
	 * Gopher.
	 * @param cacheSize Memory for menus and small files.
	 * @param charset Charset of maps, names and text that are not Unicode.
	 * @param language Language that the files are written in, such as de or pt-BR.
	 * @param order Order of listings.
	 * @param types Item types by extension, for listings.
	 * @param worldReadableOnly Whether to withhold what others may not read, as
	 * Gophernicus does.
	 * @param users Path of each user's own hole, with a star for the name. It is served
	 * as /~name.
	 * @param scripts Whether to run the hole's scripts.
	 * @param scriptPaths Scripts outside cgi-bin whose names do not show what they are,
	 * as paths or patterns relative to the root.
	 * @param geminiScripts Scripts that print a Gemini header first, as paths or patterns
	 * relative to the root.
	 * @param scriptTimeout Time that a script may run.
	 * @param maxScripts Limit for scripts that run at once.
	 * @param maxScriptOutput Limit for a script's output where it is read as a map.
	 */
	public record Files(@Nullable String root, @DefaultValue("/") String selector,
			@DefaultValue("gophernicus") DirectoryResource.Dialect dialect, @DefaultValue("false") boolean showDetails,
			@DefaultValue("none") Framing framing, @DefaultValue("32MB") DataSize cacheSize,
			@DefaultValue("windows-1252") Charset charset, @Nullable Locale language,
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
			Assert.isTrue(this.maxScriptOutput.toBytes() > 0 && this.maxScriptOutput.toGigabytes() < 1,
					"'maxScriptOutput' must be between 1B and 1GB");
		}

	}

	/**
	 * The phlog that is served without code.
	 *
	 * @param root Directory or classpath: location of the posts.
	 * @param selector Selector at which the phlog is served.
	 * @param title Title of the phlog. By default, the name of its directory.
	 * @param assets Directories outside the root that hold the posts' pictures and
	 * downloads, such as Hugo's static. Each is served whole.
	 */
	public record Phlog(@Nullable String root, @DefaultValue("/phlog") String selector, @Nullable String title,
			@DefaultValue List<String> assets) {
	}

	/**
	 * The search.
	 *
	 * @param enabled Whether to index the files, the phlog and each SearchSource bean.
	 * @param selector Selector of the search item.
	 */
	public record Search(@DefaultValue("false") boolean enabled, @DefaultValue("/search") String selector) {
	}

	/**
	 * HTTP.
	 *
	 * @param enabled Whether to answer HTTP on the same port.
	 */
	public record Http(@DefaultValue("false") boolean enabled) {
	}

	/**
	 * Gemini.
	 *
	 * @param enabled Whether to answer Gemini on each listener that has TLS.
	 */
	public record Gemini(@DefaultValue("false") boolean enabled) {
	}

	/**
	 * The visual debugger.
	 *
	 * @param enabled Whether loopback peers can see the last 100 requests at /_trace.
	 */
	public record Trace(@DefaultValue("false") boolean enabled) {
	}

	/**
	 * The access log.
	 *
	 * @param enabled Whether to log each request to io.goma.access in the combined
	 * format.
	 * @param maskAddresses Whether to log only the /24 or /48 of an address.
	 */
	public record AccessLog(@DefaultValue("false") boolean enabled, @DefaultValue("false") boolean maskAddresses) {
	}

	/**
	 * The generated caps.txt.
	 *
	 * @param enabled Whether to generate caps.txt where no resource has one.
	 * @param description What the server is about.
	 * @param location Where the server is.
	 */
	public record Caps(@DefaultValue("true") boolean enabled, @Nullable String description, @Nullable String location) {
	}

	/**
	 * The generated robots.txt.
	 *
	 * @param enabled Whether to generate robots.txt where no resource has one.
	 * @param disallow Selectors that crawlers should leave alone.
	 */
	public record Robots(@DefaultValue("true") boolean enabled, @DefaultValue List<String> disallow) {
	}

	/**
	 * Logins by Spring Security.
	 *
	 * @param maxFailedLogins Limit for failed logins in a minute from one IPv4 address or
	 * IPv6 /64.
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
