package io.goma.internal.hole.menus;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryIteratorException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.PosixFileAttributes;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.hole.ListingOrder;
import io.goma.internal.hole.MapScripts;
import io.goma.internal.hole.MetaFiles;
import io.goma.internal.hole.disk.FileAccess;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.disk.Permissions;
import io.goma.internal.hole.scripts.CgiScript;
import io.goma.internal.hole.scripts.ScriptRules;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The entries of one directory as menu items: directories first, then in the hole's
 * order.
 */
public final class DirectoryListing {

	/** From here on, a listing takes too long to make again every second. */
	public static final int LONG = 2000;

	private static final String ABSTRACT = ".abstract";

	private static final Set<String> UNLISTED = Set.of("gophermap", "gophertag", "index.gph", "index.cgi",
			"index.dcgi");

	private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
		.withZone(ZoneId.systemDefault());

	private final Hole hole;

	private final HoleOptions options;

	private final Findings findings;

	private final HoleEntry directory;

	private final String prefix;

	private final Set<String> hidden = new HashSet<>(UNLISTED);

	private final Map<String, ItemType> types;

	private final boolean bareLabels;

	private final String afterDirectory;

	private final Set<String> names = new HashSet<>();

	private @Nullable ListingTimestamps timestamps;

	private boolean cut;

	DirectoryListing(Hole hole, Findings findings, HoleEntry directory, HoleAddress address) {
		this.hole = hole;
		this.options = hole.options;
		this.types = new HashMap<>(hole.options.types());
		this.bareLabels = address.audience().bareLabels();
		this.afterDirectory = address.audience().followsUrls() ? "/" : "";
		this.findings = findings;
		this.directory = directory;
		this.prefix = address.mount() + "/" + (address.path().isEmpty() ? "" : address.path() + "/");
	}

	/**
	 * The files and directories that a listing would show, without scripts. None if it
	 * cannot be listed.
	 */
	public static List<HoleEntry> children(Hole hole, HoleEntry directory) {
		try {
			List<HoleEntry> entries = new DirectoryListing(hole, Findings.NONE, directory, HoleAddress.root(""))
				.entries();
			entries
				.removeIf((entry) -> hole.mayBeScript(entry.path()) && hole.entry(entry.path(), Findings.NONE) == null);
			return entries;
		}
		catch (IOException | DirectoryIteratorException ex) {
			return List.of();
		}
	}

	/** Leaves a name out. Returns false if the directory has no such entry. */
	boolean hide(String name) {
		Path path = FileNames.child(this.directory.real(), name.getBytes(UTF_8));
		this.hidden.add(name);
		return path != null && Files.exists(path, LinkOption.NOFOLLOW_LINKS);
	}

	void retype(String extension, ItemType type) {
		this.types.put(StringUtils.trimLeadingCharacter(extension, '.').toLowerCase(Locale.ROOT), type);
	}

	List<HoleEntry> entries() throws IOException {
		ListingTimestamps timestamps = new ListingTimestamps();
		timestamps.add(this.directory.real());
		timestamps.add(this.directory.real().resolve(ABSTRACT));
		timestamps.add(this.directory.real().resolve(MetaFiles.NAME));
		List<HoleEntry> entries = all();
		if (entries.size() >= LONG && !this.options.isUnderPublicationRule(this.directory.real())) {
			entries.forEach((entry) -> stamp(entry, timestamps));
			this.timestamps = timestamps;
		}
		entries.forEach((entry) -> this.names.add(entry.name()));
		Set<Path> scripts = MapScripts.of(this.hole, this.directory);
		entries.removeIf((entry) -> this.hidden.contains(entry.name()) || isSidecar(entry.name())
				|| MapScripts.isAmong(scripts, this.hole, entry) || !Files.isReadable(entry.real()));
		return entries;
	}

