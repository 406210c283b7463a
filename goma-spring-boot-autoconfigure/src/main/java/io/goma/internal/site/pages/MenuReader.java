package io.goma.internal.site.pages;

import java.time.Instant;
import java.util.ArrayDeque;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.files.Finding;
import io.goma.internal.page.reader.maps.Gophermap;
import io.goma.internal.page.reader.maps.Gph;
import io.goma.internal.page.reader.maps.MapLine;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.disk.FileAccess;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Members;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.rules.Scripts;
import io.goma.internal.site.rules.SitePath;
import io.goma.internal.site.rules.SiteTree;
import io.goma.internal.site.scripts.ScriptOutputs;
import io.goma.internal.site.settings.SiteSettings;
import io.goma.internal.site.settings.UserDirectories;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.Messages;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Makes one menu from a map and what it includes, or from a directory's entries. Without
 * {@link ScriptOutputs} it runs nothing, and notes whether there was anything to run.
 */
public final class MenuReader {

	private static final int MAX_INCLUDE_DEPTH = 8;

	private static final int MAX_MAP_LINES = 100_000;

	/**
	 * After "=", a word, a path or shell syntax is a file or a command, unless it is a
	 * heading.
	 */
	private static final Pattern COMMAND = Pattern.compile(
			"=(?![\\p{L}\\p{N} ',.!?]*+=++$)(?:[\\p{L}\\p{N}_$]|[.~]{0,2}/|\\.\\w|[(\\[\"'` ](?=.*(?:; |&&|\\$\\())).*");

	private static final Problem IN_OUTPUT = Problem.leftOut(
			"a line of its output that starts with = is left out, since a command there could be a visitor's",
			"Have the script run the command itself.");

	private static final Problem FOR_MEMBERS = Problem.leftOut("it names something that is for members alone",
			"Move the line into a map in their directory.");

	private final Menu.Builder menu = Menu.builder();

	private final Deque<DiskFile> including = new ArrayDeque<>();

	private final Resolver site;

	private final SiteAddress address;

	private final Entry directory;

	private final ReadingListener listener;

	private final @Nullable ScriptOutputs scripts;

	private final Links links;

	private final DirectoryListing listing;

	private boolean listed;

	private boolean usersListed;

	private boolean scripted;

	private int maps;

	private long bytes;

	private int lines;

	private Instant modified = Instant.EPOCH;

	/** The directory is the one that relative selectors and includes start from. */
	MenuReader(Resolver site, SiteAddress address, Entry directory, ReadingListener listener,
			@Nullable ScriptOutputs scripts) {
		this.site = site;
		this.address = address;
		this.directory = directory;
		this.listener = listener;
		this.scripts = scripts;
		this.links = new Links(site, address, directory, Links.Syntax.MAP, listener);
		this.listing = new DirectoryListing(directory, address);
	}

	public static MenuReader of(Target target, ReadingListener listener, @Nullable ScriptOutputs scripts) {
		return new MenuReader(target.site(), target.directory(), target.path().directory().last(), listener, scripts);
	}

	/** Reads a map, or lists the directory. */
	public Menu read(Entry entry) {
		if (entry.isDirectory() || entry.equals(Menus.map(this.directory))) {
			Menus.note(Menus.controlFile(this.directory, Menus.ABSTRACT)).forEach(this.menu::info);
		}
		if (!entry.isDirectory()) {
			addMap(entry, null);
			return this.menu.build();
		}
		// phd frames a listing with these.
		this.listing.hide("footer.gph");
		addFrame("header.gph");
		List<MenuItem> offers = (entry.parent() == null && this.site.settings().role() instanceof SiteSettings.Hole)
				? this.site.settings().server().offers() : List.of();
		UserDirectories users = (entry.parent() == null && !this.usersListed) ? this.site.userDirectories() : null;
		List<MenuItem> homes = (users != null) ? UserSites.links(this.site, users, this.address) : List.of();
		this.usersListed |= users != null;
		this.menu.items(offers);
		if (!addListing(offers) && homes.isEmpty()) {
			this.menu.info(this.address.say("site.empty"));
		}
		this.menu.items(homes);
		Target feed = this.site.settings().isUsers() ? this.site.resolve(this.address.below("atom.xml")) : null;
		if (feed != null && feed.kind() == Target.Kind.FEED) {
			this.menu.item(Objects.requireNonNull(feed.index()).feed());
		}
		addFrame("footer.gph");
		return this.menu.build();
	}

	/** Reads the output of a {@code .dcgi} script. */
	public Menu readOutput(Entry script) {
		addOutput(Objects.requireNonNull(this.scripts).ofWhole(script), script, true);
		return this.menu.build();
	}

