package io.goma.internal.hole.serving;

import java.io.IOException;
import java.nio.file.FileSystems;
import java.nio.file.Path;
import java.util.List;

import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.hole.UserDirectories;
import io.goma.internal.hole.disk.ConfinedAccess;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/** Answers requests from a hole, through a cache. */
public final class HoleResource implements ResourceFactory {

	private final Hole hole;

	private final HoleOptions options;

	private final Findings findings = new Findings.Logged();

	private final EntryCache cache;

	private final @Nullable Scripts scripts;

	public HoleResource(Path root, HoleOptions options, long cacheBytes) {
		this.hole = new Hole(root, options);
		Assert.isTrue(options.scripts() == null || root.getFileSystem().equals(FileSystems.getDefault()),
				"Scripts need a root that is on disk, not in a jar");
		this.scripts = (options.scripts() != null) ? new Scripts(this.hole, options.scripts(), this.findings) : null;
		this.options = options;

		this.cache = new EntryCache(cacheBytes);
	}

	@Override
	public @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		// Attributes come with the abstract, which is read from the disk when asked for.
		if (request.method() == Method.HEAD) {
			return null;
		}
		HoleAddress address = HoleAddress.of(request, this.options);
		String user = (this.options.users() != null) ? address.user() : null;
		CachedEntry cached = this.cache.fresh((user != null) ? address.withinUser(user) : address);
		if (cached == null || !cached.needsNoDisk()) {
			return null;
		}
		return (this.scripts != null && (cached.scripted() || cached.content() == null)) ? null : cached;
	}

	@Override
	public ResourceModule init(GopherRequest request) throws IOException {
		HoleAddress address = HoleAddress.of(request, this.options);
		UserDirectories users = this.options.users();
		String user = (users != null) ? address.user() : null;
		ConfinedAccess access = (users != null && user != null) ? users.find(user) : null;
		if (users == null || user == null || access == null) {
			ResourceModule found = find(this.hole, address, request);
			return (this.scripts != null) ? orScripts(this.scripts, found, address, request) : found;
		}
		ResourceModule module = users.reading(user,
				() -> find(new Hole(user, access, this.options), address.withinUser(user), request));
		return module.equals(ResourceModule.missing()) ? module : new UserModule(module, users, user);
	}

	/**
	 * Gives scripts their turn where a menu has some, and where no file could be sent.
	 */
	private ResourceModule orScripts(Scripts scripts, ResourceModule found, HoleAddress address, GopherRequest request)
			throws IOException {
		if (found instanceof CachedEntry cached && cached.content() != null) {
			return cached.scripted() ? scripts.menu(cached, address, "", request) : found;
		}
		ResourceModule cgi = scripts.cgi(address, request);
		String[] parts = address.path().split("\\?", 2);
		if (cgi == null && parts.length > 1
				&& find(this.hole, address.withPath(parts[0]), request) instanceof CachedEntry cached
				&& cached.scripted()) {
			return scripts.menu(cached, address.withPath(parts[0]), parts[1], request);
		}
		return (cgi != null) ? cgi : found;
	}

	private ResourceModule find(Hole hole, HoleAddress address, GopherRequest request) throws IOException {
		EntryLoader loader = new EntryLoader(hole, this.findings);
		if (request.method() == Method.HEAD && Client.of(request).can(Ability.ASKS_FOR_ATTRIBUTES)) {
			List<HoleEntry> components = loader.follow(address);
			if (components != null && components.get(components.size() - 1).isDirectory()) {
				return new DirectorySummary(hole, components.get(components.size() - 1),
						() -> this.cache.get(address, loader));
			}
		}
		CachedEntry cached = this.cache.get(address, loader);
		if (cached == null && request.search().isPresent()) {
			// Some clients send the question mark of a name as a tab.
			cached = this.cache.get(address.withPath(address.path() + "?" + request.search().get()), loader);
		}
		if (cached != null) {
			return cached;
		}
		GeminiHeader header = loader.headerOfMissing(address);
		return (header != null) ? new HeaderModule(header, hole, address) : ResourceModule.missing();
	}

	public Hole hole() {
		return this.hole;
	}

	@Override
	public String toString() {
		return this.hole.toString();
	}

}
