package io.goma.internal.site.rules;

import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.Stream;

import io.goma.files.Finding;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.generators.Generator;
import io.goma.internal.site.source.Fields;
import io.goma.internal.site.source.PageHeader;
import io.goma.internal.site.source.Switches;
import io.goma.internal.text.Glob;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * What Hugo's and Zola's index pages say of a directory's files.
 *
 * @param cascades the fields that sections pass down, the nearest first
 * @param owners the pages of the bundle or section that its files belong to, one for each
 * language
 * @param isBundle whether those are a bundle's
 * @param sealed why nothing in it is published, if so
 */
record Section(List<Fields> cascades, List<DiskFile> owners, boolean isBundle, @Nullable Problem sealed) {

	private static final Set<String> NOT_PASSED_ON = Set.of("target", "_target", "sites");

	static Section top(Generator generator) {
		return new Section(generator.cascades(), List.of(), false, null);
	}

	/** A site's root is never a bundle, and lies in none. */
	static Section of(DiskFile directory, List<DiskFile> markers, Generator generator, Section above, boolean isRoot) {
		List<DiskFile> indexes = markers.stream()
			.filter((marker) -> marker.real() != null && marker.real().isFile() && generator.isIndex(marker))
			.toList();
		List<DiskFile> own = indexes.stream().filter((index) -> !index.name().startsWith("_")).toList();
		List<String> path = generator.contentPath(directory);
		if (above.isBundle && !isRoot && generator.inBundle() != Generator.InBundle.AS_A_PAGE) {
			return above;
		}
		if (!own.isEmpty() && !isRoot && !path.isEmpty()) {
			return new Section(above.cascades, own, true, above.sealed);
		}
		List<DiskFile> sections = indexes.stream().filter((index) -> index.name().startsWith("_")).toList();
		// Of a section's pages in several languages, the strictest counts.
		List<Fields> cascades = Stream
			.concat(sections.stream()
				.map((index) -> fields(index).tables("cascade"))
				.sorted(Comparator.comparing((tables) -> tables.stream().noneMatch(Publication::mayHide)))
				.flatMap(List::stream), above.cascades.stream())
			.toList();
		boolean drafted = sections.stream()
			.map(Section::fields)
			.anyMatch((fields) -> Switches.isOn(fields.first("draft")) && generator.draftsWholeSection(fields));
		boolean inherits = sections.isEmpty() && !isRoot && path.size() > 1;
		return new Section(cascades, inherits ? above.owners : sections, inherits && above.isBundle,
				!drafted ? above.sealed
						: new Problem(generator.isRepository() ? Finding.Kind.WITHHELD : Finding.Kind.LEFT_OUT,
								"withheld: its whole section is a draft, as Zola has it",
								"To publish it, remove draft from the section's _index.md."));
	}

	static Fields fields(DiskFile page) {
		DiskFile real = page.real();
		return (real != null) ? PageHeader.of(real).fields() : Fields.NONE;
	}

	/**
	 * What the cascades give a page. One whose target cannot be worked out may hide the
	 * page, and never publishes it.
	 */
	Fields passedTo(DiskFile page, Generator generator) {
		Fields passed = Fields.NONE;
		if (generator.isRepository() && !generator.holdsPosts(page)) {
			return passed;
		}
		for (Fields cascade : Stream.concat(fields(page).tables("cascade").stream(), this.cascades.stream()).toList()) {
			Fields target = new Fields(Stream.concat(cascade.within("target"), cascade.within("_target")).toList());
			boolean certain = !cascade.has("sites")
					&& target.without(Set.of("path", "kind", "environment")).all().isEmpty();
			if ((certain || Publication.mayHide(cascade)) && aimsAt(target, page, generator)) {
				passed = passed.orElse(cascade.without(NOT_PASSED_ON))
					.orElse(new Fields(cascade.within("params").toList()));
			}
		}
		return passed;
	}

	private static boolean aimsAt(Fields target, DiskFile page, Generator generator) {
		boolean section = page.name().startsWith("_index.");
		List<String> path = Stream.of(StringUtils.tokenizeToStringArray(String.join("/", generator.contentPath(page))
			.toLowerCase(Locale.ROOT)
			.replaceFirst("(?:^|/)_?index\\.[^/]*+$|\\.\\w++$", ""), "/")).toList();
		// Without the configuration, nobody knows where the paths of the site start.
		return matches(target, "kind", List.of(section ? (path.isEmpty() ? "home" : "section") : "page"))
				&& matches(target, "environment", List.of("production")) && (!generator.isRepository()
						|| matches(target, "path", path) || matches(target, "path", withoutLanguage(path)));
	}

	private static List<String> withoutLanguage(List<String> path) {
		return path.stream().map((name) -> name.replaceFirst("\\.[a-z]{2}(?:-\\w++)?$", "").replace(' ', '-')).toList();
	}

	private static boolean matches(Fields target, String field, List<String> names) {
		return target.values(field)
			.stream()
			.allMatch((pattern) -> Glob.matchesPath(pattern.toLowerCase(Locale.ROOT), names));
	}

}
