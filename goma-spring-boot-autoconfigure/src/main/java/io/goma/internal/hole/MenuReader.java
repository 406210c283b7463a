package io.goma.internal.hole;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.regex.Pattern;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.hole.maps.Gophermap;
import io.goma.internal.hole.maps.Gph;
import io.goma.internal.hole.maps.MapLine;
import org.jspecify.annotations.Nullable;

/** Makes one menu from a map and what it includes, or from a directory's entries. */
final class MenuReader {

	static final int MAX_INCLUDE_DEPTH = 8;

	static final int MAX_MAPS = 1000;

	static final int MAX_MAP_BYTES = 4 * 1024 * 1024;

	static final int MAX_MAP_LINES = 100_000;

	/**
	 * After "=", a word, a path or shell syntax is a file or a command, unless it is a
	 * heading.
	 */
	private static final Pattern COMMAND = Pattern.compile(
			"=(?![\\p{L}\\p{N} ',.!?]*+=++$)(?:[\\p{L}\\p{N}_$]|[.~]{0,2}/|\\.\\w|[(\\[\"'` ](?=.*(?:; |&&|\\$\\())).*");

	private final Hole hole;

	private final Findings findings;

	private final HoleEntry directory;

	private final LinkResolver links;

	private final Menu.Builder menu = Menu.builder();

	private final Deque<Path> including = new ArrayDeque<>();

	private final DirectoryListing listing;

	private boolean listed;

	private boolean usersListed;

	private int maps;

	private long bytes;

	private long lines;

	private Instant modified;

	/** The directory is the one that relative selectors and includes start from. */
	MenuReader(Hole hole, Findings findings, HoleEntry directory, HoleAddress address) {
		this.hole = hole;

		this.findings = findings;
		this.directory = directory;
		this.links = new LinkResolver(hole, address);
		this.listing = new DirectoryListing(hole, findings, directory, address);
		this.modified = directory.modified();
	}

	/**
	 * Reads the menu of a directory or a map. Returns null where a script would have made
	 * it.
	 */
	@Nullable Menu read(HoleEntry entry) throws IOException {
		HoleEntry map = entry.isDirectory() ? this.hole.mapOf(entry) : entry;
		if (entry.isDirectory()) {
			this.hole.note(entry.real().resolve(".abstract")).forEach(this.menu::info);
		}
		if (map != null) {
			return addMap(map) ? this.menu.build() : null;
		}
		for (String script : List.of("index.cgi", "index.dcgi", "gophermap", "index.gph", ".gophermap")) {
			// A listing would show what the menu's author did not choose to.
			if (Files.isRegularFile(entry.real().resolve(script))
					&& this.hole.entry(entry.real().resolve(script), this.findings) == null) {
				return null;
			}
		}
		addFrame("header.gph");
		this.listing.hide("footer.gph");
		if (!addListing()) {
			this.menu.info("This directory is empty.");
		}
		addFrame("footer.gph");
		return this.menu.build();
	}

	/** phd frames a listing with these. */
	private void addFrame(String name) throws IOException {
		HoleEntry frame = this.hole.file(this.directory, name);
		if (frame != null) {
			this.listing.hide(name);
			addIncluded(frame);
		}
	}

	/**
	 * What shows whether the menu is still right, if it is a long listing and nothing
	 * more.
	 */
	@Nullable ListingTimestamps timestamps() {
		return (this.maps == 0) ? this.listing.timestamps() : null;
	}

	Instant modified() {
		return this.modified;
	}

	private void touch(HoleEntry entry) {
		this.modified = entry.modified().isAfter(this.modified) ? entry.modified() : this.modified;
	}

