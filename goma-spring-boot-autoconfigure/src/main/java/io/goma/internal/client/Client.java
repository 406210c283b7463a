package io.goma.internal.client;

import java.util.EnumSet;
import java.util.List;
import java.util.Set;

import io.goma.GopherRequest;
import io.goma.Protocol;
import io.goma.internal.text.WebHost;

/**
 * The kind of client that a protocol serves. A protocol names its own, and all other code
 * asks only what the client can do.
 */
public enum Client {

	GOPHER(Protocol.GOPHER, Ability.TYPES_ONE_LINE, Ability.TAKES_BARE_BYTES),

	GOPHER_PLUS(Protocol.GOPHER_PLUS, Ability.ASKS_FOR_ATTRIBUTES, Ability.SAVES_BY_LABEL),

	HTTP(Protocol.HTTP, Ability.FOLLOWS_URLS, Ability.READS_HTML, Ability.UPLOADS, Ability.ASKS_FOR_HEADERS),

	GEMINI(Protocol.GEMINI, Ability.FOLLOWS_URLS, Ability.READS_GEMTEXT, Ability.OFFERS_CERTIFICATES, Ability.UPLOADS,
			Ability.TYPES_ONE_LINE);

	private final Protocol protocol;

	@SuppressWarnings("ImmutableEnumChecker") // It is never changed or handed out.
	private final Set<Ability> abilities;

	Client(Protocol protocol, Ability... abilities) {
		this.protocol = protocol;
		this.abilities = EnumSet.copyOf(List.of(abilities));
	}

	/** The client of any request, whether a protocol or a user's test has built it. */
	public static Client of(GopherRequest request) {
		return switch (request.protocol()) {
			case GOPHER -> GOPHER;
			case GEMINI -> GEMINI;
			case GOPHER_PLUS -> GOPHER_PLUS;
			case HTTP -> HTTP;
		};
	}

	/** The client that goma acts as when it asks a resource for nobody in particular. */
	public static Client plainest() {
		return GOPHER;
	}

	/** What the paths of the client's URLs have in front of a selector. */
	public static String root(GopherRequest request) {
		WebHost host = request.webHost();
		return (host != null) ? host.root() : "";
	}

	/** What the application's web server knows of the client. */
	public static WebHost.Login webLogin(GopherRequest request) {
		WebHost host = request.webHost();
		return (host != null) ? host.login() : WebHost.Login.NONE;
	}

	/** The scheme of the client's URLs for this server. */
	public static String scheme(GopherRequest request) {
		return request.scheme();
	}

	/** Starts a request from such a client. */
	public GopherRequest.Builder request(String selector) {
		return GopherRequest.builder(selector).protocol(this.protocol);
	}

	public boolean can(Ability ability) {
		return this.abilities.contains(ability);
	}

	/** The protocol, as a CGI script is told it. */
	public String cgiName() {
		return (this == HTTP) ? "HTTP/1.1" : "RFC1436";
	}

}
