package io.goma.internal.site.serving;

import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Path;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;

import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.SearchSource;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.site.Site;
import io.goma.internal.site.Walk;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.ReadingListener;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.settings.ServerFacts;
import io.goma.internal.site.settings.SiteOptions;
import io.goma.internal.site.settings.SiteSettings;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.SingletonSupplier;

/** Answers requests from a site, through a cache. */
public final class SiteResource implements ResourceFactory {

	private volatile PageCache cache;

	private final SiteOptions options;

	private final boolean hasUsers;

	private volatile Site site;

	public SiteResource(SiteSettings settings) {
		this.site = Site.open(settings);
		this.options = settings.options();
		this.hasUsers = this.site.resolver().userDirectories() != null;
		this.cache = new PageCache(this.options.cacheBytes());
	}

	public Site site() {
		return this.site;
	}

	/**
	 * Tells the site of the application that it is a bean of, before any request comes.
	 */
	public void serveBeside(ServerFacts server) {
		this.site = new Site(this.site.settings().beside(server));
	}

	/** Keeps its pages within the memory of another, before any request comes. */
	public void shareCacheOf(SiteResource other) {
		this.cache = other.cache.forAnotherSite();
	}

	/** A source of what a visitor can reach. */
	public SearchSource searchSource(String mount) {
		Supplier<Walk> walk = SingletonSupplier.of(() -> this.site.walk(mount));
		return () -> walk.get().documents();
	}

	@Override
	public @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		// Attributes come with the abstract, which is read from the disk when asked for.
		if (request.method() == Method.HEAD) {
			return null;
		}
		SiteAddress address = SiteAddress.of(request, this.options);
		Served served = this.cache.peek(this.hasUsers ? address.withinAnyUser() : address);
		return (served != null && served.needsNoDisk()) ? served : null;
	}

	@Override
	public ResourceModule init(GopherRequest request) {
		SiteAddress asked = SiteAddress.of(request, this.options);
		Resolver owner = this.site.resolver().owner(asked);
		SiteAddress address = owner.settings().isUsers() ? asked.withinAnyUser() : asked;
		try {
			return owner.read(() -> {
				ResourceModule found = find(owner, address, request);
				// Some clients send the question mark of a name as a tab.
				found = (found == null && request.search().isPresent())
						? find(owner, address.withPath(address.path() + "?" + request.search().get()), request) : found;
				return Objects.requireNonNullElse(found, ResourceModule.missing());
			});
		}
		catch (UncheckedIOException ex) {
			if (ex.getCause() instanceof AccessDeniedException) {
				return StatusModule.FORBIDDEN;
			}
			throw ex;
		}
	}

	private @Nullable ResourceModule find(Resolver owner, SiteAddress address, GopherRequest request) {
		Target target = owner.resolve(address,
				(members) -> request.visitor()
					.filter((visitor) -> members.fingerprints().contains(visitor.fingerprint()))
					.isPresent());
		if (target == null) {
			return null;
		}
		if (target.members() != null) {
			return new NoMemberModule();
		}
		request.requireAccess(target::webSelectors);
		return switch (target.kind()) {
			case REFUSED -> StatusModule.FORBIDDEN;
			case STATUS -> new StatusModule(StatusModule.refusal(Objects.requireNonNull(target.answer()),
					Links.of(target, ReadingListener.SILENT), address.audience()));
			case SCRIPT -> ScriptModules.script(target, request);
			case FILE -> served(target, owner, address);
			// However its selector is spelled, a page is read and kept once.
			default -> page(target, owner, Objects.requireNonNull(address.at(target.address().selector())), request);
		};
	}

	private @Nullable ResourceModule page(Target target, Resolver owner, SiteAddress address, GopherRequest request) {
		if (request.method() == Method.HEAD && !Client.of(request).can(Ability.ASKS_FOR_HEADERS)
				&& target.query() == null && target.kind() != Target.Kind.FEED) {
			return new Summary(target, target.entry().modified(), Summary.languagesOf(target), () -> owner.read(() -> {
				Served served = served(target, owner, address);
				if (served == null) {
					throw new ResourceNotFoundException("The page has gone");
				}
				return served.content();
			}));
		}
		Served served = served(target, owner, address);
		return (served != null && served.scripted()) ? ScriptModules.menu(served, target, request)
				: ((target.query() == null) ? served : null);
	}

	/** The cache answers everyone, so it holds nothing that is for members. */
	private @Nullable Served served(Target target, Resolver owner, SiteAddress address) {
		Set<Path> passed = target.site().settings().admittedBy();
		return passed.isEmpty() ? this.cache.get(owner, address)
				: owner.changes().<@Nullable Served>isolated(() -> Loader.load(owner.admittedBy(passed), address));
	}

	@Override
	public String toString() {
		return this.site.toString();
	}

}