	/** Adds a map's lines, unless it is a script. */
	private boolean addMap(HoleEntry map) throws IOException {
		String file = this.hole.name(map.path());
		if (this.including.contains(map.real()) || this.including.size() > MAX_INCLUDE_DEPTH) {
			return fail(file, "maps include each other in a loop, or more than " + MAX_INCLUDE_DEPTH + " deep");
		}
		this.bytes += map.attributes().size();
		if (++this.maps > MAX_MAPS || this.bytes > MAX_MAP_BYTES) {
			return fail(file, "a menu is limited to " + MAX_MAPS + " maps of 4 MB in all");
		}
		List<String> text = this.hole.lines(map.read(MAX_MAP_BYTES));
		if (!text.isEmpty() && text.get(0).startsWith("#!")) {
			this.findings.leftOut(file, 1, "script left out: goma runs no scripts and sends no script's source");
			return false;
		}
		this.lines += text.size();
		if (this.lines > MAX_MAP_LINES) {
			return fail(file, "a menu is limited to " + MAX_MAP_LINES + " lines of maps");
		}
		touch(map);
		List<MapLine> lines = map.hasExtension("gph") ? Gph.parse(text)
				: Gophermap.parse(text, this.hole.options.directives());
		boolean endsInListing = !lines.isEmpty() && lines.get(lines.size() - 1).kind() == MapLine.Kind.LISTING;
		this.including.push(map.real());
		try {
			for (MapLine line : lines) {
				add(line, map, file, endsInListing);
			}
		}
		finally {
			this.including.pop();
		}
		return true;
	}

	private boolean fail(String file, String reason) {
		this.findings.leftOut(file, 0, "left out: " + reason);
		this.menu.error("Part of this menu is left out: " + reason);
		return true;
	}

	private void add(MapLine line, HoleEntry map, String file, boolean endsInListing) throws IOException {
		String argument = line.text().isEmpty() ? "" : line.text().substring(1).strip();
		switch (line.kind()) {
			case ITEM -> {
				MenuItem item = this.links.resolve(line);
				this.findings.link(file, line.number(), item);
				this.menu.item(item);
			}
			case MALFORMED -> {
				this.findings.malformed(file, line.number(), line.text());
				this.menu.item(line.item());
			}
			case USERS -> addUsers(file, line);
			case HOSTS -> this.findings.leftOut(file, line.number(),
					"list of hosts left out: goma has no virtual hosts. Write their links into the map.");
			case LISTING -> addListing();
			case TYPE -> this.listing.retype(argument.substring(0, argument.length() - 2),
					new ItemType(argument.charAt(argument.length() - 1)));
			case HIDE -> {
				if (!(endsInListing && this.listing.hide(line.text().substring(1).stripTrailing()))) {
					this.menu.item(line.item());
				}
			}
			case INCLUDE -> include(line, argument, map, file);
		}
	}

	private void addUsers(String file, MapLine line) throws IOException {
		UserDirectories users = this.hole.options.users();
		if (users == null) {
			this.findings.leftOut(file, line.number(),
					"list of users left out. Set goma.files.users=/home/*/public_gopher");
			return;
		}
		String mount = this.links.address().mount();
		String top = this.hole.user.isEmpty() ? mount : mount.substring(0, mount.lastIndexOf('/'));
		if (!this.usersListed) {
			this.usersListed = true;
			users.names().forEach((name) -> this.menu.menu("~" + name, HoleAddress.userSelector(top, name) + "/"));
		}
	}

	private void include(MapLine line, String path, HoleEntry map, String file) throws IOException {
		HoleEntry included = this.hole.find(this.directory, path);
		if (included == null) {
			included = this.hole.find(map, "../" + path);
		}
		if (included != null && !included.isDirectory()) {
			if (!addIncluded(included)) {
				this.findings.leftOut(file, line.number(), "included script left out: " + line.text());
			}
		}
		else if (COMMAND.matcher(line.text().stripTrailing()).matches()) {
			this.findings.leftOut(file, line.number(),
					"command, or include that is not in the hole, left out: " + line.text());
		}
		else {
			this.menu.item(line.item());
		}
	}

	private boolean addIncluded(HoleEntry map) throws IOException {
		try {
			return addMap(map);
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
		for (HoleEntry entry : entries) {
			touch(entry);
			if (entry.isDirectory() || !entry.hasExtension("gophermap")) {
				this.listing.add(entry, this.menu);
			}
			else if (!this.including.contains(entry.real())) {
				addIncluded(entry);
			}
		}
		if (this.listing.isCut()) {
			fail(this.hole.name(this.directory.path()),
					"a listing is limited to " + DirectoryListing.MAX_ENTRIES + " entries");
		}
		return !entries.isEmpty();
	}

}
