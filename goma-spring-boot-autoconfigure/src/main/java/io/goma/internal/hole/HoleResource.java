package io.goma.internal.hole;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.Protocol;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import org.jspecify.annotations.Nullable;

/** Answers requests from a hole, through a cache. */
public final class HoleResource implements ResourceFactory {

	private final Hole hole;

	private final HoleOptions options;

	private final Findings findings = new Findings.Logged();

	private final SnapshotCache cache;

	public HoleResource(Path root, HoleOptions options, long cacheBytes) {
		this.hole = new Hole(root, options);
		this.options = options;

		this.cache = new SnapshotCache(cacheBytes);
	}

	@Override
	public @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		// Attributes come with the abstract, which is read from the disk when asked for.
		if (request.method() == Method.HEAD) {
			return null;
		}
		HoleAddress address = HoleAddress.of(request, this.options);
		String user = (this.options.users() != null) ? address.user() : null;
		return this.cache.fresh((user != null) ? address.withinUser(user) : address);
	}

	@Override
	public ResourceModule init(GopherRequest request) throws IOException {
		HoleAddress address = HoleAddress.of(request, this.options);
		UserDirectories users = this.options.users();
		String user = (users != null) ? address.user() : null;
		ConfinedAccess access = (users != null && user != null) ? users.find(user) : null;
		if (users == null || user == null || access == null) {
			return find(this.hole, address, request);
		}
		ResourceModule module = users.reading(user,
				() -> find(new Hole(user, access, this.options), address.withinUser(user), request));
		return module.equals(ResourceModule.missing()) ? module : new UserModule(module, users, user);
	}

	private ResourceModule find(Hole hole, HoleAddress address, GopherRequest request) throws IOException {
		SnapshotLoader loader = new SnapshotLoader(hole, this.findings);
		if (request.method() == Method.HEAD && request.protocol() == Protocol.GOPHER_PLUS) {
			List<HoleEntry> way = loader.follow(address);
			if (way != null && way.get(way.size() - 1).isDirectory()) {
				return new DirectorySummary(hole, way.get(way.size() - 1), () -> this.cache.get(address, loader));
			}
		}
		Snapshot snapshot = this.cache.get(address, loader);
		if (snapshot == null && request.search().isPresent()) {
			// Some clients send the question mark of a name as a tab.
			snapshot = this.cache.get(address.withPath(address.path() + "?" + request.search().get()), loader);
		}
		return (snapshot != null) ? snapshot : ResourceModule.missing();
	}

	public List<String> check(String mount) throws IOException {
		return new LinkCheck(this.hole, HoleAddress.normalMount(mount)).run();
	}

	@Override
	public String toString() {
		return this.hole.toString();
	}

}
