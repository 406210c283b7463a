package io.goma.internal.hole.check;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.function.Consumer;
import java.util.stream.Stream;

import io.goma.files.Finding;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.ScriptBackups;
import io.goma.internal.hole.ScriptMarks;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.disk.Permissions;
import io.goma.internal.hole.menus.MenuReader;
import io.goma.internal.hole.scripts.ScriptRules;

/**
 * Walks a hole, running nothing, and collects whatever a visitor will not get or should
 * not.
 */
final class HoleCheck {

	private static final List<String> UMN_FILES = List.of(".Links", ".links", ".names", ".cap");

	private static final Problem UNREADABLE = Problem.leftOut("left out: it cannot be read or entered",
			"Run chmod a+rX on it.");

	private final Hole hole;

	private final MapCheck maps;

	private final CapsuleCheck capsule;

	private final Site site;

	private final Consumer<Path> unpublished;

	private HoleCheck(Hole hole, Site site, Consumer<Path> unpublished) {
		this.hole = hole;
		this.site = site;
		this.unpublished = unpublished;
		this.maps = new MapCheck(hole, site);
		this.capsule = new CapsuleCheck(hole, site, this.maps);
	}

	static void run(Hole hole, HoleAddress root, Site site, Consumer<Path> unpublished) throws IOException {
		new HoleCheck(hole, site, unpublished).visit(hole.root(), root);
	}

	private void visit(HoleEntry directory, HoleAddress address) throws IOException {
		try {
			if (this.hole.mapOf(directory) == null) {
				UMN_FILES.stream()
					.map(directory.real()::resolve)
					.filter(Files::exists)
					.forEach((path) -> report(path, Problem.leftOut("ignored: goma reads no UMN link files",
							"Write its items into a gophermap.")));
			}
			if (Files.exists(directory.real().resolve(".molly"))) {
				report(directory.real().resolve(".molly"), Problem.leftOut("ignored: goma reads no .molly files",
						"Write its types, languages and moves into a .meta file."));
			}
			this.capsule.directory(directory, address);
			new MenuReader(this.hole, this.maps, directory, address, null).read(directory);
		}
		catch (AccessDeniedException ex) {
			HoleEntry map = this.hole.mapOf(directory);
			report(((map != null) ? map : directory).path(), UNREADABLE);
		}
		for (Path path : children(directory)) {
			this.site.count(path);
			HoleEntry entry = this.hole.entry(path, this.maps);
			if (entry != null) {
				inspect(entry, directory, address);
			}
			else {
				explain(path);
			}
		}
	}

	private static List<Path> children(HoleEntry directory) throws IOException {
		try (Stream<Path> paths = Files.list(directory.real())) {
			return paths.filter((path) -> !String.valueOf(path.getFileName()).startsWith(".")).sorted().toList();
		}
		catch (AccessDeniedException ex) {
			return List.of();
		}
	}

	private void inspect(HoleEntry entry, HoleEntry directory, HoleAddress address) throws IOException {
		HoleAddress own = address
			.withPath((address.path().isEmpty() ? "" : address.path() + "/") + FileNames.selectorPiece(entry.path()));
		if (this.site.isTaken(own.selector()) && !this.site.isRoot(entry)) {
			report(entry.path(), Problem.leftOut("left out: something else is served at " + own.selector(),
					"Rename it, or give the phlog or the search another selector."));
			return;
		}
		if (!Files.isReadable(entry.real()) && !entry.isDirectory()) {
			report(entry.path(), UNREADABLE);
			return;
		}
		if (!Permissions.isPublic(entry.attributes()) && (!entry.isDirectory() || Files.isExecutable(entry.real()))) {
			report(entry.path(),
					new Problem(Finding.Kind.EXPOSED,
							"sent, though others may not " + (entry.isDirectory() ? "enter" : "read")
									+ " it and Gophernicus refuses it",
							"Run chmod a+rX on it, or set")
						.setting("goma.files.world-readable-only", "true"));
		}
		// A linked directory is inside the root, and so is visited under its own name.
		if (entry.isDirectory() && entry.path().equals(entry.real()) && !this.site.isRoot(entry)) {
			visit(entry, own);
		}
		else if (entry.isMap()) {
			new MenuReader(this.hole, this.maps, directory, address, null).read(entry);
		}
		else if (!entry.isDirectory()) {
			this.capsule.file(entry, address);
		}
	}

	/** Says why something that is there is not handed out. */
	private void explain(Path path) throws IOException {
		if (Files.exists(path)
				&& this.hole.options.withholds(path.toRealPath(), Permissions.attributes(path.toRealPath()))) {
			this.unpublished.accept(path);
			return;
		}
		HoleEntry script = this.hole.withScripts().entry(path, Findings.NONE);
		if (script != null && this.hole.isScript(script)) {
			if (this.hole.options.scripts() != null || !ScriptMarks.inName(script.name())) {
				inspectScript(script);
			}
		}
		else if (script != null && !Files.isSymbolicLink(path)) {
			report(path, ScriptBackups.WITHHELD);
		}
		else if (Files.isSymbolicLink(path)) {
			report(path,
					Problem.leftOut("left out: this link leads to nothing, out of the root or to something withheld",
							"Put a copy in its place."));
		}
		else if (Files.isRegularFile(path) || Files.isDirectory(path)) {
			report(path,
					Problem.withheld("withheld, since others may not read it", "To send it, run chmod a+rX on it."));
		}
		else if (Files.exists(path)) {
			report(path, Problem.leftOut("left out: it is neither a file nor a directory", "Remove it."));
		}
	}

	/**
	 * What is not executable in cgi-bin is a script's own data, unless it starts as a
	 * script.
	 */
	private void inspectScript(HoleEntry script) throws IOException {
		if (script.isDirectory()) {
			for (Path path : script.path().equals(script.real()) ? children(script) : List.<Path>of()) {
				HoleEntry entry = this.hole.withScripts().entry(path, Findings.NONE);
				if (entry != null) {
					inspectScript(entry);
				}
				else {
					explain(path);
				}
			}
			return;
		}
		Problem refusal = Files.isReadable(script.real()) ? ScriptRules.refusal(this.hole, script)
				: Problem.leftOut("it cannot be read", "Run chmod a+rX on it.");
		if (refusal == null) {
			this.maps.script(script);
		}
		else if (!Files.isReadable(script.real()) || this.hole.isScript(script)
				|| ScriptMarks.atStart(script.read(ScriptMarks.SIZE))) {
			report(script.path(), refusal.causing("script left out"));
		}
	}

	private void report(Path path, Problem problem) {
		this.maps.add(this.hole.name(path), 0, problem);
	}

}
