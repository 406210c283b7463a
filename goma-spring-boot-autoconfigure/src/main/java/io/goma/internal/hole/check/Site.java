package io.goma.internal.hole.check;

import java.io.IOException;
import java.util.Comparator;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import io.goma.files.Finding;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.HoleAddress;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** The holes and phlogs that one check walks, which may link to each other. */
public final class Site implements Findings {

	private static final Set<String> GENERATED = Set.of("/caps.txt", "/robots.txt");

	private final List<Part> parts;

	private final @Nullable Set<String> otherSelectors;

	private final HoleAddress.Audience audience;

	private final Set<Finding> found = new LinkedHashSet<>();

	/**
	 * Describes a site.
	 * @param otherSelectors all else that the server answers, or null if that is not
	 * known
	 * @param host the advertised host, or empty
	 */
	public Site(List<Part> parts, @Nullable Set<String> otherSelectors, String host, int port) {
		this.parts = parts;
		this.otherSelectors = otherSelectors;
		this.audience = new HoleAddress.Audience(host, port, false, false, false);
	}

	public List<Finding> check() throws IOException {
		for (Part part : this.parts) {
			part.check(root(part), this);
		}
		return List.copyOf(this.found);
	}

	@Override
	public void add(Finding finding) {
		this.found.add(finding);
	}

	private HoleAddress root(Part part) {
		return new HoleAddress(HoleAddress.normalMount(part.mount()), "", this.audience);
	}

	/** Whether the server is known to have nothing at a selector. */
	public boolean lacks(String selector) throws IOException {
		return !has(selector) && (this.otherSelectors != null || partAt(selector) != null);
	}

	/** Whether the server is known to answer a selector. */
	public boolean has(String selector) throws IOException {
		if (GENERATED.contains(selector) || (this.otherSelectors != null && this.otherSelectors.contains(selector))) {
			return true;
		}
		Part part = partAt(selector);
		return part != null && part.answers(root(part)
			.withPath(StringUtils.trimLeadingCharacter(selector.substring(root(part).mount().length()), '/')));
	}

	private @Nullable Part partAt(String selector) {
		return this.parts.stream()
			.filter((part) -> root(part).pathOf(selector) != null)
			.max(Comparator.comparingInt((part) -> root(part).mount().length()))
			.orElse(null);
	}

	/** A hole or a phlog. */
	public interface Part {

		String mount();

		/** Whether a request would get something. Runs no script. */
		boolean answers(HoleAddress address) throws IOException;

		void check(HoleAddress root, Site site) throws IOException;

	}

}
