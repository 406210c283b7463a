package io.goma.internal.config;

import java.net.InetAddress;
import java.nio.charset.Charset;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import io.goma.internal.text.Charsets;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.context.properties.ConfigurationProperties;
import org.springframework.boot.context.properties.NestedConfigurationProperty;
import org.springframework.boot.context.properties.bind.DefaultValue;
import org.springframework.util.Assert;
import org.springframework.util.unit.DataSize;

/**
 * The {@code goma.*} properties. A listener and a hole are handed their records whole, so
 * a new setting is a component here and a call where it is used.
 *
 * @param adminEmail Mail address of the administrator, for Gopher+ replies and caps.txt.
 * @param server The default listener.
 * @param servers More listeners by name. Each takes the properties of goma.server, and
 * publishes its port as local.gopher.NAME.port.
 * @param sites More sites by name, each with its own host.
 */
@ConfigurationProperties("goma")
public record GomaProperties(@DefaultValue("gopher@localhost") String adminEmail,
		@DefaultValue @NestedConfigurationProperty ServerProperties server,
		@DefaultValue Map<String, ServerProperties> servers, @DefaultValue Map<String, Site> sites,
		@DefaultValue Text text, @DefaultValue Files files, @DefaultValue Http http, @DefaultValue Trace trace,
		@DefaultValue AccessLog accessLog, @DefaultValue Caps caps, @DefaultValue Robots robots,
		@DefaultValue Security security, @DefaultValue Phlog phlog, @DefaultValue Search search,
		@DefaultValue Gemini gemini, @DefaultValue Web web) {

	/**
	 * One of several sites.
	 *
	 * @param host Name by which visitors ask for the site.
	 * @param aliases Its other names.
	 * @param certificate PEM file of its certificate.
	 * @param privateKey PEM file of that certificate's key.
	 * @param address Address of this machine at which plain Gopher gets this site.
	 * @param port Port at which plain Gopher gets this site.
	 */
	public record Site(@Nullable String host, @DefaultValue List<String> aliases, @DefaultValue Files files,
			@DefaultValue Phlog phlog, @DefaultValue Search search, @Nullable String certificate,
			@Nullable String privateKey, @Nullable InetAddress address, @Nullable Integer port) {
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
	 * @param types Item type for each file extension, as in goma.files.types.log=0.
	 * @param worldReadableOnly Whether to withhold files that not everyone may read, even
	 * under a root that not everyone may open.
	 * @param users Paths of each user's own site, with a star in place of the name. Each
	 * user is served as /~name.
	 * @param scripts Whether to run scripts, including those of script-paths and
	 * gemini-scripts.
	 * @param scriptPaths Files to treat as if they were in cgi-bin, as paths or patterns
	 * relative to the root.
	 * @param geminiScripts Scripts that print a Gemini status first, as paths or patterns
	 * relative to the root.
	 * @param scriptTimeout Time that a script may run, including any wait for a slow
	 * reader. After it, the client is told to try later, or is reset if the reply has
	 * begun.
	 * @param maxScripts Most scripts that run at once.
	 * @param maxScriptOutput Largest output of a script that is read as a map or a page.
	 * More is an error.
	 */
	public record Files(@Nullable String root, @DefaultValue("/") String selector,
			@DefaultValue("gophernicus") Dialect dialect, @DefaultValue("false") boolean showDetails,
			@DefaultValue("none") Framing framing, @DefaultValue("32MB") DataSize cacheSize,
			@DefaultValue("UTF-8") Charset charset, @Nullable Locale language, @DefaultValue("name") Order order,
			@DefaultValue Map<String, Character> types, @DefaultValue("false") boolean worldReadableOnly,
			@DefaultValue List<String> users, @DefaultValue("false") boolean scripts,
			@DefaultValue List<String> scriptPaths, @DefaultValue List<String> geminiScripts,
			@DefaultValue("10s") Duration scriptTimeout, @DefaultValue("16") int maxScripts,
			@DefaultValue("4MB") DataSize maxScriptOutput) {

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
	 * @param title Title of the index and the feed. By default, the one in the blog's
	 * configuration, or else the name of the directory.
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
	 * @param stylesheet Path or https URL of a style sheet that pages load after goma's
	 * own.
	 * @param sandbox Whether browsers are kept from running the scripts in content. By
	 * default, wherever that could be an upload.
	 */
	public record Http(@DefaultValue("false") boolean enabled, @Nullable String stylesheet, @Nullable Boolean sandbox) {
	}

	/**
	 * The application's own web server.
	 *
	 * @param path Path under which Spring MVC serves the routes too, such as /site. The
	 * security rules for those addresses then hold in every protocol.
	 */
	public record Web(@Nullable String path) {
	}

	/**
	 * Gemini.
	 *
	 * @param enabled Whether listeners that have TLS and do not name their protocols also
	 * answer Gemini.
	 * @param titan Whether listeners that answer Gemini also take uploads by Titan.
	 */
	public record Gemini(@DefaultValue("false") boolean enabled, @DefaultValue("false") boolean titan) {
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
	 * @param file File to log each request to, in place of that logger.
	 * @param maskAddresses Whether to log only the /24 or /48 network of a client's
	 * address.
	 */
	public record AccessLog(@DefaultValue("false") boolean enabled, @Nullable String file,
			@DefaultValue("false") boolean maskAddresses) {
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
	 * @param disallow Selectors that robots.txt asks crawlers to leave alone. The search
	 * leaves them out too.
	 */
	public record Robots(@DefaultValue("true") boolean enabled, @DefaultValue List<String> disallow) {
	}

	/**
	 * Logins by Spring Security.
	 *
	 * @param maxFailedLogins Most failed logins in a minute from one IPv4 address or IPv6
	 * /64, loopback included. Further logins are told to slow down, before any password
	 * is hashed.
	 */
	public record Security(@DefaultValue("10") int maxFailedLogins) {

		public Security {
			Assert.isTrue(maxFailedLogins > 0, "goma.security.max-failed-logins must be at least 1");
		}

	}

	public enum Dialect {

		GOPHERNICUS, PLAIN

	}

	public enum Order {

		NAME, REVERSE, NEWEST

	}

	public enum Framing {

		RFC1436, NONE

	}

}
