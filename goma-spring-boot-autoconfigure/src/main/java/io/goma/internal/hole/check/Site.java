package io.goma.internal.hole.check;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntConsumer;

import io.goma.files.Finding;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.Problem;
import io.goma.internal.text.SiteUrl;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** The holes and phlogs that one check walks, which may link to each other. */
public final class Site implements Findings {

	private static final Set<String> GENERATED = Set.of("/caps.txt", "/robots.txt");

	private final OwnHostGuess hosts = new OwnHostGuess();

	private final List<Part> parts;

	private final Set<String> otherSelectors;

	private final HoleAddress.Audience audience;

	private final Set<Placed> found = new LinkedHashSet<>();

	private final IntConsumer progress;

	/** The files that the walk has yet to come to, and must not count again. */
	private final Set<Path> countedEarly = new HashSet<>();

	private int count;

	/**
	 * Describes a site.
	 * @param otherSelectors all else that the server answers
	 * @param host the advertised host, or empty
	 * @param progress hears how many files have been read
	 */
	public Site(List<Part> parts, Set<String> otherSelectors, String host, int port, IntConsumer progress) {
		this.parts = parts;
		this.progress = progress;
		this.otherSelectors = otherSelectors;
		this.audience = new HoleAddress.Audience(host, port, false, false, false);
	}

	public List<Finding> check() throws IOException {
		for (Part part : this.parts) {
			part.check(root(part), this);
		}
		this.hosts.report(this, !this.audience.host().isEmpty(),
				this.parts.stream().flatMap((part) -> part.hole().options.server().aliases().stream()).toList());
		return withWholeLists();
	}

	/** A list has one value, so each cure names all that the site needs in it. */
	private List<Finding> withWholeLists() {
		Map<String, Set<String>> lists = new HashMap<>();
		this.found.stream()
			.map((placed) -> placed.problem().setting())
			.filter((setting) -> setting != null && setting.isList())
			.forEach((setting) -> lists.computeIfAbsent(setting.name(), (name) -> new HashSet<>())
				.addAll(setting.values()));
		return this.found.stream().map((placed) -> {
			Problem.Setting setting = placed.problem().setting();
			Set<String> whole = (setting != null) ? lists.get(setting.name()) : null;
			return ((setting != null && whole != null) ? placed.problem().listing(setting.name(), whole.stream())
					: placed.problem())
				.at(placed.file(), placed.line());
		}).toList();
	}

	/** Counts a file that is read ahead of the walk, as a post is. */
	public void countEarly(Path file) {
		count(file);
		this.countedEarly.add(file);
	}

	void count(Path file) {
		if (!this.countedEarly.remove(file)) {
			this.progress.accept(++this.count);
		}
	}

	/** Hears of a link that names a host which is not known to be ours. */
	public void outsideLink(SiteUrl url, boolean here, String file, int line) {
		this.hosts.add(url, here, file, line);
	}

	/** Whether a directory below one part's root is the root of another. */
	boolean isRoot(HoleEntry directory) throws IOException {
		for (Part part : this.parts) {
			if (part.hole().root().real().equals(directory.real())) {
				return true;
			}
		}
		return false;
	}

	/** Whether another part or resource is mounted where an entry of a hole would be. */
	boolean isTaken(String selector) {
		return this.otherSelectors.contains(selector)
				|| this.parts.stream().anyMatch((part) -> root(part).mount().equals(selector));
	}

	@Override
	public void add(String file, int line, Problem problem) {
		this.found.add(new Placed(file, line, problem));
	}

	private HoleAddress root(Part part) {
		return new HoleAddress(HoleAddress.normalMount(part.mount()), "", this.audience);
	}

	/**
	 * Whether the server answers a selector.
	 * @param from where the link is, which says who follows it
	 */
	public boolean has(String selector, HoleAddress from) throws IOException {
		if (GENERATED.contains(selector) || this.otherSelectors.contains(selector)) {
			return true;
		}
		Part part = partAt(selector);
		String mount = (part != null) ? root(part).mount() : "";
		return part != null && part.answers(new HoleAddress(mount,
				StringUtils.trimLeadingCharacter(selector.substring(mount.length()), '/'), from.audience()));
	}

	private @Nullable Part partAt(String selector) {
		return this.parts.stream()
			.filter((part) -> root(part).pathOf(selector) != null)
			.max(Comparator.comparingInt((part) -> root(part).mount().length()))
			.orElse(null);
	}

	/** A hole or a phlog. */
	public interface Part {

		Hole hole();

		String mount();

		/** Whether a request would get something. Runs no script. */
		boolean answers(HoleAddress address) throws IOException;

		void check(HoleAddress root, Site site) throws IOException;

	}

}
