package io.goma.autoconfigure;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.ResourceFactory;
import io.goma.SearchSource;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.internal.client.Client;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.flow.AddressRules;
import io.goma.internal.flow.FailureResolver;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.flow.FlowRun;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.SummaryRequest;
import io.goma.internal.flow.VirtualHost;
import io.goma.internal.flow.VirtualHosts;
import io.goma.internal.search.SearchResource;
import io.goma.internal.site.Mounts;
import io.goma.internal.site.Walk;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

import org.springframework.context.ApplicationContext;
import org.springframework.util.function.SingletonSupplier;

/**
 * Builds the search that {@code goma.search} describes, over the application's holes,
 * phlogs and other sources.
 */
final class SearchFactory {

	private final GomaProperties properties;

	private final ApplicationContext context;

	private final Supplier<DispatchTable> table;

	private final Supplier<FlowEngine> engine;

	SearchFactory(GomaProperties properties, ApplicationContext context) {
		this.properties = properties;
		this.context = context;
		this.table = SingletonSupplier.of(() -> context.getBean(DispatchTable.class));
		this.engine = SingletonSupplier.of(() -> {
			FlowEngine engine = new FlowEngine((selector) -> Optional.empty(),
					context.getBeanProvider(GopherInterceptor.class).orderedStream().toList(), FailureResolver.NONE,
					context.getBean(ApplicationConversions.class), null, false);
			context.getBeanProvider(AddressRules.class).ifAvailable(engine::guard);
			return engine;
		});
	}

	SearchResource create() {
		OptionalLibrary.require("goma.search.enabled", OptionalLibrary.LUCENE);
		return new SearchResource(this.properties.search().selector(), this::sources, this::isFetchable);
	}

	private List<SearchSource> sources() {
		Mounts mounts = new Mounts(Stream
			.concat(mount(GomaAutoConfiguration.PHLOG_BEAN, this.properties.phlog().selector()),
					mount(GomaAutoConfiguration.FILES_BEAN, this.properties.files().selector()))
			.toList());
		Walk walk = new Walk(mounts);
		// A file whose selector another route takes cannot be fetched.
		List<SearchSource> sources = new ArrayList<>(List.of(() -> walk.documents()
			.filter((document) -> SitePostProcessor.siteOf(resourceOf(document.item())) != null)));
		this.context.getBeanProvider(SearchSource.class).orderedStream().forEach(sources::add);
		return sources;
	}

	private Stream<Mounts.Mount> mount(String bean, String selector) {
		return Stream
			.ofNullable(SitePostProcessor.siteOf(this.context.containsBean(bean) ? this.context.getBean(bean) : null))
			.map((files) -> new Mounts.Mount(selector, files.site()));
	}

	/** A file whose selector another route takes cannot be fetched. */

	private @Nullable ResourceFactory resourceOf(MenuItem item) {
		return item.isLocal()
				? this.table.get().match(item.selector()).map((match) -> match.route().resource()).orElse(null) : null;
	}

	/**
	 * Asks for a file through the interceptors, with no credentials, since one of them
	 * may guard it. Of anything else, only the rules for its address are asked.
	 */
	private boolean isFetchable(MenuItem item, GopherRequest search) {
		if (!item.isLocal()) {
			return true;
		}
		Peer stranger = new Peer(search.remoteAddress(),
				new VirtualHosts(List.of(new VirtualHost(null, List.of(), this.table.get(), null))),
				search.serverAddress().getHostString(), search.serverAddress().getPort(), search.isSecure(), null);
		FlowRun run = this.engine.get().begin(new SummaryRequest(Client.plainest(), item.selector()), stranger);
		Route route = run.route();
		return (route == null || SitePostProcessor.siteOf(route.resource()) == null) ? run.isAdmitted()
				: run.run(Thread.currentThread()::isInterrupted).outcome() == Outcome.OK;
	}

}