	private void addFrame(String name) {
		Entry frame = Menus.marker(this.directory, name);
		if (frame != null && (frame.isPublished() || frame.runs())) {
			this.listing.hide(frame.name());
			addMap(frame, null);
		}
	}

	/** When anything that went into the menu last changed. */
	public Instant modified() {
		return this.modified;
	}

	/** Whether scripts make some of the menu. */
	public boolean isScripted() {
		return this.scripted;
	}

	private void touch(Entry entry) {
		this.modified = entry.modified().isAfter(this.modified) ? entry.modified() : this.modified;
	}

	/**
	 * Adds a map's lines or a script's output. Returns why a script may not run.
	 * @param distrust why nothing that the including map names may run, if so
	 */
	private @Nullable Problem addMap(Entry map, @Nullable Problem distrust) {
		if (this.including.contains(map.real()) || this.including.size() > MAX_INCLUDE_DEPTH) {
			fail(map, "site.loop", MAX_INCLUDE_DEPTH);
		}
		else if (map.runs() || Scripts.isProgram(map.real())) {

			return addScript(map, distrust);
		}
		else if (isWithinLimits(map, map.size())) {
			List<String> text = map.lines(Menus.MAX_MAP_BYTES, this.listener);
			touch(map);
			this.listener.map(this.links, map, text);
			addLines(text, map.hasExtension("gph"), map, (distrust != null) ? distrust : Scripts.whyNoCommands(map));
		}
		return null;
	}

	private boolean isWithinLimits(Entry map, long size) {
		this.bytes += size;
		boolean within = ++this.maps <= Menus.MAX_MAPS && this.bytes <= Menus.MAX_MAP_BYTES;
		if (!within) {
			fail(map, "site.maps", Menus.MAX_MAPS);
		}
		return within;
	}

	private @Nullable Problem addScript(Entry script, @Nullable Problem distrust) {
		Problem refusal = (distrust != null) ? distrust : Scripts.whyNotRun(script);
		ScriptOutputs scripts = this.scripts;
		if (refusal == null && isWithinLimits(script, 0)) {
			this.scripted = true;
			if (scripts != null) {
				addOutput(this.including.isEmpty() ? scripts.ofWhole(script) : scripts.ofIncluded(script), script,
						script.hasExtension("gph"));
			}
		}
		return refusal;
	}

	/** Output may quote a visitor, so nothing that it names is run. */
	private void addOutput(byte[] output, Entry source, boolean gph) {
		this.bytes += output.length;
		addLines(DecodedText.of(output, this.site.settings().options().charset()).lines(), gph, source, IN_OUTPUT);
	}

	private void addLines(List<String> all, boolean gph, Entry map, @Nullable Problem distrust) {
		List<String> text = all.subList(0, Math.min(all.size(), MAX_MAP_LINES - this.lines));
		this.lines += text.size();
		List<MapLine> lines = gph ? Gph.parse(text)
				: Gophermap.parse(text, this.site.settings().options().directives());
		Source source = new Source(map, !lines.isEmpty() && lines.get(lines.size() - 1).kind() == MapLine.Kind.LISTING,
				distrust);
		this.including.push(map.real());
		lines.forEach((line) -> add(line, source));
		this.including.pop();
		if (text.size() < all.size()) {
			fail(map, "site.lines", MAX_MAP_LINES);
		}
	}

	private void fail(Entry file, String code, int limit) {
		this.listener.add(file.label(), 0,
				Problem.misread("cut short: " + Messages.ENGLISH.get(code, limit), "Split or shorten the menu."));
		this.menu.error(this.address.say("site.left-out", this.address.say(code, limit)));
	}

