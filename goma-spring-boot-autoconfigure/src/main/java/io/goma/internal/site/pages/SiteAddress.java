package io.goma.internal.site.pages;

import java.net.InetSocketAddress;
import java.util.List;
import java.util.Locale;

import io.goma.GopherRequest;
import io.goma.MenuItem;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.writer.AtomWriter;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.site.rules.SitePath;
import io.goma.internal.site.settings.SiteOptions;
import io.goma.internal.text.Messages;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A selector, split where a site begins.
 *
 * @param mount the selector of the root, with a leading slash unless it is empty, and no
 * trailing one
 * @param audience who asks, as far as that changes a page
 */
public record SiteAddress(String mount, String path, Audience audience) {

	public static SiteAddress of(GopherRequest request, SiteOptions options) {
		Client client = Client.of(request);
		String selector = request.selector();
		int end = selector.length() - (selector.endsWith("/") ? 1 : 0) - request.encodedRest().length();
		return new SiteAddress(
				(end <= 1 && selector.startsWith("/")) ? "" : normalMount(selector.substring(0, Math.max(end, 0))),
				request.encodedRest(),
				new Audience(Client.scheme(request), request.serverAddress().getHostString(),
						request.serverAddress().getPort(), Client.root(request),
						options.showDetails() && client.can(Ability.SAVES_BY_LABEL), client.can(Ability.READS_GEMTEXT),
						client.can(Ability.FOLLOWS_URLS), request.messages()
							.in(options.languages().isEmpty() ? Locale.getDefault() : options.languages().get(0))));
	}

	public static String normalMount(String selector) {
		String trimmed = StringUtils.trimTrailingCharacter(StringUtils.trimLeadingCharacter(selector, '/'), '/');
		return trimmed.isEmpty() ? "" : "/" + trimmed;
	}

	/** The user whose site the path may be in, by its first piece. */
	@Nullable String user() {
		int start = this.path.startsWith("~") ? 1 : (StringUtils.startsWithIgnoreCase(this.path, "%7E") ? 3 : 0);
		return (start == 0) ? null : PercentEncoding.decode(this.path.split("/", 2)[0].substring(start));
	}

	/**
	 * The same selector, split where a site below this one begins, whose name is the
	 * first piece.
	 */
	public SiteAddress within(String piece) {
		return new SiteAddress(this.mount + "/" + piece, (this.path + "/").split("/", 2)[1].replaceFirst("/$", ""),
				this.audience);
	}

	/** The same for a path that may be in a user's site. */
	public SiteAddress withinAnyUser() {
		String user = user();
		return (user != null) ? within(userPiece(user)) : this;
	}

	public static String userPiece(String user) {
		return "~" + PercentEncoding.VALUE.encode(user);
	}

	public SiteAddress withPath(String path) {
		return new SiteAddress(this.mount, path, this.audience);
	}

	public SiteAddress below(String name) {
		return withPath(this.path.isEmpty() ? name : this.path + "/" + name);
	}

	String say(String code, Object... values) {
		return this.audience.messages().get(code, values);
	}

	public String selector() {
		return this.mount + "/" + this.path;
	}

	/**
	 * The address that a selector has in this site, or null if it is not under the mount
	 * point.
	 */
	public @Nullable SiteAddress at(String selector) {
		String absolute = selector.startsWith("/") ? selector : "/" + selector;
		return (absolute + "/").startsWith(this.mount + "/")
				? withPath(StringUtils.trimLeadingCharacter(absolute.substring(this.mount.length()), '/')) : null;
	}

	/**
	 * The selector of a path that is relative to this one. It never leaves the mount
	 * point.
	 */
	public String resolve(String relative) {
		String joined = this.path + "/" + relative;
		List<String> pieces = SitePath.pieces(joined);
		while (pieces == null) {
			joined = "above/" + joined;
			pieces = SitePath.pieces(joined);
		}
		return this.mount + "/" + String.join("/", pieces) + ((relative.endsWith("/") && !pieces.isEmpty()) ? "/" : "");
	}

	/**
	 * Who asks.
	 *
	 * @param host this server's host, as they know it; empty if that is not known
	 * @param root what their URLs' paths have in front of a selector
	 * @param bareLabels whether their client names a saved file after its label
	 * @param readsGemtext whether their client shows gemtext
	 * @param followsUrls whether their links are URLs, against which relative ones are
	 * resolved
	 * @param messages goma's sentences in the site's language, so that a page is kept
	 * once for all visitors
	 */
	public record Audience(String scheme, String host, int port, String root, boolean bareLabels, boolean readsGemtext,
			boolean followsUrls, Messages messages) {

		/** Nobody in particular, whose client asks for menus and files alone. */
		public static Audience plainest(String host, int port) {
			return new Audience("gopher", host, port, "", false, false, false, Messages.ENGLISH);
		}

		/** Whole URLs, as they would write them. */
		public Destinations urls() {
			return AtomWriter.urls(this.scheme, InetSocketAddress.createUnresolved(this.host, this.port), this.root,
					this.followsUrls);
		}

		/**
		 * Whether an item leads to this server. A site that is tried on another port
		 * still says 70.
		 */
		public boolean isHere(MenuItem item) {
			return !Urls.isUrlSelector(item.selector()) && !ItemUrls.isTerminal(item)
					&& (item.host().isEmpty() || item.host().equalsIgnoreCase(this.host))
					&& (item.port() == 0 || item.port() == 70 || item.port() == this.port);
		}

		public boolean isBrowser() {
			return this.followsUrls && !this.readsGemtext;
		}

		public Audience readingGemtext() {
			return new Audience("gemini", this.host, this.port, "", false, true, true, this.messages);
		}

	}

}
