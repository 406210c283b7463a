package io.goma.autoconfigure;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;

import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.ResourceFactory;
import io.goma.SearchSource;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.internal.client.Client;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.flow.FailureResolver;
import io.goma.internal.flow.FlowEngine;
import io.goma.internal.flow.Peer;
import io.goma.internal.flow.SummaryRequest;
import io.goma.internal.search.SearchResource;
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
		this.engine = SingletonSupplier.of(() -> new FlowEngine(this.table.get()::match,
				context.getBeanProvider(GopherInterceptor.class).orderedStream().toList(), FailureResolver.NONE,
				context.getBean(ApplicationConversions.class), false));
	}

	SearchResource create() {
		OptionalLibrary.require("goma.search.enabled", OptionalLibrary.LUCENE);
		return new SearchResource(this.properties.search().selector(), this::sources, this::isFetchable);
	}

	private List<SearchSource> sources() {
		List<SearchSource> sources = new ArrayList<>();
		if (bean(GomaAutoConfiguration.PHLOG_BEAN) instanceof PhlogResource phlog) {
			sources.add(routedTo(phlog, phlog.searchSource(this.properties.phlog().selector())));
		}
		if (bean(GomaAutoConfiguration.FILES_BEAN) instanceof DirectoryResource files) {
			sources.add(routedTo(files, files.searchSource(this.properties.files().selector())));
		}
		this.context.getBeanProvider(SearchSource.class).orderedStream().forEach(sources::add);
		return sources;
	}

	private @Nullable Object bean(String name) {
		return this.context.containsBean(name) ? this.context.getBean(name) : null;
	}

	/** A file whose selector another route takes cannot be fetched. */

	private SearchSource routedTo(ResourceFactory resource, SearchSource source) {
		return () -> source.documents().filter((document) -> resource.equals(resourceOf(document.item())));
	}

	private @Nullable ResourceFactory resourceOf(MenuItem item) {
		return item.isLocal()
				? this.table.get().match(item.selector()).map((match) -> match.route().resource()).orElse(null) : null;
	}

	/**
	 * Asks for a file through the interceptors, with no credentials, since one of them
	 * may guard it.
	 */
	private boolean isFetchable(MenuItem item, GopherRequest search) {
		ResourceFactory resource = resourceOf(item);
		if (!(resource instanceof DirectoryResource || resource instanceof PhlogResource)) {
			return true;
		}
		Peer stranger = new Peer(search.remoteAddress(), search.serverAddress().getHostString(),
				search.serverAddress().getPort(), List.of(), search.isSecure());
		return this.engine.get()
			.begin(new SummaryRequest(Client.plainest(), item.selector()), stranger)
			.run(Thread.currentThread()::isInterrupted)
			.outcome() == Outcome.OK;
	}

}
