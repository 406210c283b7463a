package io.goma.internal.phlog;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.goma.files.Finding;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.check.HolePart;
import io.goma.internal.hole.check.Site;
import io.goma.internal.hole.disk.Permissions;

import org.springframework.util.StringUtils;

/** A phlog as a check sees it. Its headers are read afresh, so that all are heard. */
final class PhlogPart implements Site.Part {

	/** The formats of generators that goma does not read. */
	private static final Pattern OTHER_FORMAT = Pattern
		.compile("(?i)[^_].*\\.(?:adoc|asciidoc|mdx|org|qmd|rmd|textile)");

	private final Drafts drafts;

	private final List<Path> unpublished = new ArrayList<>();

	private final Set<Findings.Placed> ofHeaders = new TreeSet<>(Comparator.comparing(Findings.Placed::toString));

	private final String mount;

	private final HolePart files;

	private final List<Assets> assets;

	private final Catalog catalog;

	PhlogPart(Path root, List<Assets> assets, HoleOptions options, String mount) throws IOException {
		Findings collected = (file, line, problem) -> this.ofHeaders.add(new Findings.Placed(file, line, problem));
		PostHeaders headers = new PostHeaders(root, options.charset(), collected);
		this.mount = mount;
		this.assets = assets;
		this.drafts = new Drafts(headers);
		this.files = new HolePart(new Hole(root, options.under(this.drafts)), mount, this.unpublished::add);
		this.catalog = new Catalog(this.files.hole(), headers, collected);
	}

	@Override
	public Hole hole() {
		return this.files.hole();
	}

	@Override
	public String mount() {
		return this.mount;
	}

	@Override
	public boolean answers(HoleAddress address) throws IOException {
		String path = StringUtils.trimTrailingCharacter(address.path(), '/');
		for (Assets each : this.assets) {
			String inside = each.pathOf(path);
			if (inside != null && new HolePart(each.files().hole(), "").answers(address.withPath(inside))) {
				return true;
			}
		}
		return this.catalog.at(path) != null || IndexPages.claims(path, this.catalog) || this.files.answers(address)
				|| this.catalog.names().stated(path) != null;
	}

	@Override
	public void check(HoleAddress root, Site site) throws IOException {
		this.ofHeaders.forEach((found) -> site.add(found.file(), found.line(), found.problem()));

		PostCheck posts = new PostCheck(
				new PostPages(hole(), this.assets, new IndexPages(this.catalog, root, ""), site), site);
		for (Post post : this.catalog.all()) {
			site.countEarly(post.file().path());
			posts.check(post);
		}
		this.catalog.others.stream()
			.filter((file) -> !file.isDirectory() && OTHER_FORMAT.matcher(file.name()).matches())
			.forEach((file) -> site.add(hole().name(file.path()), 0,
					Problem.leftOut("in no index: goma does not read this format", "Convert it to Markdown.")));
		this.files.check(root, site);
		Set<String> explained = this.ofHeaders.stream()
			.filter((finding) -> finding.problem().kind() == Finding.Kind.WITHHELD)
			.map(Findings.Placed::file)
			.collect(Collectors.toSet());
		for (Path path : this.unpublished) {
			if (!explained.contains(hole().name(path))) {
				site.add(hole().name(path), 0,
						this.drafts.publication(path.toRealPath(), Permissions.attributes(path.toRealPath()))
							.whyWithheld());
			}
		}
	}

}
