package io.goma.internal.site.check;

import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntConsumer;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.RefusalException;
import io.goma.files.Finding;
import io.goma.internal.site.Mounts;
import io.goma.internal.site.Site;
import io.goma.internal.site.disk.HomePattern;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.settings.SiteSettings;
import io.goma.internal.site.settings.UserDirectories;
import org.jspecify.annotations.Nullable;

import org.springframework.util.function.ThrowingSupplier;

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

	private final AtomicInteger count;

	private final String prefix;

	/**
	 * Describes a server.
	 * @param otherSelectors all else that it answers
	 * @param progress hears how many files have been read
	 */
	public Inspection(Mounts served, Set<String> otherSelectors, SiteAddress.Audience audience, IntConsumer progress) {
		this(served.all(), List.of(), otherSelectors, audience, progress, new AtomicInteger());
	}

	/** The sites around are only linked to. */
	private Inspection(List<Mounts.Mount> served, List<Mounts.Mount> around, Set<String> otherSelectors,
			SiteAddress.Audience audience, IntConsumer progress, AtomicInteger count) {
		this.count = count;
		String prefix = served.isEmpty() ? "" : served.get(0).site().settings().server().prefix();
		this.prefix = prefix;
		for (Mounts.Mount mount : served) {
			Set<Placed> own = new LinkedHashSet<>();
			this.found
				.put(new Mounts.Mount(mount.selector(),
						mount.site()
							.afresh((file, line, problem) -> own.add(new Placed(file, line, problem.under(prefix))))),
						own);
		}
		this.mounts = new Mounts(Stream.concat(this.found.keySet().stream(), around.stream()).toList());
		this.otherSelectors = otherSelectors;
		this.audience = audience;
		this.progress = progress;
	}

	/** Returns the keeper's findings, and then those of each user. */
	public List<Finding> run() {
		List<Placed> all = inspect();
		this.hosts.report((file, line, problem) -> all.add(new Placed(file, line, problem.under(this.prefix))),
				!this.audience.host().isEmpty(),
				this.mounts.all()
					.stream()
					.flatMap((mount) -> mount.site().settings().server().aliases().stream())
					.toList());
		List<Finding> findings = new ArrayList<>(withWholeLists(all));
		for (Mounts.Mount mount : this.mounts.all()) {
			UserDirectories users = mount.site().resolver().userDirectories();
			if (users != null) {
				List<String> names = ThrowingSupplier.of(users::homes).get();
				List<String> closed = names.stream()
					.filter((name) -> users.patterns().stream().anyMatch((pattern) -> pattern.isClosed(name)))
					.toList();
				if (!closed.isEmpty()) {
					findings.add(
							Problem
								.withheld("the server may not enter the home of " + String.join(", ", closed),
										"To publish a user's site, run chmod o+x on their home.")
								.at("~", 0));
				}
				for (String name : names) {
					users.patterns()
						.stream()
						.flatMap((pattern) -> inspectUser(mount, users, name, pattern).stream())
						.forEach((placed) -> findings.add(placed.problem().at(placed.file(), placed.line(), name)));
				}
			}
		}
		return findings;
	}

	private List<Placed> inspect() {
		this.found.keySet()
			.forEach((mount) -> new FileCheck(this, mount.site().resolver(), mount.home(this.audience)).run());
		return this.found.values()
			.stream()
			.flatMap((own) -> own.stream().sorted(Comparator.comparing(Placed::file).thenComparingInt(Placed::line)))
			.collect(Collectors.toCollection(ArrayList::new));
	}

	/** Each of a user's directories is checked as if it were the only one. */
	private List<Placed> inspectUser(Mounts.Mount main, UserDirectories users, String name, HomePattern pattern) {
		SiteSettings.User user = users.find(name, pattern);
		List<Placed> leftOut = List.of(new Placed(users.label(name, pattern), 0, Problem.leftOut("left out",
				"Make it a directory and no link, owned by its user and open to everyone.")));
		if (user == null) {
			return pattern.hasCandidate(name) ? leftOut : List.of();
		}
		Mounts.Mount own = new Mounts.Mount(main.selector() + "/" + SiteAddress.userPiece(name),
				new Site(main.site().settings().below(user.access().root(), user), Findings.NONE));
		try {
			return new Inspection(List.of(own), this.mounts.all(), this.otherSelectors, this.audience, this.progress,
					this.count)
				.inspect();
		}
		catch (UncheckedIOException | RefusalException ex) {
			return leftOut;
		}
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
		this.progress.accept(this.count.incrementAndGet());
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
		List<Target> opened = Stream.of(this.audience, this.audience.readingGemtext())
			.flatMap((reader) -> Stream.of(absolute, path)
				.distinct()
				.map((each) -> this.mounts.resolve(each, reader, (members) -> true))
				.filter((target) -> target != null && target.opens())
				.limit(1))
			.toList();
		// A user may have other files for each protocol.
		return GENERATED.contains(path) || this.otherSelectors.contains(path) || opened.size() == 2
				|| opened.stream().anyMatch((target) -> target.site().settings().isUsers());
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