	private void add(MapLine line, Source source) {
		String argument = line.text().isEmpty() ? "" : line.text().substring(1).strip();
		switch (line.kind()) {
			case ITEM -> this.menu.item(this.links.item(line, source.map()));
			case MALFORMED -> {
				// Indented text and drawings hold tabs too, and were never meant as
				// links.
				if (line.text().startsWith("[") || Character.isLetterOrDigit(line.text().charAt(0))) {
					report(source, line, new Problem(Finding.Kind.BROKEN_LINK,
							"broken link, shown as text: " + line.text(), "Correct its type or port."));
				}
				this.menu.item(line.item());
			}
			case USERS -> addUsers(source, line);
			case HOSTS -> report(source, line, Problem.leftOut("list of hosts left out: no site shows another",
					"Write their links into the map."));
			case LISTING -> addListing(List.of());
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

	/** Output differs from request to request, and so is reported without its text. */
	private void report(Source source, MapLine line, Problem problem) {
		if (!IN_OUTPUT.equals(source.distrust())) {
			this.listener.add(source.map().label(), line.number(), problem);
		}
		else if (line.kind() == MapLine.Kind.INCLUDE) {
			this.listener.add(source.map().label(), 0, IN_OUTPUT);
		}
	}

	private void addUsers(Source source, MapLine line) {
		UserDirectories users = this.site.settings().isUsers() ? this.site.settings().options().users()
				: this.site.userDirectories();
		if (users == null) {
			report(source, line, Problem.leftOut("list of users left out", "Set")
				.setting("goma.files.users", "/home/*/public_gopher"));
		}
		else if (!this.usersListed) {
			this.usersListed = true;
			this.menu.items(UserSites.links(this.site, users, this.address));
		}
	}

	private void include(MapLine line, String path, Source source) {
		Entry included = find(path, source);
		if (included == null && !COMMAND.matcher(line.text().stripTrailing()).matches()) {
			this.menu.item(line.item());
		}
		else if (included == null) {
			addCommand(line, path, source);
		}
		else {
			Problem refusal = (included.isPublished() || included.runs()) ? addMap(included, source.distrust())
					: Objects.requireNonNullElse(included.verdict().reason(),
							Problem.leftOut("it is never sent", "Give it a name that starts with no dot."));
			if (refusal != null) {
				report(source, line,
						new Problem(Finding.Kind.LEFT_OUT, line.text().stripTrailing() + " left out: " + refusal.what(),
								refusal.cure(), refusal.setting()));
			}
		}
	}

	/**
	 * Finds a file as a shell in the menu's directory would, or else beside the map that
	 * names it.
	 */
	private @Nullable Entry find(String path, Source source) {
		return follow(path, source).filter(SitePath::isWhole)
			.map(SitePath::last)
			.filter((entry) -> !entry.isDirectory())
			.findFirst()
			.orElse(null);
	}

	private Stream<SitePath> follow(String path, Source source) {
		SiteTree tree = this.directory.tree();
		Stream<String> paths = !path.startsWith("/")
				? Stream.of(this.directory.target().path() + "/" + path, source.map().target().path() + "/../" + path)
				: Stream.of(tree.root().real().path() + "/", this.site.settings().location() + "/", "/")
					.filter(path::startsWith)
					.limit(1)
					.map((root) -> path.substring(root.length()));
		return paths.map(tree::follow);
	}

	private void addCommand(MapLine line, String command, Source source) {
		boolean forMembers = Stream.of(command.split("[\\s\"'<;|&()]+"))
			.flatMap((word) -> follow(word, source))
			.anyMatch((path) -> Members.CLOSED.equals(path.last().verdict().answer()));
		Problem refusal = forMembers ? FOR_MEMBERS : source.distrust();
		// The script may follow its interpreter, or come before its arguments.
		for (String word : command.split("\\s+", 3)) {
			Entry named = (refusal == null) ? find(word, source) : null;
			if (named != null && named.real().isFile() && (named.runs() || named.real().stat().isExecutable())) {
				refusal = Scripts.whyUntrusted(named);
			}
		}
		ScriptOutputs scripts = this.scripts;
		if (refusal != null) {
			report(source, line, refusal.causing(
					"command, or include that is not in the hole, left out: " + StringUtils.truncate(line.text(), 80)));
		}
		else if (isWithinLimits(source.map(), 0)) {
			this.scripted = true;
			this.listener.command(this.directory, source.map().label(), line.number(), command);
			if (scripts != null) {
				addOutput(scripts.ofCommand(command, source.map(), this.directory), source.map(), false);
			}
		}
	}

	/**
	 * Once only: an inlined map may itself end in a star. Returns whether the menu now
	 * has any links.
	 */
	private boolean addListing(List<MenuItem> offers) {
		if (this.listed) {
			return true;
		}
		this.listed = true;
		touch(this.directory);
		List<Entry> entries = this.listing.entries();
		for (Entry entry : entries) {
			touch(entry);
			if (!entry.isDirectory() && entry.hasExtension("gophermap")) {
				if (!this.including.contains(entry.real())) {
					addMap(entry, null);
				}
			}
			else if (offers.stream().noneMatch((offer) -> offer.selector().equals(this.listing.selector(entry)))) {
				this.listing.add(entry, this.menu);
			}
		}
		if (this.listing.isCut()) {
			fail(this.directory, "site.entries", FileAccess.MAX_ENTRIES);
		}
		return !entries.isEmpty() || !offers.isEmpty();
	}

	/**
	 * Where some lines come from.
	 *
	 * @param map their map, or the script whose output they are
	 * @param endsInListing whether the last of them is a star
	 * @param distrust why nothing that they name may run, if so
	 */
	private record Source(Entry map, boolean endsInListing, @Nullable Problem distrust) {
	}

}
