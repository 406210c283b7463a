package io.goma.internal.text;

import java.net.InetSocketAddress;
import java.util.Locale;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The {@code URL:} selectors, and the URLs of Gopher items. */
public final class Urls {

	private static final Set<String> SCHEMES = Set.of("finger", "ftp", "ftps", "gemini", "git", "gopher", "gophers",
			"http", "https", "irc", "ircs", "magnet", "mailto", "news", "nex", "nntp", "sftp", "spartan", "ssh",
			"telnet", "titan", "xmpp");

	private static final Pattern SEARCH = Pattern
		.compile("(?i)[\\t?]|%(?:25)*(?:09|3F)|#011|;token=|(?<=/~~page[0-9]{1,9})/");

	private static final Pattern ABSOLUTE = Pattern.compile("[A-Za-z][\\w+.-]*+:|//");

	private static final Pattern NON_ASCII_HOST = Pattern
		.compile("([A-Za-z]++://(?:[^/?#@]*+@)?)([\\w.-]*+[^\\x00-\\x7F][^/?#:]*+)");

	private static final Pattern ESCAPE = Pattern.compile("%\\p{XDigit}{2}");

	/**
	 * Those of controls, dots, slashes and tildes, and the one that keeps a selector from
	 * being a URL.
	 */
	private static final Pattern NEEDED_ESCAPE = Pattern.compile("(?i)%(?:[01]\\p{XDigit}|2[EF]|7[EF])|^URL%3A");

	private Urls() {
	}

	/** Whether a link has a scheme or a host, and so is no mere path. */
	public static boolean isAbsolute(String link) {
		return ABSOLUTE.matcher(link).lookingAt();
	}

	/** Whether a selector has the form {@code URL:address}. */
	public static boolean isUrlSelector(String selector) {
		return selector.startsWith("URL:") || selector.startsWith("/URL:");
	}

	/**
	 * The address in a {@code URL:} selector, if its scheme is one that is safe to link
	 * to.
	 */
	public static @Nullable String allowedUrl(String selector) {
		String url = selector.substring(selector.indexOf(':') + 1).strip();
		int colon = url.indexOf(':');
		boolean allowed = colon > 0 && SCHEMES.contains(url.substring(0, colon).toLowerCase(Locale.ROOT));
		return allowed ? PercentEncoding.URL.encode(withAsciiHost(url)) : null;
	}

	/**
	 * A URL whose host is spelled as DNS has it, since no resolver takes percent escapes.
	 */
	public static String withAsciiHost(String url) {
		Matcher host = NON_ASCII_HOST.matcher(url);
		return host.lookingAt() ? host.group(1) + HostNames.normal(host.group(2)) + url.substring(host.end()) : url;
	}

	/**
	 * A selector up to wherever a client may have put typed text into it. Only this may
	 * be logged.
	 */
	public static String withoutSearch(String selector) {
		Matcher search = SEARCH.matcher(selector);
		return search.find() ? selector.substring(0, search.start()) : selector;
	}

	/**
	 * A selector without its percent escapes, but for the pieces that they keep from
	 * meaning something else.
	 */
	public static String decoded(String selector) {
		return (selector.indexOf('?') >= 0 || isUrlSelector(selector)) ? selector : eachPiece(selector, (piece) -> {
			byte[] bytes = PercentEncoding.decode(piece.getBytes(UTF_8));
			String decoded = new String(bytes, UTF_8);
			return (Texts.isUtf8(bytes) && !NEEDED_ESCAPE.matcher(piece).find() && !ESCAPE.matcher(decoded).find())
					? decoded : piece;
		});
	}

	/** Decodes each piece between slashes, if there is anything to decode. */
	static String eachPiece(String selector, UnaryOperator<String> decode) {
		return (selector.indexOf('%') < 0) ? selector
				: Stream.of(selector.split("/", -1)).map(decode).collect(Collectors.joining("/"));
	}

	/** The HTTP path of a selector on this server. It can never name another host. */
	public static String path(String selector) {
		String path = PercentEncoding.PATH.encode(selector.startsWith("/") ? selector.substring(1) : selector);
		return "/" + (path.startsWith("/") ? "%2F" + path.substring(1) : path);
	}

	/** A URL up to its path. The web's usual ports go without saying. */
	public static String origin(String scheme, InetSocketAddress server) {
		String origin = scheme + "://" + authority(server.getHostString(), server.getPort());
		boolean usual = (scheme.equals("http") && server.getPort() == 80)
				|| (scheme.equals("https") && server.getPort() == 443);
		return usual ? origin.substring(0, origin.lastIndexOf(':')) : origin;
	}

	/** Joins host and port for a URL. */
	public static String authority(String host, int port) {
		return ((host.indexOf(':') >= 0 && !host.startsWith("[")) ? "[" + host + "]" : host) + ":" + port;
	}

}
