package io.goma.internal.site.export;

import java.net.InetSocketAddress;
import java.net.URI;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.page.writer.Destinations;
import io.goma.internal.site.Mounts;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.GeminiHeader;
import io.goma.internal.site.rules.Members;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/**
 * Says where each link leads among the exported files, and so learns what is to be
 * written. For one thread.
 */
final class ExportedLinks implements Destinations {

	private static final int MAX_FILES = 300_000;

	/** What has a path, and is yet to be written. */
	final Deque<Planned> waiting = new ArrayDeque<>();

	final ExportNames names;

	/** By every spelling of a selector that has been met. */
	private final Map<String, Optional<String>> paths = new HashMap<>();

	private final Mounts mounts;

	private final SiteAddress.Audience audience;

	private final ExportFormat format;

	private final URI home;

	private final String base;

	private final Findings findings;

	/** The file whose links are being written, as its keeper knows it. */
	String page = "";

	private int planned;

	ExportedLinks(Mounts mounts, SiteAddress.Audience audience, ExportFormat format, URI home, Findings findings) {
		this.mounts = mounts;
		this.audience = audience;
		this.format = format;
		this.home = home;
		this.base = SiteAddress.normalMount(PercentEncoding.URL.encode(Objects.toString(home.getRawPath(), ""))) + "/";
		this.findings = findings;
		this.names = new ExportNames(format);
		if (mounts.at("/", audience).isEmpty()) {
			this.paths.put("/", Optional.of(""));
		}
	}

	/** An item as the other server must offer it, or null if it leads to no file. */
	@Nullable MenuItem item(MenuItem item) {
		if (!this.audience.isHere(item)) {
			return (item.host().isEmpty() && !Urls.isUrlSelector(item.selector())) ? new MenuItem(item.type(),
					item.label(), item.selector(), this.audience.host(), item.port(), item.mark()) : item;
		}
		if (item.type().equals(ItemType.SEARCH)) {
			this.findings.add(item.selector(), 0,
					Problem.leftOut("left out: a search or a prompt needs a server", Export.SERVE));
			return null;
		}
		return path(item.selector().startsWith("/") ? item.selector() : "/" + item.selector())
			.map((path) -> new MenuItem((path.isEmpty() || path.endsWith("/")) ? ItemType.MENU : item.type(),
					item.label(), this.base + path))
			.orElse(null);
	}

	@Override
	public @Nullable String url(MenuItem item) {
		MenuItem exported = item(item);
		return (exported == null) ? null : (this.audience.isHere(item) ? exported.selector()
				: ItemUrls.url(exported, InetSocketAddress.createUnresolved("", 70)));
	}

	boolean hasHost() {
		return this.home.getRawAuthority() != null;
	}

	/** The same for a feed, which is read elsewhere. */
	@Nullable String wholeUrl(MenuItem item) {
		String url = url(item);
		if (url == null || !url.startsWith("/")) {
			return url;
		}
		return (hasHost() ? this.home.getScheme() + "://" + this.home.getRawAuthority() : "")
				+ ((this.format == ExportFormat.GOPHER) ? "/" + Objects.requireNonNull(item(item)).type().code() : "")
				+ url;
	}

	/** The path for a selector, which ends in a slash if it is a page's. */
	Optional<String> path(String selector) {
		Optional<String> path = this.paths.get(selector);
		if (path == null) {
			path = plan(selector);
			this.paths.put(selector, path);
		}
		return path;
	}

	private Optional<String> plan(String selector) {
		Resolver site = this.mounts.at(selector, this.audience).map((mount) -> mount.site().resolver()).orElse(null);
		Target target = (site != null) ? site.<@Nullable Target>read(() -> this.mounts.resolve(selector, this.audience))
				: null;
		if (target == null && selector.contains("?")) {
			return path(selector.substring(0, selector.indexOf('?')));
		}
		if (target == null || !target.opens()) {
			if (target == null || !Members.CLOSED.equals(target.answer())) {
				this.findings.add(this.page, 0, Problem.brokenLink(selector));
			}
			return Optional.empty();
		}
		GeminiHeader answer = target.answer();
		if (target.kind() == Target.Kind.SCRIPT || (answer != null && answer.status() / 10 != 3)) {
			this.findings.add(target.entry().label(), 0, Export.SCRIPT);
			return Optional.empty();
		}
		String own = target.site()
			.read(() -> (answer != null || target.kind() == Target.Kind.FEED) ? target.address().selector()
					: target.item("").selector());
		// A page is planned under the one spelling of its selector.
		Target whole = own.equals(selector) ? target : Objects.requireNonNullElse(
				target.site().<@Nullable Target>read(() -> this.mounts.resolve(own, this.audience)), target);
		String key = (own.length() > 1) ? StringUtils.trimTrailingCharacter(own, '/') : own;
		return this.paths.computeIfAbsent(key, (absent) -> Optional.of(whole.site().read(() -> name(whole, key))));
	}

	private String name(Target target, String selector) {
		Assert.state(++this.planned <= MAX_FILES, "An export is limited to " + MAX_FILES + " pages and files");
		boolean page = this.format.makesPageOf(target)
				|| (target.kind() == Target.Kind.FILE && target.path().last().isDirectory());
		// Gemini's servers know gemtext by one extension.
		boolean misnamed = this.format == ExportFormat.GEMINI && target.kind() == Target.Kind.FILE
				&& GemtextSyntax.isType(target.entry().media()) && !selector.endsWith(".gmi");
		String path = page ? this.names.folder(selector) : this.names.file(selector + (misnamed ? ".gmi" : ""));
		this.waiting.add(new Planned(target, page ? path + this.format.index : path));
		return path;
	}

	/** What is to be written, and the path of its file. */
	record Planned(Target target, String file) {

	}

}