	/** An entry's line follows from its name alone, but for these. */
	private void stamp(HoleEntry entry, ListingTimestamps timestamps) {
		if (entry.isDirectory()) {
			timestamps.add(entry.path().resolve("gophertag"));
			timestamps.add(entry.path().resolve(ABSTRACT));
		}
		if (this.options.properties().showDetails() || this.options.order() == ListingOrder.NEWEST
				|| FileType.byName(entry.name()) == null || !entry.path().equals(entry.real())) {
			timestamps.add(entry.path());
		}
	}

	@Nullable ListingTimestamps timestamps() {
		return this.timestamps;
	}

	/** Every entry that may be served, listed or not. */
	private List<HoleEntry> all() throws IOException {
		// A directory that can be read but not entered would look empty.
		boolean closed = this.directory.attributes() instanceof PosixFileAttributes
				&& !Files.isExecutable(this.directory.real());
		if (closed || (this.options.worldReadableOnly() && !Permissions.othersRead(this.directory.attributes()))) {
			throw new AccessDeniedException(this.directory.real().toString());
		}
		List<HoleEntry> entries = new ArrayList<>();
		MetaFiles meta = new MetaFiles(this.hole, this.findings);
		try (DirectoryStream<Path> paths = this.directory.access().list(this.directory.real())) {
			for (Path path : paths) {
				HoleEntry entry = this.hole.entry(path, this.findings);
				entry = (entry != null) ? entry : runnable(path);
				if (entry != null && entries.size() == FileAccess.MAX_ENTRIES) {
					this.cut = true;
					break;
				}
				if (entry != null && !meta.refuses(entry)) {
					entries.add(entry);
				}
			}
		}
		entries.sort(((this.hole.dotFile(this.directory.real(), ".reverse") != null) ? ListingOrder.REVERSE
				: this.options.order())
			.comparator());
		return entries;
	}

	/** A script that would run. */
	private @Nullable HoleEntry runnable(Path path) throws IOException {
		HoleEntry script = (this.options.scripts() != null && this.hole.mayBeScript(path))
				? this.hole.withScripts().entry(path, Findings.NONE) : null;
		return (script != null && !script.isDirectory() && this.hole.isScript(script)
				&& ScriptRules.refusal(this.hole, script) == null) ? script : null;
	}

	boolean isCut() {
		return this.cut;
	}

	private boolean isSidecar(String name) {
		return name.endsWith(ABSTRACT) && this.names.contains(name.substring(0, name.length() - ABSTRACT.length()));
	}

	void add(HoleEntry entry, Menu.Builder menu) {
		ItemType type = entry.isDirectory() ? ItemType.MENU : this.types.get(FileType.extension(entry.name()));
		try {
			type = this.hole.isScript(entry) ? CgiScript.item(this.hole, entry, type)
					: ((type != null) ? type : entry.type().item());
		}
		catch (IOException ex) {
			// It has gone since the directory was read.
			return;
		}
		String name = label(entry);
		String details = !this.options.properties().showDetails() ? null : String.format(Locale.ROOT, "%s %9s",
				DATE.format(entry.modified()), entry.isDirectory() ? "-" : size(entry.attributes().size()));
		menu.item(type, (details == null || this.bareLabels) ? name : String.format("%-40s %s", name, details),
				this.prefix + FileNames.selectorPiece(entry.path()) + (entry.isDirectory() ? this.afterDirectory : ""));
		if (details != null && this.bareLabels) {
			menu.info("  " + details);
		}
		if (entry.isDirectory() || this.names.contains(entry.name() + ABSTRACT)) {
			this.hole.description(entry).forEach(menu::info);
		}
	}

	private String label(HoleEntry entry) {
		List<String> tag = entry.isDirectory() ? this.hole.note(entry.real().resolve("gophertag")) : List.of();
		return (tag.isEmpty() || tag.get(0).isBlank()) ? entry.name() : tag.get(0).strip();
	}

	private static String size(long bytes) {
		int unit = (63 - Long.numberOfLeadingZeros(bytes | 1)) / 10;
		return (unit == 0) ? bytes + " B"
				: String.format(Locale.ROOT, "%.1f %sB", bytes / Math.pow(1024, unit), "KMGTPE".charAt(unit - 1));
	}

}
