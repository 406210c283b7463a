package io.goma.internal.site.check;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.files.Finding;
import io.goma.internal.site.Mounts;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.Entry;
import org.jspecify.annotations.Nullable;

/**
 * One check of a server's sites. It reads them afresh, so that it hears all that the
 * rules have to say.
 */
public final class Inspection {

	private static final Set<String> GENERATED = Set.of("/caps.txt", "/robots.txt");

	private final Map<Mounts.Mount, Set<Placed>> found = new LinkedHashMap<>();

	private final OwnHostGuess hosts = new OwnHostGuess();

	private final Mounts mounts;

	private final Set<String> otherSelectors;

	private final SiteAddress.Audience audience;

	private final IntConsumer progress;

	private int count;

	/**
	 * Describes a server.
	 * @param otherSelectors all else that it answers
	 * @param progress hears how many files have been read
	 */
	public Inspection(Mounts served, Set<String> otherSelectors, SiteAddress.Audience audience, IntConsumer progress) {
		for (Mounts.Mount mount : served.all()) {
			Set<Placed> own = new LinkedHashSet<>();
			this.found.put(
					new Mounts.Mount(mount.selector(),
							mount.site().afresh((file, line, problem) -> own.add(new Placed(file, line, problem)))),
					own);
		}
		this.mounts = new Mounts(List.copyOf(this.found.keySet()));
		this.otherSelectors = otherSelectors;
		this.audience = audience;
		this.progress = progress;
	}

	public List<Finding> run() {
		this.mounts.all()
			.forEach((mount) -> new FileCheck(this, mount.site().resolver(), mount.home(this.audience)).run());
		List<Placed> all = this.found.values()
			.stream()
			.flatMap((own) -> own.stream().sorted(Comparator.comparing(Placed::file).thenComparingInt(Placed::line)))
			.collect(Collectors.toCollection(ArrayList::new));
		this.hosts.report((file, line, problem) -> all.add(new Placed(file, line, problem)),
				!this.audience.host().isEmpty(),
				this.mounts.all()
					.stream()
					.flatMap((mount) -> mount.site().settings().server().aliases().stream())
					.toList());
		return withWholeLists(all);
	}

	/** A list has one value, so each cure names all that the site needs in it. */
	private static List<Finding> withWholeLists(List<Placed> all) {
		Map<String, Set<String>> lists = new HashMap<>();
		all.stream()
			.flatMap((placed) -> Stream.ofNullable(placed.problem().setting()))
			.filter(Problem.Setting::isList)
			.forEach((setting) -> lists.computeIfAbsent(setting.name(), (name) -> new HashSet<>())
				.addAll(setting.values()));
		return all.stream().map((placed) -> {
			Problem.Setting setting = placed.problem().setting();
			Set<String> whole = (setting != null) ? lists.get(setting.name()) : null;
			return ((setting != null && whole != null) ? placed.problem().listing(setting.name(), whole.stream())
					: placed.problem())
				.at(placed.file(), placed.line());
		}).distinct().toList();
	}

	void count() {
		this.progress.accept(++this.count);
	}

	OwnHostGuess hosts() {
		return this.hosts;
	}

	/** What a selector leads to, in any of the sites. */
	@Nullable Target resolve(String selector) {
		return this.mounts.resolve(selector, this.audience);
	}

	/**
	 * Whether the server answers a selector, to Gopher clients and to Gemini clients
	 * alike, or else to its members.
	 */
	boolean opens(String selector) {
		String absolute = selector.startsWith("/") ? selector : "/" + selector;
		String path = absolute.split("\\?", 2)[0];
		return GENERATED.contains(path) || this.otherSelectors.contains(path)
				|| Stream.of(this.audience, this.audience.readingGemtext())
					.allMatch((reader) -> Stream.of(absolute, path)
						.distinct()
						.map((each) -> this.mounts.resolve(each, reader, (members) -> true))
						.anyMatch((target) -> target != null && target.opens()));
	}

	/** Whether a directory is the root of a site, and so is checked as that. */
	boolean isRoot(Entry directory) {
		return this.mounts.all()
			.stream()
			.map((mount) -> mount.site().resolver().tree())
			.anyMatch((tree) -> tree != null && tree.root().real().path().equals(directory.real().path()));
	}

	/** Whether another site or resource is mounted at a selector. */
	boolean isTaken(String selector) {
		return this.otherSelectors.contains(selector)
				|| this.mounts.all().stream().anyMatch((mount) -> mount.selector().equals(selector));
	}

	private record Placed(String file, int line, Problem problem) {
	}

}
