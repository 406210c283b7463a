package io.goma.internal.site.rules;

import java.util.List;
import java.util.Set;
import java.util.regex.Pattern;

import io.goma.files.Finding;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.generators.Generator;
import io.goma.internal.site.source.Fields;
import io.goma.internal.site.source.PageHeader;
import io.goma.internal.site.source.SourceFormat;
import org.jspecify.annotations.Nullable;

/** Withholds a page that is not published, and whatever belongs to one. */
final class Drafts {

	private static final Pattern FOLDER = Pattern.compile("(?i)_?drafts?");

	/** What a section says of its own page alone. */
	private static final Set<String> OWN_PAGE = Set.of("build", "_build", "headless", "render");

	private final SiteTree tree;

	private final Generator generator;

	private final Section section;

	private Drafts(SiteTree tree, Folder folder) {
		this.tree = tree;
		this.generator = folder.generator();
		this.section = folder.section();
	}

	static @Nullable Verdict judge(Candidate file) {
		// Pelican builds its drafts into such a folder.
		if (file.isDirectory()
				&& ((file.generator().isBlog() || file.file().directory().equals(file.folder().website()))
						? FOLDER.matcher(file.name()).matches() : file.name().equalsIgnoreCase("_drafts"))) {
			return Verdict
				.withheld(Problem.withheld("it is a folder of drafts", "To publish them, move them out of it."));
		}
		Drafts drafts = new Drafts(file.tree(),
				file.isDirectory() ? Folder.of(file.tree(), file.real()) : file.folder());
		Problem sealed = drafts.section.sealed();
		return (sealed != null) ? Verdict.withheld(sealed)
				: (file.isDirectory() ? drafts.ofDirectory(file) : drafts.ofFile(file));
	}

	/** A bundle is public if it is in any of its languages. */
	private @Nullable Verdict ofDirectory(Candidate directory) {
		if (!this.section.isBundle() || !this.section.owners().get(0).directory().equals(directory.real())) {
			return Verdict.withheldIf(whyNot(Fields.NONE, datedName(directory.file())));
		}
		List<Fields> pages = this.section.owners().stream().map(this::fieldsOf).toList();
		List<Fields> published = pages.stream().filter((page) -> whyNot(page, directory.name()) == null).toList();
		if (published.isEmpty()) {
			return Verdict.withheldIf(whyNot(pages.get(0), directory.name()));
		}
		return published.stream().anyMatch(Publication::isListed) ? null : Verdict.UNLISTED;
	}

	private @Nullable Verdict ofFile(Candidate file) {
		PageHeader header = PageHeader.of(file.real());
		boolean page = this.generator.isPage(file.file());
		boolean index = this.section.owners().contains(file.file());
		Fields fields = page ? fieldsOf(file.file()) : ownFields(file.file());
		Problem problem = whyNot(fields,
				datedName((index && this.section.isBundle()) ? file.file().directory() : file.file()));
		if (problem == null && !index && (!page || this.section.isBundle())) {
			problem = whyNotWithItsOwner(file, page);
		}
		if (problem == null && page && this.generator.isBlog() && file.real().stat().size() > PublicText.MAX_SIZE
				&& (header.hasFrontMatter() || SourceFormat.of(file.name()).isMarkup())) {
			problem = Problem.unsure("a page is limited to 4 MB", "Split it.");
		}
		if ((page && this.generator.isBlog()) || (problem != null && problem.kind() != Finding.Kind.WITHHELD)) {
			header.problems().forEach((each) -> this.tree.report(file.file(), each));
		}
		return (problem != null) ? Verdict.withheld(problem) : (Publication.isListed(fields) ? null : Verdict.UNLISTED);
	}

	private @Nullable Problem whyNotWithItsOwner(Candidate file, boolean page) {
		List<DiskFile> owners = this.section.owners();
		if (page && this.generator.inBundle() != Generator.InBundle.AS_A_PAGE && SourceFormat.of(file.name()).isMarkup()
				&& (this.generator.inBundle() == Generator.InBundle.NEVER
						|| owners.stream().noneMatch((owner) -> this.tree.entry(owner).mentions(file.name())))) {
			return Problem.withheld("Hugo makes no page of a file in another page's bundle",
					"To publish it, move it out of that folder.");
		}
		List<Fields> pages = owners.isEmpty() ? List.of(this.section.passedTo(file.file(), this.generator))
				: owners.stream().map(this::fieldsOf).toList();
		if (!page && pages.stream().noneMatch(Publication::publishesResources)) {
			return Problem.withheld("its page does not publish its resources",
					"To publish it, remove publishResources.");
		}
		// A section that passes a mark down to its pages means the files between them
		// too.
		Problem passed = this.section.isBundle() ? null
				: whyNot(this.section.passedTo(file.file(), this.generator), "");
		return (passed != null || this.section.isBundle()
				|| pages.stream().anyMatch((each) -> whyNot(each.without(OWN_PAGE), "") == null)) ? passed
						: Problem.withheld("the page of its section is not published",
								"To publish it, publish the section's _index.md.");
	}

	private Fields fieldsOf(DiskFile page) {
		return ownFields(page).orElse(this.section.passedTo(page, this.generator))
			.orElse(this.generator.defaults(page));
	}

	private Fields ownFields(DiskFile page) {
		Fields fields = Section.fields(page);
		return (fields.all().isEmpty() || this.generator.waitsForDate(page)) ? fields
				: fields.without(Set.of("date", "modified", "lastmod"));
	}

	private @Nullable Problem whyNot(Fields fields, String name) {
		Problem marked = Publication.whyMarked(fields, this.generator.isBlog());
		return (marked != null || (fields.all().isEmpty() && !this.generator.isBlog())) ? marked
				: Publication.whyNotNow(fields, name, this.generator, this.tree.changes);
	}

	/** The name whose date may keep a file back, which is empty if none does. */
	private String datedName(DiskFile file) {
		return (this.generator.isRepository() && !this.generator.waitsForDate(file)) ? "" : file.name();
	}

}
