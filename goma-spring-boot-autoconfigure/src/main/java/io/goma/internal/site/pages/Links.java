package io.goma.internal.site.pages;

import java.net.URL;
import java.util.Iterator;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.page.reader.maps.MapLine;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.SiteUrl;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Resolves the links of one page, whatever it is written in. It looks at what each leads
 * to, since Gopher must be told its type.
 */
public final class Links {

	/** How Pelican and Zola start a link to a source file. */
	private static final Pattern SOURCE = Pattern.compile("^(?:[{|](?:filename|static|attach)[}|]|@(?=/))");

	private static final Pattern URL = Pattern.compile("[a-z]+://.*");

	private static final Pattern WEB_FILE = Pattern.compile("(?is).*\\.(?:html?|css|xml|atom|rss)");

	private static final Pattern FRAGILE = Pattern.compile("[%?#]| $");

	private final Resolver site;

	private final SiteAddress page;

	private final Entry source;

	private final Syntax syntax;

	private final ReadingListener listener;

	/** The web site for which the links were written, if they were for one. */
	private final @Nullable Website website;

	/**
	 * The page is the address of the source, or for a map that of the directory which its
	 * selectors start from.
	 */
	public Links(Resolver site, SiteAddress page, Entry source, Syntax syntax, ReadingListener listener) {
		this(site, page, source, syntax, listener, null);
	}

	private Links(Resolver site, SiteAddress page, Entry source, Syntax syntax, ReadingListener listener,
			@Nullable Website website) {
		this.website = website;
		this.site = site;
		this.page = page;
		this.source = source;
		this.syntax = syntax;
		this.listener = listener;
	}

	/** Those of a target's own file. */
	public static Links of(Target target, ReadingListener listener) {
		// A status names a selector, even where it stands for a web page.
		boolean web = target.answer() == null && WEB_FILE.matcher(target.entry().name()).matches();
		return new Links(target.site(), target.page(), target.entry(), Syntax.URL, listener,
				web ? Website.of(target.entry()) : null);
	}

	/** Reads gemtext with these links. */
	public Page read(List<String> gemtext) {
		Iterator<Integer> lines = GemtextReader.links(gemtext).keySet().iterator();
		return GemtextReader.read(gemtext, (link) -> item(link, lines.hasNext() ? lines.next() : 0));
	}

	/** The item for a link, or null if there can be none. */
	public @Nullable MenuItem item(String written, int line) {
		String link = (this.website != null) ? this.website.resolve(written, this.source, this.page) : written;
		// A new post then costs this page a second look at its links, and no second
		// reading.
		MenuItem item = (Urls.isAbsolute(link) && ownPath(link) == null) ? ItemUrls.linked(link)
				: this.site.changes().<@Nullable MenuItem>isolated(() -> local(link));
		this.listener.link(new ReadingListener.Link(this.syntax, this.source, line, written, item, this.page));
		return (item != null && this.page.audience().followsUrls()) ? ItemUrls.decoded(item) : item;
	}

	/** Whether a text is the path of one of the site's files or posts. */
	boolean leadsToAFile(String text) {
		String path = Urls.isAbsolute(text) ? ownPath(text) : text;
		WebPaths paths = webPaths();
		return path != null && paths != null && this.site.changes().isolated(() -> paths.file(bare(path)) != null);
	}

	/** The path of a URL, if that is the site's own. */
	private @Nullable String ownPath(String link) {
		SiteUrl url = (this.syntax == Syntax.POST) ? SiteUrl.web(link) : SiteUrl.gemini(link);
		return (url != null && isOwn(url, this.source, this.page)) ? url.path() : null;
	}

	/** Whether a URL in a page names this server, or the web site of the page's blog. */
	public static boolean isOwn(SiteUrl url, Entry source, SiteAddress page) {
		SiteUrl blog = SiteUrl.web(Objects.toString(source.generator().url(), ""));
		return source.tree().settings().server().isHere(url, page.audience().host(), page.audience().port())
				|| (blog != null && blog.host().equals(url.host()));
	}

	private static String bare(String path) {
		return SOURCE.matcher(path.split("\\?|(?<!/tags/|/categories/)#", 2)[0]).replaceFirst("");
	}

	private @Nullable WebPaths webPaths() {
		IndexPages index = IndexPages.of(this.source, this.page);
		return (index != null) ? new WebPaths(this.site, index, this.source) : null;
	}

