package io.goma.internal.protocol.gemini;

import java.net.InetSocketAddress;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.VirtualHost;
import io.goma.internal.flow.VirtualHosts;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The URL that is the first line of a Gemini or Titan request.
 *
 * @param host the one of the server's own names that it has
 * @param path its path, as it was sent
 * @param query its query, as it was sent
 * @param refusal the answer, if the line is no URL of this server's
 */
record RequestUrl(String host, String path, @Nullable String query, @Nullable GeminiRequest refusal) {

	static final int MAX_LENGTH = 1024;

	private static final int DEFAULT_PORT = 1965;

	private static final Pattern URL = Pattern.compile(
			"(?<scheme>[A-Za-z][A-Za-z0-9+.-]*+)://(?<host>\\[[\\p{XDigit}:.]++]|[^/?#@:;\\[\\]]++)(?::(?<port>[0-9]{0,5}))?(?<path>[/;][^?#]*+)?(?:\\?(?<query>[^#]*+))?");

	private static final Pattern MALFORMED = Pattern.compile("[\\p{Cc} ]|%(?!\\p{XDigit}{2})");

	static RequestUrl parse(FirstLine line, String scheme) {
		if (line.bytes().length > MAX_LENGTH) {
			return refused(GeminiRequest.ended("", Reply.saying(Outcome.TOO_LARGE, "refusal.long-line", MAX_LENGTH)));
		}
		if (line.problem() != null) {
			return refused(GeminiRequest.ended("", line.problem()));
		}
		if (!line.crlf()) {
			return refused(line.terminated() ? GeminiRequest.unanswered("gemini.line-end")
					: GeminiRequest.ended("", RequestParser.CUT_SHORT));
		}
		String text = new String(line.bytes(), UTF_8);
		Matcher url = URL.matcher(text);
		if (!Texts.isUtf8(line.bytes()) || !url.matches() || MALFORMED.matcher(text).find()) {
			return refused(GeminiRequest.ended("", Reply.saying(Outcome.BAD_REQUEST, "gemini.url")));
		}
		Peer peer = line.peer().get();
		String host = ownHost(url.group("host"), peer);
		int port = StringUtils.hasText(url.group("port")) ? Integer.parseInt(url.group("port")) : DEFAULT_PORT;
		if (host == null || port != peer.serverPort() || !url.group("scheme").equalsIgnoreCase(scheme)) {
			String own = Urls.authority(reached(peer), peer.serverPort());
			return refused(
					GeminiRequest
						.ended("",
								Reply.saying(Outcome.FORBIDDEN,
										peer.hosts().areSeveral() ? "gemini.site" : "gemini.host", own))
						.withHeader("53"));
		}
		String path = Objects.requireNonNullElse(url.group("path"), "");
		return new RequestUrl(host, path.startsWith("/") ? path : "/" + path, url.group("query"), null);
	}

	private static RequestUrl refused(GeminiRequest refusal) {
		return new RequestUrl("", "", null, refusal);
	}

	private static @Nullable String ownHost(String asked, Peer peer) {
		String own = peer.hosts().own(asked);
		if (own != null) {
			VirtualHost shown = peer.hosts().named(peer.tlsHost());
			return (shown == null || shown.equals(peer.hosts().named(own))) ? own : null;
		}
		return Stream.of(peer.serverHost(), reached(peer))
			.filter((name) -> VirtualHosts.normal(name).equals(VirtualHosts.normal(asked)))
			.findFirst()
			.orElse(null);
	}

	/** A site that has no name goes by the one in TLS. */
	private static String reached(Peer peer) {
		String named = peer.tlsHost();
		return (peer.site().name() == null && StringUtils.hasText(named)) ? named : peer.serverHost();
	}

	/** The URL of a path on the server that a result's client knows. */
	static String of(String scheme, FlowResult result, String path) {
		InetSocketAddress server = result.request().serverAddress();
		return scheme + "://"
				+ Urls.authority(server.getHostString(), server.getPort()).replaceFirst(":" + DEFAULT_PORT + "$", "")
				+ path;
	}

}
