package io.goma.internal.hole.check;

import java.io.IOException;
import java.util.List;
import java.util.Map;

import io.goma.internal.content.ItemUrls;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.MetaFiles;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.menus.GemtextLinks;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.SiteUrl;
import org.jspecify.annotations.Nullable;

/** Follows the links of a hole's gemtext and the moves of its {@code .meta} files. */
final class CapsuleCheck {

	private final Hole hole;

	private final Site site;

	private final MapCheck maps;

	private final MetaFiles meta;

	CapsuleCheck(Hole hole, Site site, MapCheck maps) {
		this.hole = hole;
		this.site = site;
		this.maps = maps;
		this.meta = new MetaFiles(hole, site);
	}

	void directory(HoleEntry directory, HoleAddress address) throws IOException {
		HoleEntry index = this.hole.gemtextIndex(directory);
		if (index != null && address.path().isEmpty() && this.hole.mapOf(directory) == null
				&& !this.hole.options.isGemtextMenu(index.name())
				&& !this.hole.options.isUnderPublicationRule(directory.real())) {
			this.site.add(this.hole.name(index.path()), 0, Problem.misread(
					"Gopher clients get a listing in its place, and its pages as plain text whose links they cannot follow",
					"Set")
				.setting("goma.files.types.gmi", "1"));
		}
		for (MetaFiles.Rule rule : this.meta.rules(directory.real())) {
			if (rule.header().status() / 10 == 3) {
				link(rule.header().meta(), below(address, String.join("/", rule.path())),
						this.hole.name(directory.real().resolve(MetaFiles.NAME)), rule.line());
			}
		}
	}

	void file(HoleEntry file, HoleAddress directory) throws IOException {
		String name = this.hole.name(file.path());
		GeminiHeader header = this.meta.of(file);
		if (header != null && header.isRefusal()) {
			this.site.add(name, 0,
					Problem.withheld("withheld by a .meta file: " + header, "To send it, remove that line."));
		}
		if ((header != null && !header.isSuccess()) || !((header != null && header.namesType())
				? GemtextSyntax.isType(file.media(header)) : GemtextSyntax.isName(file.name()))) {
			return;
		}
		List<String> lines = this.hole.lines(file, file.media(header).getCharset(), GemtextReader.MAX_LENGTH,
				this.site);
		if (file.attributes().size() > GemtextReader.MAX_LENGTH || lines.size() > GemtextReader.MAX_LINES) {
			this.site.add(name, 0, Problem
				.leftOut("sent to Gemini clients alone: a page is limited to 4 MB and 100,000 lines", "Split it."));
		}
		HoleAddress page = below(directory, FileNames.selectorPiece(file.path()));
		for (Map.Entry<Integer, String> link : GemtextReader.links(lines).entrySet()) {
			link(link.getValue(), page, name, link.getKey());
		}
	}

	private static HoleAddress below(HoleAddress directory, String name) {
		return directory.withPath((directory.path().isEmpty() ? "" : directory.path() + "/") + name).inCapsule();
	}

	private void link(String link, HoleAddress page, String file, int line) throws IOException {
		String selector = new GemtextLinks(this.hole, page).selector(link);
		SiteUrl url = SiteUrl.gemini(link);
		if (selector == null && url != null) {
			String path = url.path().split("[?#]", 2)[0];
			this.site.outsideLink(url, this.site.has(path, page) || mountFor(path, page) != null, file, line);
		}
		else if (selector == null && ItemUrls.linked(link) == null) {
			this.site.add(file, line, Problem.unsafeLink(link));
		}
		else if (selector != null && !this.site.has(selector, page)) {
			String mount = mountFor(selector, page);
			Problem broken = Problem.brokenLink(selector);
			this.site.add(file, line,
					(mount != null) ? broken.curedBy("If the capsule was served below that directory, set")
						.setting("goma.files.selector", mount) : broken);
		}
		else if (selector != null) {
			String path = page.pathOf(selector);
			HoleEntry target = (path != null) ? MapCheck.target(this.hole, page.withPath(path)) : null;
			if (target != null) {
				this.maps.checkDownload(target, file, line, selector);
			}
		}
	}

	/** A capsule on a shared host starts its links with its keeper's directory. */
	private @Nullable String mountFor(String selector, HoleAddress page) throws IOException {
		int slash = selector.indexOf('/', 1);
		HoleEntry target = (slash > 0 && page.mount().isEmpty()
				&& MapCheck.target(this.hole, page.withPath(selector.substring(0, slash))) == null)
						? MapCheck.target(this.hole, page.withPath(selector.substring(slash))) : null;
		return (target != null && !target.isDirectory() && !GemtextSyntax.INDEXES.contains(target.name()))
				? selector.substring(0, slash) : null;
	}

}
