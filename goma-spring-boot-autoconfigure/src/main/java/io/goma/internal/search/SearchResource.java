package io.goma.internal.search;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BiPredicate;
import java.util.function.Supplier;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.SearchSource;
import io.goma.internal.text.SelectorValues;
import org.apache.lucene.util.IOUtils;
import org.jspecify.annotations.Nullable;

import org.springframework.context.SmartLifecycle;
import org.springframework.util.StringUtils;

/**
 * The search item. Its further pages are at {@code RANK/QUERY} below it, since a link
 * cannot carry search text.
 */
public final class SearchResource implements ResourceModule, SmartLifecycle {

	private static final int PAGE = 20;

	private static final int MAX_RANK = 1000;

	/** How many hits one page may look at, to find those that the visitor may fetch. */
	private static final int MAX_TRIED = 200;

	private static final Pattern FURTHER = Pattern.compile("([0-9]{1,3})/([^/]+)");

	private final String selector;

	private final Supplier<List<SearchSource>> sources;

	private final BiPredicate<MenuItem, GopherRequest> fetchable;

	private volatile @Nullable Indexer indexer;

	public SearchResource(String selector, Supplier<List<SearchSource>> sources,
			BiPredicate<MenuItem, GopherRequest> fetchable) {
		this.selector = selector;
		this.sources = sources;
		this.fetchable = fetchable;
	}

	@Override
	public boolean serviceAvailable(GopherRequest request) {
		return isRunning();
	}

	@Override
	public boolean resourceExists(GopherRequest request) {
		return request.encodedRest().isEmpty() || FURTHER.matcher(request.encodedRest()).matches();
	}

	@Override
	public Content produceContent(GopherRequest request) throws IOException, InterruptedException {
		Matcher further = FURTHER.matcher(request.encodedRest());
		String typed = (further.matches() ? SelectorValues.decode(further.group(2)) : request.search().orElse(""))
			.strip();
		if (typed.length() > SearchTerms.MAX_LENGTH) {
			throw new RefusalException(Reply.saying(Outcome.BAD_REQUEST, "search.long", SearchTerms.MAX_LENGTH));
		}
		SearchTerms terms = SearchTerms.parse(typed);
		Menu.Builder menu = Menu.builder();
		if (terms.wanted().isEmpty()) {
			menu.paragraph(request.messages().get("search.help")).info("");
		}
		else {
			menu.title(request.messages().get("search.title", typed));
			addHits(menu, terms, typed, further.matches() ? Integer.parseInt(further.group(1)) : 0, request);
		}
		return menu.search(request.messages().get("search"), this.selector).build();
	}

	/** No total is shown: it would count what the visitor may not fetch. */
	private void addHits(Menu.Builder menu, SearchTerms terms, String typed, int from, GopherRequest request)
			throws IOException, InterruptedException {
		Indexer indexer = Objects.requireNonNull(this.indexer);
		boolean complete = indexer.catchUp();
		if (!complete) {
			menu.paragraph(request.messages().get("search.incomplete"));
		}
		Set<String> cut = new TreeSet<>();
		Menu.Builder hits = Menu.builder();
		List<Integer> ranks = new ArrayList<>();
		indexer.index.search(terms, from, Math.min(from + MAX_TRIED, MAX_RANK), cut::add, (hit) -> {
			if (this.fetchable.test(hit.item(), request) && ranks.add(hit.rank()) && ranks.size() <= PAGE) {
				hits.item(hit.item());
				Excerpts.of(hit.text(), terms).ifPresent(hits::paragraph);
				hits.info("");
			}
			return ranks.size() <= PAGE;
		});
		cut.forEach(
				(prefix) -> menu.paragraph(request.messages().get("search.prefix", SearchTerms.MAX_EXPANSION, prefix)));
		if (!complete || !cut.isEmpty()) {
			menu.info("");
		}
		menu.include(
				(ranks.isEmpty() ? hits.paragraph(request.messages().get("search.nothing")).info("") : hits).build());
		if (ranks.size() > PAGE) {
			menu.menu(request.messages().get("page.next"), StringUtils.trimTrailingCharacter(this.selector, '/') + "/"
					+ ranks.get(PAGE) + "/" + SelectorValues.encode(typed))
				.info("");
		}
	}

	@Override
	public void start() {
		try {
			this.indexer = new Indexer(this.sources.get());
		}
		catch (IOException ex) {
			throw new UncheckedIOException(
					"The search needs a temporary directory that it can write to. Set java.io.tmpdir.", ex);
		}
	}

	@Override
	public void stop() {
		Indexer stopped = this.indexer;
		this.indexer = null;
		try {
			IOUtils.close(stopped);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	@Override
	public boolean isRunning() {
		return this.indexer != null;
	}

	/** Before the listeners start, and after they have stopped. */
	@Override
	public int getPhase() {
		return DEFAULT_PHASE - 2048;
	}

}
