package io.goma.internal.hole.menus;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.MetaFiles;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.ScriptMarks;
import io.goma.internal.hole.UserDirectories;
import io.goma.internal.hole.disk.FileAccess;
import io.goma.internal.hole.disk.Permissions;
import io.goma.internal.hole.scripts.CgiScript;
import io.goma.internal.hole.scripts.ScriptCall;
import io.goma.internal.hole.scripts.ScriptRules;
import io.goma.internal.page.reader.maps.Gophermap;
import io.goma.internal.page.reader.maps.Gph;
import io.goma.internal.page.reader.maps.MapLine;
import io.goma.internal.text.DecodedText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Makes one menu from a map and what it includes, or from a directory's entries. Without
 * a {@link ScriptCall} it runs nothing, and notes whether there was anything to run.
 */
public final class MenuReader {

	static final int MAX_INCLUDE_DEPTH = 8;

	static final int MAX_MAP_LINES = 100_000;

	/**
	 * After "=", a word, a path or shell syntax is a file or a command, unless it is a
	 * heading.
	 */
	private static final Pattern COMMAND = Pattern.compile(
			"=(?![\\p{L}\\p{N} ',.!?]*+=++$)(?:[\\p{L}\\p{N}_$]|[.~]{0,2}/|\\.\\w|[(\\[\"'` ](?=.*(?:; |&&|\\$\\())).*");

	private static final Problem IN_OUTPUT = Problem.leftOut(
			"a line of its output that starts with = is left out, since a command there could be a visitor's",
			"Have the script run the command itself.");

	private final Hole hole;

	private final Findings findings;

	private final HoleEntry directory;

	private final LinkResolver links;

	private final @Nullable ScriptCall call;

	private final Menu.Builder menu = Menu.builder();

	private final Deque<Path> including = new ArrayDeque<>();

	private final DirectoryListing listing;

	private final MetaFiles meta;

	private boolean listed;

	private boolean usersListed;

	private boolean scripted;

	private int maps;

	private long bytes;

	private long lines;

	private Instant modified;

	/** The directory is the one that relative selectors and includes start from. */
	public MenuReader(Hole hole, Findings findings, HoleEntry directory, HoleAddress address,
			@Nullable ScriptCall call) {
		this.hole = hole;
		this.findings = findings;
		this.directory = directory;
		this.links = new LinkResolver(hole, address);
		this.call = call;
		this.meta = new MetaFiles(hole, findings);
		this.listing = new DirectoryListing(hole, findings, directory, address);
		this.modified = directory.modified();
	}

	/** The menu of a directory, with no script's output, or null if it is withheld. */
	public static @Nullable Menu withoutScripts(Hole hole, HoleEntry directory, HoleAddress address, Findings findings)
			throws IOException {
		try {
			return new MenuReader(hole, findings, directory, address, null).read(directory);
		}
		catch (AccessDeniedException ex) {
			return null;
		}
	}

	/**
	 * Reads the menu of a directory or a map. Returns null where something withheld would
	 * have made it.
	 */
	public @Nullable Menu read(HoleEntry entry) throws IOException {
		HoleEntry map = entry.isDirectory() ? this.hole.mapOf(entry) : entry;
		if (entry.isDirectory()) {
			this.hole.note(entry.real().resolve(".abstract")).forEach(this.menu::info);
		}
		if (map != null) {
			return (!this.meta.refuses(map) && addMap(map, null)) ? this.menu.build() : null;
		}
		for (String name : List.of("index.cgi", "index.dcgi", "gophermap", "index.gph", ".gophermap")) {
			// A listing would show what the menu's author did not choose to.
			if (Files.isRegularFile(entry.real().resolve(name))
					&& this.hole.entry(entry.real().resolve(name), this.findings) == null) {
				return null;
			}
		}
		if (CgiScript.indexOf(this.hole, entry) != null) {
			return null;
		}
		addFrame("header.gph");
		this.listing.hide("footer.gph");
		if (!addListing()) {
			this.menu.info("This directory is empty.");
		}
		addFrame("footer.gph");
		return this.menu.build();
	}

	/** Reads the output of a {@code .dcgi} script. */
	public Menu readOutput(HoleEntry script) throws IOException {
		addOutput(Objects.requireNonNull(this.call).output(script), script, true);
		return this.menu.build();
	}

	/** phd frames a listing with these. */
	private void addFrame(String name) throws IOException {
		HoleEntry frame = this.hole.file(this.directory, name);
		if (frame != null) {
			this.listing.hide(name);
			addIncluded(frame, null);
		}
	}

	/**
	 * What shows whether the menu is still right, if it is a long listing and nothing
	 * more.
	 */
	public @Nullable ListingTimestamps timestamps() {
		return (this.maps == 0) ? this.listing.timestamps() : null;
	}

