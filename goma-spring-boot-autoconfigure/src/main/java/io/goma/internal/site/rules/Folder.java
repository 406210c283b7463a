package io.goma.internal.site.rules;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.generators.Generator;
import io.goma.internal.site.generators.PlainFolder;
import io.goma.internal.site.generators.Repositories;
import org.jspecify.annotations.Nullable;

/**
 * What a directory and those above it say of the files in it.
 *
 * @param markers its own files that do so, or that stand for it
 * @param metaFiles the {@code .meta} files that count, the nearest first
 * @param zones the {@code .molly} files that ask for certificates
 * @param closedBy the {@code .members} files that the visitor has yet to pass, the
 * outermost first
 * @param mapLinks what its gophermap, and those above, do with files
 * @param website the top of the web site that it is in, if it is in one
 */
record Folder(List<DiskFile> markers, Generator generator, Section section, List<MetaFile> metaFiles,
		List<CertificateZones> zones, List<DiskFile> closedBy, MapLinks mapLinks, @Nullable DiskFile website) {

	private static final Pattern MARKERS = Pattern.compile(Members.NAME
			+ "|\\.(?:meta|molly|gophermap|abstract|reverse)|(?i:gophermap|gophertag|_?index\\..++|(?:head|foot)er\\.gph)|"
			+ Repositories.NAMES.stream().map(Pattern::quote).collect(Collectors.joining("|")));

	private static final List<String> USUAL_MARKERS = Stream
		.concat(Repositories.NAMES.stream(),
				Stream.of(".members", ".meta", ".molly", ".gophermap", ".abstract", "gophermap", "gophertag",
						"index.gph", "index.gmi", "index.gemini", "index.cgi", "index.dcgi", "index.md",
						"index.markdown", "_index.md", "index.html", "index.htm"))
		.toList();

	static Folder of(SiteTree tree, DiskFile directory) {
		return directory.remember(Folder.class, () -> read(tree, directory));
	}

	private static Folder read(SiteTree tree, DiskFile directory) {
		DiskFile parent = directory.parent();
		Folder above = (parent != null) ? of(tree, parent) : null;
		List<DiskFile> markers = directory.children(MARKERS, USUAL_MARKERS);
		Generator generator = directory.remember(Generator.class, () -> generator(tree, directory));
		List<MetaFile> metaFiles = new ArrayList<>();
		List<CertificateZones> zones = new ArrayList<>();
		// A directory that is above the site only for its generator's sake has no other
		// say.
		boolean counts = directory.isWithin(tree.outerRoot);
		for (DiskFile marker : counts ? markers : List.<DiskFile>of()) {
			if (marker.name().equals(MetaFile.NAME)) {
				metaFiles.add(MetaFile.of(tree, marker));
			}
			else if (marker.name().equals(CertificateZones.NAME)) {
				zones.add(CertificateZones.of(marker));
			}
		}
		MapLinks mapLinks = counts ? MapLinks.of(tree.outerRoot, directory, markers) : MapLinks.NONE;
		List<DiskFile> closedBy = new ArrayList<>((above != null) ? above.closedBy : List.of());
		for (DiskFile marker : markers) {
			if (Members.NAME.matcher(marker.name()).matches()
					&& !tree.settings().admittedBy().contains(marker.path())) {
				closedBy.add(marker);
				tree.settings().options().hasMembers().set(true);
			}
		}
		if (above != null) {
			metaFiles.addAll(above.metaFiles);
			zones.addAll(above.zones);
			mapLinks = mapLinks.and(above.mapLinks);
		}
		Section section = Section.of(directory, markers, generator,
				(above != null && (above.generator.equals(generator) || !generator.isRepository())) ? above.section
						: Section.top(generator),
				tree.isRoot(directory));
		DiskFile website = (above != null) ? above.website : null;
		return new Folder(markers, generator, section, metaFiles, zones, closedBy, mapLinks, generator.isBlog() ? null
				: ((website == null && Websites.startsAt(tree, directory, markers, mapLinks)) ? directory : website));
	}

	private static Generator generator(SiteTree tree, DiskFile directory) {
		DiskFile parent = directory.parent();
		Generator outer = (parent != null) ? of(tree, parent).generator : null;
		// A keeper who names another folder of a repository, such as its output, means
		// that folder.
		if (outer != null && outer.isRepository() && (!tree.isRoot(directory) || outer.holdsPosts(directory))) {
			return outer;
		}
		List<DiskFile> markers = directory.children(MARKERS, USUAL_MARKERS);
		List<DiskFile> settings = markers.stream()
			.filter((marker) -> Repositories.NAMES.contains(marker.name()))
			.toList();
		Generator own = settings.isEmpty() ? null : Repositories.at(directory, settings,
				markers.stream().anyMatch((marker) -> Menus.standsForDirectory(marker.name())));
		if (own != null) {
			return own;
		}
		boolean blog = tree.isBlogRoot(directory)
				|| (directory.name().equals("_posts") && (outer == null || !outer.isBlog()));
		return (outer != null && !outer.isRepository() && !blog) ? outer : new PlainFolder(directory, blog);
	}

	@Nullable DiskFile marker(String name) {
		return this.markers.stream()
			.filter((marker) -> marker.name().equalsIgnoreCase(name))
			.min(Comparator.comparing((marker) -> !marker.name().equals(name)))
			.orElse(null);
	}

}
