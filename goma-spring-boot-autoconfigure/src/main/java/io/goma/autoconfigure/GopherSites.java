package io.goma.autoconfigure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

import io.goma.Menu;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.search.SearchResource;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.serving.SiteResource;
import io.goma.internal.text.Urls;
import io.goma.server.GopherServer;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * The bean that holds the sites of an application: the one that {@code goma.files} and
 * {@code goma.phlog} describe, and those under {@code goma.sites}. The application's own
 * routes belong to the first.
 *
 * <pre class="code">
 * for (GopherSite site : sites.all()) {
 *     assertThat(site.check().run()).isEmpty();
 * }
 * </pre>
 *
 * @since 0.4.0
 */
public final class GopherSites {

	/** Those under {@code goma.sites}, which are no beans. */
	final List<SearchResource> searches = new ArrayList<>();

	private final List<GopherSite> all = new ArrayList<>();

	/** So that a hundred sites take no more memory for their pages than one. */
	private final Map<DataSize, SiteResource> caches = new HashMap<>();

	private final ApplicationContext context;

	GopherSites(GomaProperties properties, DispatchTable application, ApplicationContext context) {
		this.context = context;
		DirectoryResource files = bean(GomaAutoConfiguration.FILES_BEAN, DirectoryResource.class);
		PhlogResource phlog = bean(GomaAutoConfiguration.PHLOG_BEAN, PhlogResource.class);
		Set<Path> roots = SiteFacts.rootsOf(properties);
		Stream.of(files, phlog)
			.map(SitePostProcessor::siteOf)
			.filter(Objects::nonNull)
			.forEach((main) -> this.caches.putIfAbsent(properties.files().cacheSize(), main));
		// The search outside goma.sites is the main site's.
		List<Route> own = application.routes()
			.stream()
			.filter((route) -> !(route.resource() instanceof SearchResource))
			.toList();
		for (SiteDefinition site : SiteDefinitions.of(properties, context.getEnvironment(),
				files != null || phlog != null)) {
			boolean first = this.all.isEmpty();
			SiteDefinitions.require(properties.sites().isEmpty() || site.roots().findAny().isPresent() || (first && !own
				.isEmpty()), "The site " + site.host() + " has nothing to serve.", site.isMain()
						? "Set goma.files.root, or give --host or goma.server.advertised-host the host of one of the sites."
						: "Set " + site.prefix() + ".files.root or " + site.prefix() + ".phlog.root.");
			this.all.add(site.isMain() ? new GopherSite(site, application, true, files, phlog)
					: build(new SiteFacts(site, roots, context.getBean(SitePostProcessor.class).ownFiles.get()),
							first ? own : List.of()));
		}
	}

	/** Returns every site. The first is the one that plain Gopher gets. */
	public List<GopherSite> all() {
		return List.copyOf(this.all);
	}

	/** A site that no client can ask for is a mistake. */
	void requireReachable(List<GopherServer> servers) {
		List<String> urls = servers.stream().flatMap((server) -> server.urls().stream()).toList();
		for (GopherSite site : this.all) {
			String start = "://" + Urls.authority(site.host().orElse(""), 0).replaceFirst(":0$", ":");
			SiteDefinitions.require(site.first || urls.stream().anyMatch((url) -> url.contains(start)),
					"No client can reach the site " + site.host().orElse("") + ", since plain Gopher names no host.",
					"Turn on HTTP or Gemini, or set " + site.definition.prefix() + ".port.");
		}
	}

	private <T> @Nullable T bean(String name, Class<T> type) {
		Object bean = this.context.containsBean(name) ? this.context.getBean(name) : null;
		return type.isInstance(bean) ? type.cast(bean) : null;
	}

	private GopherSite build(SiteFacts facts, List<Route> application) {
		SiteDefinition site = facts.site();
		GomaProperties properties = site.properties();
		int index = this.all.size();
		// A selector comes before those that it lies below.
		Map<String, ResourceFactory> parts = new TreeMap<>(Comparator.reverseOrder());
		BiConsumer<String, ResourceFactory> mount = (selector, part) -> SiteDefinitions.require(
				parts.put(SiteAddress.normalMount(selector), part) == null,
				"Two parts of the site " + site.host() + " are at " + selector + ".",
				"Give " + site.prefix() + ".phlog.selector or " + site.prefix() + ".search.selector another value.");
		PhlogResource phlog = StringUtils.hasText(properties.phlog().root()) ? HoleFactory.phlog(site) : null;
		DirectoryResource files = StringUtils.hasText(properties.files().root())
				? HoleFactory.files(site, Stream.ofNullable(phlog).toList()) : null;
		if (phlog != null) {
			introduce(phlog.site(), facts, false);
			mount.accept(properties.phlog().selector(), phlog);
		}
		if (files != null) {
			introduce(files.site(), facts, true);
			mount.accept(properties.files().selector(), files);
		}
		if (properties.search().enabled()) {
			SearchResource search = new SearchFactory(() -> this.all.get(index), this.context)
				.create(properties.search().selector());
			this.searches.add(search);
			mount.accept(properties.search().selector(), search);
		}
		List<Route> routes = new ArrayList<>(application);
		parts.forEach((selector, part) -> routes.add(Route.of(selector + "/*", part)));
		if (files == null && phlog != null && !parts.containsKey("") && application.isEmpty()) {
			Menu home = Menu.builder().items(facts.offers(true)).build();
			ResourceModule page = (request) -> home;
			routes.add(Route.of("/", page).withNonBlocking(true));
		}
		DispatchTable.Builder table = DispatchTable.builder();
		routes.forEach(table::route);
		return new GopherSite(site, table.build(), index == 0, files, phlog);
	}

	private void introduce(SiteResource part, SiteFacts facts, boolean files) {
		part.serveBeside(facts.with(facts.offers(files)));
		part.shareCacheOf(this.caches.computeIfAbsent(facts.site().properties().files().cacheSize(), (size) -> part));
	}

}