	private @Nullable MenuItem local(String link) {
		String written = Objects.requireNonNullElse(Urls.isAbsolute(link) ? ownPath(link) : null, link);
		String path = bare(written);
		String query = written.split("#", 2)[0].replaceFirst("^[^?]*+", "");
		WebPaths paths = webPaths();
		if (this.syntax == Syntax.POST && paths != null) {
			// Another resource may have what is not here, and so may the web site.
			MenuItem found = path.isEmpty() ? null : paths.find(path);
			return (found != null) ? found
					: (link.startsWith("/") || Urls.isAbsolute(link) ? ItemUrls.linked(link) : null);
		}
		// A link may climb out of the site, into whatever that is mounted in.
		String directory = this.page.selector().substring(0, this.page.selector().lastIndexOf('/'));
		String selector = path.isEmpty() ? this.page.selector()
				: new SiteAddress("", path.startsWith("/") ? "" : directory, this.page.audience()).resolve(path);
		Target target = locate(selector);
		MenuItem post = (paths != null) ? paths.inGemlog(selector, target) : null;
		if (post != null) {
			return post;
		}
		if (target == null || target.kind() == Target.Kind.STATUS) {
			MenuItem item = ItemUrls.linked(selector);
			return (item == null) ? null
					: new MenuItem(GemtextSyntax.isName(selector) ? ItemType.MENU : item.type(), "", selector + query);
		}
		return new MenuItem(target.type(), "",
				(target.kind() == Target.Kind.SCRIPT) ? selector + query : spelled(target, selector));
	}

	/** What a selector leads to, if it is in this site. */
	public @Nullable Target locate(String selector) {
		SiteAddress address = this.page.at(selector);
		return (address != null) ? this.site.resolve(address) : null;
	}

	/** A target's selector as a listing has it. */
	private static String spelled(Target target, String written) {
		return target.address().selector()
				+ ((written.endsWith("/") && !target.address().path().isEmpty() && target.path().last().isDirectory())
						? "/" : "");
	}

	/** The item for a line of a map, whose author has given its type. */
	MenuItem item(MapLine line, Entry map) {
		MenuItem item = completed(line);
		if (item.type().isLink()) {
			this.listener.link(
					new ReadingListener.Link(Syntax.MAP, map, line.number(), line.item().selector(), item, this.page));
		}
		return item;
	}

	private MenuItem completed(MapLine line) {
		MenuItem item = line.item();
		String selector = item.selector();
		if (!item.type().isLink() || item.type().equals(ItemType.TELNET) || item.type().equals(ItemType.TN3270)
				|| Urls.isUrlSelector(selector)) {
			return item;
		}
		if (item.host().isEmpty()) {
			return URL.matcher(selector).matches() ? with(item, item.type(), "URL:" + selector, "", item.port())
					: onThisServer(item, absolute(selector), "", item.port());
		}
		SiteAddress.Audience here = this.page.audience();
		boolean thisPort = line.portless() || item.port() == 0 || item.port() == here.port();
		// A site that is tried on another port still says 70.
		if (!StringUtils.trimTrailingCharacter(item.host(), '.').equalsIgnoreCase(here.host())
				|| !(thisPort || item.port() == 70)) {
			return item;
		}
		return onThisServer(item, namesNeighbour(selector) ? absolute(selector) : selector, thisPort ? "" : item.host(),
				thisPort ? 0 : item.port());
	}

	/**
	 * A name that a client would mangle is spelled as in a listing, and any other
	 * selector stays as written.
	 */
	private MenuItem onThisServer(MenuItem item, String selector, String host, int port) {
		boolean ascii = selector.chars().allMatch((c) -> c < 0x80);
		Target target = (!ascii || FRAGILE.matcher(selector).find() || GemtextSyntax.isName(selector)
				|| item.type().equals(ItemType.HTML)) ? locate(selector) : null;
		boolean respell = target != null && target.query() == null && target.path().isOpen()
				&& target.kind() != Target.Kind.STATUS && target.kind() != Target.Kind.INDEX
				&& (!ascii || target.path()
					.entries()
					.stream()
					.skip(1)
					.anyMatch((entry) -> FRAGILE.matcher(entry.name()).find()));
		// Gemtext goes out either as text or as a menu, and a link of the other type
		// would show nonsense.
		boolean page = (GemtextSyntax.isName(selector) && "01".indexOf(item.type().code()) >= 0)
				|| (target != null && target.kind() == Target.Kind.HTML);
		ItemType type = (page && target != null && target.opens() && target.answer() == null) ? target.type()
				: item.type();
		return with(item, type, (respell && target != null) ? spelled(target, selector) : selector, host, port);
	}

	/** Whether a map's selector is relative, and to something that is there. */
	public boolean namesNeighbour(String selector) {
		Target target = (selector.isEmpty() || selector.startsWith("/")) ? null : locate(absolute(selector));
		return target != null && target.opens();
	}

	private String absolute(String selector) {
		return selector.startsWith("/") ? selector
				: (selector.isEmpty() ? this.page.mount() + "/" : this.page.resolve(selector));
	}

	private static MenuItem with(MenuItem item, ItemType type, String selector, String host, int port) {
		return new MenuItem(type, item.label(), selector, host, port, item.mark());
	}

	/** What a link was written for. */
	public enum Syntax {

		/** A gophermap's item. */
		MAP,

		/** A URL that leads where it says, as in gemtext. */
		URL,

		/** A URL in a blog's post, whose web site has other paths than its files. */
		POST

	}

}
