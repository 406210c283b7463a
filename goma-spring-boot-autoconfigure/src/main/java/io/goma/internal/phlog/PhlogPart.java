package io.goma.internal.phlog;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Set;
import java.util.TreeSet;

import io.goma.files.Finding;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.hole.check.HolePart;
import io.goma.internal.hole.check.Site;

import org.springframework.util.StringUtils;

/** A phlog as a check sees it. Its headers are read afresh, so that all are heard. */
final class PhlogPart implements Site.Part {

	private final Set<Finding> ofHeaders = new TreeSet<>(Comparator.comparing(Finding::toString));

	private final String mount;

	private final HolePart files;

	private final List<Assets> assets;

	private final Catalog catalog;

	PhlogPart(Path root, List<Assets> assets, HoleOptions options, String mount) throws IOException {
		PostHeaders headers = new PostHeaders(root, options.charset(), this.ofHeaders::add);
		this.mount = mount;
		this.assets = assets;
		this.files = new HolePart(new Hole(root, options.under(new Drafts(headers))), mount);
		this.catalog = new Catalog(this.files.hole(), headers, this.ofHeaders::add);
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
		this.ofHeaders.forEach(site::add);
		for (Post post : this.catalog.posts) {
			if (post.kind() == Post.Kind.MAP) {
				post.header().problems().forEach((problem) -> site.add(post.path(), 0, problem));
			}
		}
		this.files.check(root, site);
	}

}
