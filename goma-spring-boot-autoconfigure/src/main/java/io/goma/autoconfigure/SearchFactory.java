package io.goma.autoconfigure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;

import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.ResourceFactory;
import io.goma.SearchSource;
import io.goma.dispatch.Route;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.flow.AddressRules;
import io.goma.internal.flow.FailureResolver;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.flow.FlowRun;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.SummaryRequest;
import io.goma.internal.flow.VirtualHost;
import io.goma.internal.flow.VirtualHosts;
import io.goma.internal.search.SearchResource;
import io.goma.internal.site.Walk;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * Builds the search that {@code goma.search} describes, over one site's files and phlog.
 * The first site's also has the application's other sources.
 */
final class SearchFactory {

	private final ApplicationContext context;

	private final Supplier<GopherSite> site;

	private final Supplier<VirtualHosts> host;

	private final Supplier<FlowEngine> engine;

	SearchFactory(Supplier<GopherSite> site, ApplicationContext context) {
		this.context = context;
		this.site = site;
		this.host = SingletonSupplier
			.of(() -> new VirtualHosts(List.of(new VirtualHost(null, List.of(), site.get().routes, null))));
		this.engine = SingletonSupplier.of(() -> {
			FlowEngine engine = new FlowEngine((selector) -> Optional.empty(),
					context.getBeanProvider(GopherInterceptor.class).orderedStream().toList(), FailureResolver.NONE,
					context.getBean(ApplicationConversions.class), null, false);
			context.getBeanProvider(AddressRules.class).ifAvailable(engine::guard);
			return engine;
		});
	}

	SearchResource create(String selector) {
		OptionalLibrary.require("goma.search.enabled", OptionalLibrary.LUCENE);
		return new SearchResource(selector, this::sources, this::isFetchable);
	}

	private List<SearchSource> sources() {
		GopherSite site = this.site.get();
		Walk walk = new Walk(site.mounts());
		List<SearchSource> sources = new ArrayList<>(List.of(() -> walk.documents()
			.filter((document) -> SitePostProcessor.siteOf(resourceOf(document.item())) != null)));
		if (site.first) {
			this.context.getBeanProvider(SearchSource.class).orderedStream().forEach(sources::add);
		}
		return sources;
	}

	/** A file whose selector another route takes cannot be fetched. */
	private @Nullable ResourceFactory resourceOf(MenuItem item) {
		return item.isLocal() ? this.host.get()
			.first()
			.routes()
			.match(item.selector())
			.map((match) -> match.route().resource())
			.orElse(null) : null;
	}

	/**
	 * Asks for a file through the interceptors, with no credentials, since one of them
	 * may guard it. Of anything else, only the rules for its address are asked.
	 */
	private boolean isFetchable(MenuItem item, GopherRequest search) {
		if (!item.isLocal()) {
			return true;
		}
		Peer stranger = new Peer(search.remoteAddress(), this.host.get(), search.serverAddress().getHostString(),
				search.serverAddress().getPort(), search.isSecure(), null);
		// A user may have other files for the visitor's protocol, in which a directory
		// has a closing slash.
		Client client = item.selector().contains("/~") ? Client.of(search) : Client.plainest();
		boolean byUrl = client.can(Ability.FOLLOWS_URLS);
		FlowRun run = this.engine.get()
			.begin(new SummaryRequest(client, byUrl ? Urls.decoded(item.selector()) : item.selector()), stranger);
		Route route = run.route();
		if (route == null || SitePostProcessor.siteOf(route.resource()) == null) {
			return run.isAdmitted();
		}
		Outcome outcome = run.run(Thread.currentThread()::isInterrupted).outcome();
		return outcome == Outcome.OK || (byUrl && outcome == Outcome.MOVED);
	}

}