	public Instant modified() {
		return this.modified;
	}

	/** Whether scripts make some of the menu. */
	public boolean isScripted() {
		return this.scripted;
	}

	private void touch(HoleEntry entry) {
		this.modified = entry.modified().isAfter(this.modified) ? entry.modified() : this.modified;
	}

	/**
	 * Adds a map's lines or a script's output. Returns false for a script that may not
	 * run.
	 * @param distrust why nothing that the including map names may run, if so
	 */
	private boolean addMap(HoleEntry map, @Nullable Problem distrust) throws IOException {
		String file = this.hole.name(map.path());
		if (this.including.contains(map.real()) || this.including.size() > MAX_INCLUDE_DEPTH) {
			return fail(file, "maps include each other in a loop, or more than " + MAX_INCLUDE_DEPTH + " deep");
		}
		this.bytes += map.attributes().size();
		if (++this.maps > Hole.MAX_MAPS || this.bytes > Hole.MAX_MAP_BYTES) {
			return fail(file, "a menu is limited to " + Hole.MAX_MAPS + " maps of 4 MB in all");
		}
		List<String> text = this.hole.lines(map, Hole.MAX_MAP_BYTES, this.findings);
		if (!text.isEmpty() && (text.get(0).startsWith("#!") || text.get(0).startsWith("\177ELF"))) {
			return addScript(map, distrust);
		}
		touch(map);
		this.findings.map(this.links.address(), map, text);
		return addLines(text, map.hasExtension("gph"), map,
				(distrust != null) ? distrust : ScriptRules.commandRefusal(this.hole, map));
	}

	private boolean addScript(HoleEntry script, @Nullable Problem distrust) throws IOException {
		Problem refusal = (distrust != null) ? distrust : ScriptRules.refusal(this.hole, script);
		if (refusal != null) {
			this.findings.add(this.hole.name(script.path()), 1, refusal.causing("script left out"));
			return false;
		}
		this.scripted = true;
		this.findings.script(script);
		if (this.call != null) {
			addOutput(this.including.isEmpty() ? this.call.output(script) : this.call.includedOutput(script), script,
					script.hasExtension("gph"));
		}
		return true;
	}

	/** Output may quote a visitor, so nothing that it names is run. */
	private void addOutput(byte[] output, HoleEntry source, boolean gph) throws IOException {
		this.bytes += output.length;
		addLines(DecodedText.of(output, this.hole.options.charset()).lines(), gph, source, IN_OUTPUT);
	}

	private boolean addLines(List<String> text, boolean gph, HoleEntry map, @Nullable Problem distrust)
			throws IOException {
		this.lines += text.size();
		if (this.lines > MAX_MAP_LINES) {
			return fail(this.hole.name(map.path()), "a menu is limited to " + MAX_MAP_LINES + " lines of maps");
		}
		List<MapLine> lines = gph ? Gph.parse(text) : Gophermap.parse(text, this.hole.options.directives());
		Source source = new Source(map, this.hole.name(map.path()),
				!lines.isEmpty() && lines.get(lines.size() - 1).kind() == MapLine.Kind.LISTING, distrust);
		this.including.push(map.real());
		try {
			for (MapLine line : lines) {
				add(line, source);
			}
		}
		finally {
			this.including.pop();
		}
		return true;
	}

	private boolean fail(String file, String reason) {
		this.findings.add(file, 0, Problem.leftOut("left out: " + reason, "Split or shorten the menu."));
		this.menu.error("Part of this menu is left out: " + reason);
		return true;
	}

	private void add(MapLine line, Source source) throws IOException {
		String argument = line.text().isEmpty() ? "" : line.text().substring(1).strip();
		switch (line.kind()) {
			case ITEM -> {
				MenuItem item = this.links.resolve(line);
				this.findings.link(this.links.address(), source.file(), line.number(), item);
				this.menu.item(item);
			}
			case MALFORMED -> {
				this.findings.malformed(source.file(), line.number(), line.text());
				this.menu.item(line.item());
			}
			case USERS -> addUsers(source.file(), line);
			case HOSTS -> this.findings.add(source.file(), line.number(), Problem
				.leftOut("list of hosts left out: goma has no virtual hosts", "Write their links into the map."));
			case LISTING -> addListing();
			case TYPE -> this.listing.retype(argument.substring(0, argument.length() - 2),
					new ItemType(argument.charAt(argument.length() - 1)));
			case HIDE -> {
				if (!(source.endsInListing() && this.listing.hide(line.text().substring(1).stripTrailing()))) {
					this.menu.item(line.item());
				}
			}
			case INCLUDE -> include(line, argument, source);
		}
	}

