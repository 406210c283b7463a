package io.goma.internal.site.check;

import java.io.UncheckedIOException;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.files.Finding;
import io.goma.internal.site.RobotsFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.pages.Links;
import io.goma.internal.site.pages.Pages;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.phlog.Phlog;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Members;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.rules.SiteTree;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Goes through every file of one site. It names what the rules withhold, and reads each
 * published page for its links.
 */
final class FileCheck {

	private static final List<String> UMN_FILES = List.of(".Links", ".links", ".names", ".cap");

	private final Inspection inspection;

	private final Resolver site;

	private final SiteAddress home;

	private final PageCheck pages;

	FileCheck(Inspection inspection, Resolver site, SiteAddress home) {
		this.inspection = inspection;
		this.site = site;
		this.home = home;
		this.pages = new PageCheck(inspection, site.findings());
	}

	void run() {
		SiteTree tree = this.site.<@Nullable SiteTree>read(this.site::tree);
		if (tree == null) {
			throw new UncheckedIOException(new NoSuchFileException(this.site.settings().location().toString()));
		}
		visit(tree.root());
		this.site.changes().consistently(() -> inspectWhole(tree)).forEach(this::reportGuessedDate);
		this.site.assets()
			.forEach((assets) -> new FileCheck(this.inspection, assets,
					this.home.within(assets.settings().role().label()))
				.run());

	}

	/** Returns the posts that have no date but their file's. */
	private List<Post> inspectWhole(SiteTree tree) {
		if (this.site.settings().server().servesHttp() && this.home.mount().isEmpty()
				&& !RobotsFile.disallowed(tree, "webproxy").isEmpty()) {
			this.site.findings()
				.add(RobotsFile.NAME, 0,
						new Problem(Finding.Kind.EXPOSED,
								"it asks that pages be kept off the web, and browsers get them",
								"Remove webproxy from it, or set")
							.setting("goma.http.enabled", "false"));
		}
		Phlog phlog = Phlog.of(tree);
		return (phlog != null && phlog.catalog().isDatedByFiles()) ? phlog.catalog().posts() : List.of();
	}

	private void reportGuessedDate(Post post) {
		report(post.file(), new Problem(Finding.Kind.GUESSED_DATE,
				"no date, so it has its file's time, which a copy or a checkout changes", switch (post.kind()) {
					case GEMTEXT -> "Write the date as YYYY-MM-DD below its heading, or in its link in index.gmi.";
					case MAP -> "Start its name with the date, as YYYY-MM-DD.";
					default -> "Give its header a date, as in Date: 2026-01-05.";
				}));
	}

	private void visit(Entry entry) {
		Members members = this.site.changes()
			.<@Nullable Members>consistently(() -> (entry.parent() == null
					|| (Members.CLOSED.equals(entry.verdict().answer()) && !entry.isLink())) ? entry.members() : null);
		if (members != null) {
			report(entry, Members.REASON);
			visitAsMember(entry, members);
			return;
		}
		for (Entry child : this.site.changes().consistently(() -> inspect(entry))) {
			this.inspection.count();
			visit(child);
		}
	}

	private void visitAsMember(Entry area, Members members) {
		Resolver view = this.site
			.admittedBy(Stream.concat(this.site.settings().admittedBy().stream(), Stream.of(members.file()))
				.collect(Collectors.toSet()));
		view.read(() -> Optional.ofNullable(view.tree()).map((tree) -> tree.follow(area.path()).last()))
			.ifPresent(new FileCheck(this.inspection, view, this.home)::visit);
	}

	/** Returns the entries below it that are still to be looked at. */
	private List<Entry> inspect(Entry entry) {
		Problem reason = entry.verdict().reason();
		SiteAddress address = this.home.withPath(entry.path());
		boolean root = entry.parent() == null;
		if (reason != null) {
			report(entry, reason);
		}
		// A linked directory is inside the root, and so is visited under its own name.
		if (!(entry.isPublished() || entry.runs())
				|| (entry.isDirectory() && !root && (entry.isLink() || this.inspection.isRoot(entry)))) {
			return List.of();
		}
		Target target = this.site.resolve(address);
		if (!root && (this.inspection.isTaken(address.selector())
				|| (!entry.isDirectory() && target != null && !target.path().last().equals(entry)))) {
			report(entry, Problem.leftOut("left out: something else is served at " + address.selector(),
					"Rename it, or give the phlog or the search another selector."));
			return List.of();
		}
		if (entry.runs() && !entry.isDirectory()) {
			this.pages.script(entry);
		}
		if (target != null && entry.isPublished()) {
			read(entry, target);
		}
		return entry.isDirectory() ? entry.everyChild()
			.stream()
			.filter((child) -> !child.name().startsWith(".") || child.isPublished())
			.toList() : List.of();
	}

	private void read(Entry entry, Target target) {
		if (entry.isDirectory()) {
			inspectDirectory(entry, target);
		}
		Post post = entry.isDirectory() ? null : target.post();
		Target page = (post != null && post.kind().isPage() && post.kind() != Post.Kind.GEMTEXT)
				? this.site.resolve(this.home.withPath(post.path())) : target;
		// A text that only a browser gets as a page may be anyone's, and its links too.
		if (page != null && (page.kind() != Target.Kind.FILE || GemtextSyntax.isName(entry.name()))
				&& !(entry.isDirectory() && page.kind() == Target.Kind.POST)) {
			Pages.read(page, this.pages);
		}
	}

	private void inspectDirectory(Entry directory, Target target) {
		if (target.kind() == Target.Kind.REFUSED && directory.parent() == null && !target.entry().equals(directory)) {
			report(directory, new Problem(Finding.Kind.BROKEN_LINK,
					"the home page is withheld: " + target.entry().label(), "Publish that file, or remove it."));
		}
		if (directory.real().child(".molly") != null) {
			reportIn(directory, ".molly",
					Problem.misread("ignored, but for its CertificateZones: goma reads no .molly files",
							"Write its types, languages and moves into a .meta file."));
		}
		if (Menus.map(directory) == null) {
			UMN_FILES.stream()
				.filter((name) -> directory.real().child(name) != null)
				.forEach((name) -> reportIn(directory, name,
						Problem.misread("ignored: goma reads no UMN link files", "Write its items into a gophermap.")));
			directory.everyChild()
				.stream()
				.filter((child) -> child.name().matches("(?i)(?:gophermap|index\\.g(?:ph|mi))\\.txt"))
				.forEach((child) -> report(child,
						Problem.misread("listed as a text, though it looks like the page of its directory",
								"Remove .txt from its name.")));
		}
		directory.metaFile()
			.ifPresent((meta) -> meta.lines()
				.stream()
				.filter((line) -> line.header().status() / 10 == 3)
				.forEach((line) -> new Links(this.site, this.home.withPath(directory.path()).below(line.path()),
						Objects.requireNonNull(directory.child(".meta")), Links.Syntax.URL, this.pages)
					.item(line.header().meta(), line.number())));
	}

	private void reportIn(Entry directory, String name, Problem problem) {
		this.site.findings().add(StringUtils.trimLeadingCharacter(directory.label() + "/" + name, '/'), 0, problem);
	}

	private void report(Entry entry, Problem problem) {
		this.site.findings().add(entry.label(), 0, problem);
	}

}
