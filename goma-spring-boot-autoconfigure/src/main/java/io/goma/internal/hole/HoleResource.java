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

	private final SnapshotLoader loader;

	private final SnapshotCache cache;

	public HoleResource(Path root, HoleOptions options, long cacheBytes) {
		this.hole = new Hole(root, options);
		this.options = options;
		this.loader = new SnapshotLoader(this.hole, new Findings.Logged());
		this.cache = new SnapshotCache(cacheBytes);
	}

	@Override
	public @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		// Attributes come with the abstract, which is read from the disk when asked for.
		return (request.method() != Method.HEAD) ? this.cache.fresh(HoleAddress.of(request, this.options)) : null;
	}

	@Override
	public ResourceModule init(GopherRequest request) throws IOException {
		HoleAddress address = HoleAddress.of(request, this.options);
		if (request.method() == Method.HEAD && request.protocol() == Protocol.GOPHER_PLUS) {
			List<HoleEntry> way = this.loader.follow(address);
			if (way != null && way.get(way.size() - 1).isDirectory()) {
				return new DirectorySummary(this.hole, way.get(way.size() - 1),
						() -> this.cache.get(address, this.loader));
			}
		}
		Snapshot snapshot = this.cache.get(address, this.loader);
		if (snapshot == null && request.search().isPresent()) {
			// Some clients send the question mark of a name as a tab.
			snapshot = this.cache.get(address.withPath(address.path() + "?" + request.search().get()), this.loader);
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