	private void addUsers(String file, MapLine line) throws IOException {
		UserDirectories users = this.hole.options.users();
		if (users == null) {
			this.findings.add(file, line.number(), Problem.leftOut("list of users left out", "Set")
				.setting("goma.files.users", "/home/*/public_gopher"));
		}
		else if (!this.usersListed) {
			this.usersListed = true;
			String mount = this.links.address().mount();
			String top = this.hole.user.isEmpty() ? mount : mount.substring(0, mount.lastIndexOf('/'));
			users.names().forEach((name) -> this.menu.menu("~" + name, HoleAddress.userSelector(top, name) + "/"));
		}
	}

	private void include(MapLine line, String path, Source source) throws IOException {
		HoleEntry included = find(this.hole, path, source);
		HoleEntry cgi = (included == null && source.distrust() == null) ? find(this.hole.withScripts(), path, source)
				: null;
		if (included != null) {
			Problem refusal = addIncluded(included, source.distrust()) ? null
					: ((source.distrust() != null) ? source.distrust() : ScriptRules.refusal(this.hole, included));
			if (refusal != null) {
				refuse(source, line, refusal, "included script left out: " + line.text());
			}
		}
		else if (cgi != null) {
			addScript(cgi, null);
		}
		else if (COMMAND.matcher(line.text().stripTrailing()).matches()) {
			addCommand(line, path, source);
		}
		else {
			this.menu.item(line.item());
		}
	}

	/** Output differs from request to request, and so is reported without its text. */
	private void refuse(Source source, MapLine line, Problem refusal, String effect) {
		if (refusal.equals(IN_OUTPUT)) {
			this.findings.add(source.file(), 0, IN_OUTPUT);
		}
		else {
			this.findings.add(source.file(), line.number(), refusal.causing(effect));
		}
	}

	private @Nullable HoleEntry find(Hole hole, String path, Source source) throws IOException {
		HoleEntry found = hole.find(this.directory, path);
		found = (found != null) ? found : hole.find(source.map(), "../" + path);
		return (found != null && !found.isDirectory()) ? found : null;
	}

	private void addCommand(MapLine line, String command, Source source) throws IOException {
		Problem refusal = source.distrust();
		// The script may follow its interpreter, or come before its arguments.
		for (String word : command.split("\\s+", 3)) {
			HoleEntry named = (refusal == null) ? find(this.hole.withScripts(), word, source) : null;
			if (named != null && (Permissions.isExecutable(named.attributes())
					|| ScriptMarks.atStart(named.read(ScriptMarks.SIZE)))) {
				refusal = ScriptRules.whyUntrusted(this.hole, named);
			}
		}
		if (refusal != null) {
			refuse(source, line, refusal,
					"command, or include that is not in the hole, left out: " + StringUtils.truncate(line.text(), 80));
		}
		else if (++this.maps > Hole.MAX_MAPS || this.bytes > Hole.MAX_MAP_BYTES) {
			fail(source.file(), "a menu is limited to " + Hole.MAX_MAPS + " maps of 4 MB in all");
		}
		else {
			this.scripted = true;
			this.findings.command(this.directory, source.file(), line.number(), command);
			if (this.call != null) {
				addOutput(this.call.commandOutput(command, source.map(), this.directory), source.map(), false);
			}
		}
	}

	private boolean addIncluded(HoleEntry map, @Nullable Problem distrust) throws IOException {
		try {
			return this.meta.refuses(map) || addMap(map, distrust);
		}
		catch (AccessDeniedException ex) {
			return fail(this.hole.name(map.path()), "an included map cannot be read");
		}
	}

	/**
	 * Once only: an inlined map may itself end in a star. Returns whether it has any
	 * entries.
	 */
	private boolean addListing() throws IOException {
		if (this.listed) {
			return true;
		}
		this.listed = true;
		List<HoleEntry> entries = this.listing.entries();
		entries.removeIf((entry) -> !this.hole.isListed(entry));
		for (HoleEntry entry : entries) {
			touch(entry);
			if (entry.isDirectory() || !entry.hasExtension("gophermap")) {
				this.listing.add(entry, this.menu);
			}
			else if (!this.including.contains(entry.real())) {
				addIncluded(entry, null);
			}
		}
		if (this.listing.isCut()) {
			fail(this.hole.name(this.directory.path()),
					"a listing is limited to " + FileAccess.MAX_ENTRIES + " entries");
		}
		return !entries.isEmpty();
	}

	/**
	 * Where some lines come from.
	 *
	 * @param map their map, or the script whose output they are
	 * @param file its name for the keeper
	 * @param endsInListing whether the last of them is a star
	 * @param distrust why nothing that they name may run, if so
	 */
	private record Source(HoleEntry map, String file, boolean endsInListing, @Nullable Problem distrust) {
	}

}
