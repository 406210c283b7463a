package io.goma.internal.protocol.http;

import java.net.InetSocketAddress;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import io.goma.internal.text.WebHost;
import org.jspecify.annotations.Nullable;

/**
 * Makes the URLs of a browser's page. Equal ones make equal URLs.
 *
 * @param server how the reader knows this server
 * @param gopher how a Gopher client would, if it can
 * @param application the path of the application's own pages, if it serves this one
 * @param root what comes before every selector in a path
 */
record WebLinks(ProtocolSettings settings, InetSocketAddress server, @Nullable InetSocketAddress gopher,
		@Nullable String application, String root, @Nullable String stylesheet) {

	private static final Pattern APPLICATION_PAGE = Pattern.compile("/?URL:(/(?!/).*+)");

	static WebLinks of(FlowResult result, ProtocolSettings settings) {
		InetSocketAddress server = result.request().serverAddress();
		WebHost host = result.request().webHost();
		return (host != null)
				? new WebLinks(settings, server, host.gopher(), host.application(), host.root(), host.stylesheet())
				: new WebLinks(settings, server, gopher(result.peer(), server, settings), null, "",
						settings.stylesheet());
	}

	/** Plain Gopher names no host, and so gets only the first site of a port. */
	private static @Nullable InetSocketAddress gopher(Peer peer, InetSocketAddress server, ProtocolSettings settings) {
		if (settings.plainGopher() && peer.site().equals(peer.hosts().first())) {
			return server;
		}
		int port = peer.site().gopherPort().getAsInt();
		return (port != 0) ? InetSocketAddress.createUnresolved(server.getHostString(), port) : null;
	}

	/** The path of a selector as a request has it, with nothing left to decode. */
	String asked(String selector) {
		return this.root + Urls.path(selector);
	}

	/** Where a link to a selector leads, or null if that is not safe. */
	@Nullable String location(String selector) {
		Matcher page = (this.application != null) ? APPLICATION_PAGE.matcher(selector) : null;
		if (page != null && page.matches()) {
			return this.application + PercentEncoding.URL.encode(page.group(1));
		}
		String location = this.settings.location(selector);
		return (location != null && location.startsWith("/")) ? this.root + location : location;
	}

	String path(String selector) {
		return this.root + this.settings.path(selector);
	}

	@Nullable String url(MenuItem item) {
		return (isHere(item) && !ItemUrls.isTerminal(item)) ? location(item.selector())
				: ItemUrls.url(item, this.server);
	}

	boolean isHere(MenuItem item) {
		return ItemUrls.isHere(item, this.server) || (this.gopher != null && ItemUrls.isHere(item, this.gopher));
	}

}
