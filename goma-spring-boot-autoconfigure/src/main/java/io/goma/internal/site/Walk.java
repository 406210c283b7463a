package io.goma.internal.site;

import java.io.UncheckedIOException;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.Spliterator;
import java.util.Spliterators;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Consumer;
import java.util.stream.Stream;
import java.util.stream.StreamSupport;

import io.goma.RefusalException;
import io.goma.SearchSource;
import io.goma.internal.site.disk.Memo;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.rules.SiteTree;
import io.goma.internal.site.settings.ServerFacts;
import io.goma.internal.text.Glob;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Goes where a visitor can go from the homes of some sites, by links and listings. It
 * leaves out what crawlers are asked to. A second walk reads only the pages that have
 * changed.
 */
public final class Walk {

	private static final int MAX_SELECTORS = 300_000;

	/** So that one user's files cannot crowd the others' out. */
	private static final int MAX_FROM_ONE_USER = 10_000;

	private final Map<String, Memo<@Nullable Visit>> visited = new ConcurrentHashMap<>();

	private final Mounts mounts;

	public Walk(Mounts mounts) {
		this.mounts = mounts;
	}

	/** What a search can find. Each page is read when the stream comes to it. */
	public Stream<SearchSource.Document> documents() {
		return visits().flatMap((visit) -> Stream.ofNullable(visit.document()));
	}

	public Stream<Visit> visits() {
		Set<String> seen = new LinkedHashSet<>(this.mounts.all()
			.stream()
			.map((mount) -> mount.selector().isEmpty() ? "/" : mount.selector())
			.toList());
		Deque<String> waiting = new ArrayDeque<>(seen);
		Map<String, Integer> byUser = new HashMap<>();
		// A keeper who closes a whole site to crawlers, and offers a search of it, means
		// that search to work.
		List<String> closed = this.mounts.all()
			.stream()
			.flatMap(Walk::disallowed)
			.filter((path) -> seen.stream().noneMatch((home) -> isUnder(home + "/", path)))
			.toList();
		return StreamSupport.stream(new Spliterators.AbstractSpliterator<Visit>(Long.MAX_VALUE, Spliterator.ORDERED) {

			@Override
			public boolean tryAdvance(Consumer<? super Visit> next) {
				for (String selector = waiting.poll(); selector != null; selector = waiting.poll()) {
					String asked = selector;
					Visit visit = closed.stream().anyMatch((path) -> isUnder(asked + "/", path) || isUnder(asked, path))
							? null : visit(selector);
					if (visit != null) {
						visit.links()
							.stream()
							.filter((link) -> seen.size() < MAX_SELECTORS && !seen.contains(link))
							.filter((link) -> visit.user() == null
									|| byUser.merge(visit.user(), 1, Integer::sum) <= MAX_FROM_ONE_USER)
							.filter(seen::add)
							.forEach(waiting::add);
						next.accept(visit);
						return true;
					}
				}
				Walk.this.visited.keySet().retainAll(seen);
				return false;
			}

		}, false);
	}

	private static Stream<String> disallowed(Mounts.Mount mount) {
		Resolver site = mount.site().resolver();
		List<String> own = site.read(() -> {
			SiteTree tree = mount.selector().isEmpty() ? site.tree() : null;
			return (tree != null) ? RobotsFile.disallowed(tree, "*", "indexer") : List.<String>of();
		});
		return Stream.concat(site.settings().server().disallowed().stream(), own.stream())
			.filter(StringUtils::hasText)
			.map((path) -> PercentEncoding.decode(path.startsWith("/") ? path : "/" + path));
	}

	private static boolean isUnder(String selector, String path) {
		String decoded = PercentEncoding.decode(selector);
		return (path.contains("*") || path.endsWith("$"))
				? Glob.matchesText(path.endsWith("$") ? path.substring(0, path.length() - 1) : path + "*", decoded)
				: decoded.startsWith(path);
	}

	private @Nullable Visit visit(String selector) {
		ServerFacts server = this.mounts.all().get(0).site().settings().server();
		SiteAddress.Audience audience = SiteAddress.Audience.plainest(server.host(), server.port());
		Mounts.Mount mount = this.mounts.at(selector, audience).orElse(null);
		if (mount == null) {
			return null;
		}
		Resolver site = mount.site().resolver();
		try {
			return site.<@Nullable Visit>read(() -> this.visited
				.computeIfAbsent(selector, (absent) -> new Memo<@Nullable Visit>(site.changes(), () -> Visit
					.of(site.resolveEverywhere(Objects.requireNonNull(mount.home(audience).at(selector))), selector)))
				.get());
		}
		catch (UncheckedIOException | RefusalException ex) {
			// A visitor would not get it just now either.
			return null;
		}
	}

}
