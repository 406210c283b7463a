package io.goma.files;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

import org.jspecify.annotations.Nullable;
import org.springframework.util.StringUtils;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.internal.support.FileType;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The entries of one directory as menu items: directories first, then in natural order.
 */
final class Listing {

	static final int MAX_ENTRIES = 200_000;

	/** From here on, a listing takes too long to make again every second. */
	static final int LONG = 2000;

	private static final String ABSTRACT = ".abstract";

	private static final Set<String> UNLISTED = Set.of("gophermap", "gophertag", "index.gph");

	private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
		.withZone(ZoneId.systemDefault());

	private final Hole hole;

	private final Options options;

	private final Findings findings;

	private final Entry directory;

	private final String prefix;

	private final Set<String> hidden = new HashSet<>(UNLISTED);

	private final Map<String, ItemType> types = new HashMap<>();

	private final Set<String> names = new HashSet<>();

	private @Nullable Stamps stamps;

	private boolean cut;

	Listing(Hole hole, Options options, Findings findings, Entry directory, Address address) {
		this.hole = hole;
		this.options = options;
		this.findings = findings;
		this.directory = directory;
		this.prefix = address.mount() + "/" + (address.path().isEmpty() ? "" : address.path() + "/");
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

	List<Entry> entries() throws IOException {
		Stamps stamps = new Stamps();
		stamps.add(this.directory.real());
		List<Entry> entries = all();
		if (entries.size() >= LONG) {
			entries.forEach((entry) -> stamp(entry, stamps));
			this.stamps = stamps;
		}
		entries.forEach((entry) -> this.names.add(entry.name()));
		Set<Path> scripts = MapScripts.of(this.hole, this.directory);
		entries.removeIf((entry) -> this.hidden.contains(entry.name()) || isSidecar(entry.name())
				|| scripts.contains(entry.real()) || !Files.isReadable(entry.real()));
		return entries;
	}

	/** An entry's line follows from its name alone, but for these. */
	private void stamp(Entry entry, Stamps stamps) {
		if (entry.isDirectory()) {
			stamps.add(entry.path().resolve("gophertag"));
			stamps.add(entry.path().resolve(ABSTRACT));
		}
		if (this.options.showDetails() || FileType.byName(entry.name()) == null || !entry.path().equals(entry.real())) {
			stamps.add(entry.path());
		}
	}

	@Nullable Stamps stamps() {
		return this.stamps;
	}

	/** Every entry that may be served, listed or not. */
	List<Entry> all() throws IOException {
		List<Entry> entries = new ArrayList<>();
		try (DirectoryStream<Path> paths = Files.newDirectoryStream(this.directory.real())) {
			for (Path path : paths) {
				Entry entry = this.hole.entry(path, this.findings);
				if (entry != null && entries.size() == MAX_ENTRIES) {
					this.cut = true;
					break;
				}
				if (entry != null) {
					entries.add(entry);
				}
			}
		}
		entries.sort(Comparator.comparing((Entry entry) -> !entry.isDirectory())
			.thenComparing(Entry::name, NaturalOrder::compare));
		return entries;
	}

	boolean isCut() {
		return this.cut;
	}

	private boolean isSidecar(String name) {
		return name.endsWith(ABSTRACT) && this.names.contains(name.substring(0, name.length() - ABSTRACT.length()));
	}

	void add(Entry entry, Menu.Builder menu) {
		ItemType type = entry.isDirectory() ? ItemType.MENU : this.types.get(FileType.extension(entry.name()));
		try {
			type = (type != null) ? type : entry.type().item();
		}
		catch (IOException ex) {
			// It has gone since the directory was read.
			return;
		}
		menu.item(type, label(entry), this.prefix + FileNames.selectorPiece(entry.path()));
		if (entry.isDirectory() || this.names.contains(entry.name() + ABSTRACT)) {
			this.hole.description(entry).forEach(menu::info);
		}
	}

	private String label(Entry entry) {
		List<String> tag = entry.isDirectory() ? this.hole.note(entry.real().resolve("gophertag")) : List.of();
		String name = (tag.isEmpty() || tag.get(0).isBlank()) ? entry.name() : tag.get(0).strip();
		if (!this.options.showDetails()) {
			return name;
		}
		return String.format(Locale.ROOT, "%-40s %s %9s", name, DATE.format(entry.modified()),
				entry.isDirectory() ? "-" : size(entry.attributes().size()));
	}

	private static String size(long bytes) {
		int unit = (63 - Long.numberOfLeadingZeros(bytes | 1)) / 10;
		return (unit == 0) ? bytes + " B"
				: String.format(Locale.ROOT, "%.1f %sB", bytes / Math.pow(1024, unit), "KMGTPE".charAt(unit - 1));
	}

}
