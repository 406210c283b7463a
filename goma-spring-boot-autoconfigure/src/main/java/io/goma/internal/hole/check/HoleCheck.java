package io.goma.internal.hole.check;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.ScriptBackups;
import io.goma.internal.hole.ScriptMarks;
import io.goma.internal.hole.UserDirectories;
import io.goma.internal.hole.disk.ConfinedAccess;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.disk.Permissions;
import io.goma.internal.hole.menus.MenuReader;
import io.goma.internal.hole.scripts.ScriptRules;

/**
 * Walks a hole, running nothing, and collects whatever a visitor will not get or should
 * not.
 */
public final class HoleCheck {

	private static final List<String> UMN_FILES = List.of(".Links", ".links", ".names", ".cap");

	private final Hole hole;

	private final Set<String> found;

	private final MapCheck maps;

	private HoleCheck(Hole hole, Set<String> found) {
		this.hole = hole;
		this.found = found;
		this.maps = new MapCheck(hole, found);
	}

	public static List<String> run(Hole hole, String mount, String host, int port) throws IOException {
		HoleAddress root = new HoleAddress(HoleAddress.normalMount(mount), "",
				new HoleAddress.Audience(host, port, false, false, false));
		Set<String> found = new LinkedHashSet<>();
		HoleCheck check = new HoleCheck(hole, found);
		check.visit(hole.root(), root);
		UserDirectories users = hole.options.users();
		if (users != null) {
			check.visitUsers(users, root);
		}
		return List.copyOf(found);
	}

	private void visitUsers(UserDirectories users, HoleAddress root) throws IOException {
		for (String user : users.homes()) {
			ConfinedAccess access = users.find(user);
			if (access != null) {
				Hole own = new Hole(user, access, this.hole.options);
				new HoleCheck(own, this.found).visit(own.root(), root.withinUser(user));
			}
			else if (users.hasCandidate(user)) {
				this.maps.leftOut("~" + user, 0,
						"left out. Make it a directory and no link, owned by its user and open to everyone.");
			}
		}
	}

	private void visit(HoleEntry directory, HoleAddress address) throws IOException {
		try {
			if (this.hole.mapOf(directory) == null) {
				UMN_FILES.stream()
					.map(directory.real()::resolve)
					.filter(Files::exists)
					.forEach((path) -> report(path,
							"ignored: goma reads no UMN link files. Write its items into a gophermap."));
			}
			new MenuReader(this.hole, this.maps, directory, address, null).read(directory);
		}
		catch (AccessDeniedException ex) {
			HoleEntry map = this.hole.mapOf(directory);
			report(((map != null) ? map : directory).path(),
					"left out: it cannot be read or entered. Run chmod a+rX on it.");
		}
		for (Path path : children(directory)) {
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
		if (!Files.isReadable(entry.real()) && !entry.isDirectory()) {
			report(entry.path(), "left out: it cannot be read or entered. Run chmod a+rX on it.");
			return;
		}
		if (!Permissions.isPublic(entry.attributes()) && (!entry.isDirectory() || Files.isExecutable(entry.real()))) {
			report(entry.path(), "sent, though others may not " + (entry.isDirectory() ? "enter" : "read")
					+ " it and Gophernicus refuses it. Run chmod a+rX on it, or set goma.files.world-readable-only=true");
		}
		// A linked directory is inside the root, and so is visited under its own name.
		if (entry.isDirectory() && entry.path().equals(entry.real())) {
			visit(entry, address.withPath(
					(address.path().isEmpty() ? "" : address.path() + "/") + FileNames.selectorPiece(entry.path())));
		}
		else if (entry.isMap()) {
			new MenuReader(this.hole, this.maps, directory, address, null).read(entry);
		}
	}

	/** Says why something that is there is not handed out. */
	private void explain(Path path) throws IOException {
		if (Files.exists(path)
				&& this.hole.options.withholds(path.toRealPath(), Permissions.attributes(path.toRealPath()))) {
			return;
		}
		HoleEntry script = this.hole.withScripts().entry(path, Findings.NONE);
		if (script != null && ScriptMarks.inName(script.name())) {
			if (this.hole.options.scripts() != null) {
				inspectScript(script);
			}
		}
		else if (script != null && !Files.isSymbolicLink(path)) {
			report(path, ScriptBackups.WITHHELD);
		}
		else if (Files.isSymbolicLink(path)) {
			report(path,
					"left out: this link leads to nothing, out of the root or to something withheld. Put a copy in its place.");
		}
		else if (Files.isRegularFile(path) || Files.isDirectory(path)) {
			report(path, "withheld, since others may not read it. To send it, run chmod a+rX on it.");
		}
		else if (Files.exists(path)) {
			report(path, "left out: it is neither a file nor a directory. Remove it.");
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
		String refusal = Files.isReadable(script.real()) ? ScriptRules.refusal(this.hole, script)
				: "it cannot be read. Run chmod a+rX on it.";
		if (refusal == null) {
			this.maps.script(script);
		}
		else if (!Files.isReadable(script.real()) || ScriptMarks.inName(script.name())
				|| ScriptMarks.atStart(script.read(ScriptMarks.SIZE))) {
			report(script.path(), "script left out: " + refusal);
		}
	}

	private void report(Path path, String what) {
		this.maps.leftOut(this.hole.name(path), 0, what);
	}

}
