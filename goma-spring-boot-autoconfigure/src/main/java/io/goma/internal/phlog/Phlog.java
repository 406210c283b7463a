package io.goma.internal.phlog;

import java.io.IOException;
import java.nio.file.Path;
import java.time.Duration;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;
import java.util.concurrent.locks.ReentrantLock;
import java.util.stream.Stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.SearchSource;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.content.Expiry;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.hole.PublicationRule;
import io.goma.internal.hole.check.Site;
import io.goma.internal.hole.serving.HoleDocuments;
import io.goma.internal.hole.serving.HoleResource;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/**
 * Answers with a page of the phlog's making where there is one, and otherwise from its
 * files.
 */
public final class Phlog {

	/** A page is made from a catalog, which may be as old again. */
	private static final Duration PAGE_LIFETIME = Duration.ofMillis(750);

	private final Findings findings = new Findings.Logged();

	private final Path root;

	private final String title;

	private final Drafts drafts;

	private final HoleOptions options;

	private final Hole hole;

	private final HoleResource files;

	private final List<Assets> assets;

	private final Cache<Key, PhlogPage> pages;

	/**
	 * One page is made at a time, which bounds the memory and spares a crowd the same
	 * work.
	 */
	private final ReentrantLock making = new ReentrantLock();

	private final CatalogCache catalogs;

	public Phlog(Path root, List<Path> assets, HoleOptions options, String title, long cacheBytes) {
		this.root = root;
		this.title = title;
		PostHeaders headers = new PostHeaders(root, options.charset(), this.findings);
		this.drafts = new Drafts(headers);
		this.options = options.under(this.drafts);
		this.hole = new Hole(root, this.options);
		this.catalogs = new CatalogCache(this.hole, headers, this.findings);
		this.files = new HoleResource(root, this.options, cacheBytes / 4);
		Assert.isTrue(assets.size() <= Assets.MAX_DIRECTORIES,
				"A phlog is limited to " + Assets.MAX_DIRECTORIES + " directories of assets");
		this.assets = assets.stream()
			.map((directory) -> Assets.of(directory, this.options, cacheBytes / 4 / assets.size()))
			.toList();
		this.pages = Caffeine.newBuilder()
			.maximumWeight(cacheBytes / 4)
			.<Key, PhlogPage>weigher((key, page) -> page.weight() + 2 * key.address().selector().length())
			.executor(Runnable::run)
			.build();
	}

	public @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		Key key = key(request);
		PhlogPage page = fresh(key);
		Catalog last = this.catalogs.last();
		return (page != null || last == null || makes(key.address().path(), last)) ? page
				: this.files.initNonBlocking(request);
	}

	public ResourceModule init(GopherRequest request) throws IOException, InterruptedException {
		Key key = key(request);
		Catalog catalog = this.catalogs.current();
		if (!makes(key.address().path(), catalog)) {
			return file(request, key.address(), catalog);
		}
		Post post = catalog.at(key.address().path());
		if (post != null && this.hole.find(this.hole.root(), this.hole.path(post.file())) == null) {
			return ResourceModule.missing();
		}
		// Many who ask about a post, such as a search, never want its text.
		return (request.method() == Method.HEAD && !Client.of(request).can(Ability.ASKS_FOR_HEADERS) && post != null)
				? new PostSummary(post, this.options.languages(), () -> page(key, catalog, request).content())
				: page(key, catalog, request);
	}

	/** The folder's own files come first, so that none loses its selector. */
	private ResourceModule file(GopherRequest request, HoleAddress address, Catalog catalog) throws IOException {
		ResourceModule found = this.files.init(request);
		for (Assets each : this.assets) {
			found = found.equals(ResourceModule.missing()) ? each.init(request) : found;
		}
		Post aliased = found.equals(ResourceModule.missing()) ? catalog.names().stated(address.path()) : null;
		if (aliased != null) {
			MenuItem item = aliased.item(address);
			throw new RefusalException(
					Reply.moved((address.audience().followsUrls() ? ItemUrls.decoded(item) : item).selector()));
		}
		return found;
	}

	private Key key(GopherRequest request) {
		HoleAddress address = HoleAddress.of(request, this.options);
		List<String> pieces = address.path().contains("/") || address.path().equals(".")
				? HoleAddress.pieces(address.path()) : null;
		return new Key((pieces != null) ? address.withPath(String.join("/", pieces)) : address, request.isSecure());
	}

	private static boolean makes(String path, Catalog catalog) {
		Post post = catalog.at(path);
		return (post != null) ? post.kind().isPage() : IndexPages.claims(path, catalog);
	}

	private @Nullable PhlogPage fresh(Key key) {
		PhlogPage page = this.pages.getIfPresent(key);
		return (page != null && !page.expiry().isPast()) ? page : null;
	}

	private PhlogPage page(Key key, Catalog catalog, GopherRequest request) throws IOException, InterruptedException {
		this.making.lockInterruptibly();
		try {
			PhlogPage page = fresh(key);
			if (page == null) {
				Expiry expiry = Expiry.after(PAGE_LIFETIME);
				Post post = catalog.at(key.address().path());
				page = PhlogPage.of(make(key.address(), post,
						new IndexPages(catalog, key.address().withPath(""), this.title), request), post,
						this.options.languages(), expiry);
				this.pages.put(key, page);
			}
			return page;
		}
		finally {
			this.making.unlock();
		}
	}

	private Content make(HoleAddress address, @Nullable Post post, IndexPages index, GopherRequest request)
			throws IOException {
		if (post != null) {
			return new PostPages(this.hole, this.assets, index, this.findings).page(post);
		}
		List<Post> fed = IndexPages.fed(address.path(), index.catalog());
		if (fed != null) {
			return AtomFeed.of(new PostPages(this.hole, this.assets, index, this.findings), fed,
					IndexPages.feedsTag(address.path()), request);
		}
		if (!address.path().isEmpty()) {
			return index.list(address.path());
		}
		return index.index(new PostPages(this.hole, this.assets, index, this.findings).head());
	}

	public Stream<SearchSource.Document> documents(String mount) throws IOException, InterruptedException {
		Catalog catalog = this.catalogs.current();
		HoleDocuments files = new HoleDocuments(this.hole, mount);
		HoleAddress phlog = HoleAddress.root(mount);
		Stream<SearchSource.Document> head = files.of(this.hole.root())
			.map((root) -> new SearchSource.Document(new IndexPages(catalog, phlog, this.title).home(), root.version(),
					root.text()));
		return Stream.concat(
				Stream.concat(head,
						catalog.posts.stream().flatMap((post) -> PostDocuments.of(post, this.hole, phlog, files))),
				catalog.others.stream().flatMap(files::of));
	}

	public Site.Part part(String mount) throws IOException {
		return new PhlogPart(this.root, this.assets, this.options, mount);
	}

	public PublicationRule publicationRule() {
		return this.drafts;
	}

	@Override
	public String toString() {
		return this.hole.toString();
	}

	/** The address and TLS together give the scheme of a feed's links. */
	private record Key(HoleAddress address, boolean secure) {

	}

	private record PostSummary(Post post, List<Locale> languages, Callable<Content> page) implements ResourceModule {

		@Override
		public List<Locale> contentLanguages(GopherRequest request) {
			return this.languages;
		}

		@Override
		public Instant lastModified(GopherRequest request) {
			return this.post.file().modified();
		}

		@Override
		public Content produceContent(GopherRequest request) throws Exception {
			return this.page.call();
		}

		@Override
		public @Nullable String description(GopherRequest request) {
			return this.post.header().description();
		}

	}

}
