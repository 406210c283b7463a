package io.goma.internal.site.pages;

import java.time.ZoneId;
import java.time.format.DateTimeFormatter;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.internal.site.disk.FileAccess;
import io.goma.internal.site.disk.FileNames;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.settings.NaturalOrder;
import io.goma.internal.site.settings.SiteOptions;
import io.goma.internal.text.GemtextSyntax;

import org.springframework.util.StringUtils;

/**
 * The entries of one directory as menu items: directories first, then in the site's
 * order.
 */
final class DirectoryListing {

	private static final Pattern UNLISTED = Pattern.compile("(?i)\\..*|gophermap|gophertag|index\\.(?:gph|d?cgi)");

	private static final DateTimeFormatter DATE = DateTimeFormatter.ofPattern("yyyy-MM-dd HH:mm", Locale.ROOT)
		.withZone(ZoneId.systemDefault());

	private final Entry directory;

	private final SiteAddress address;

	private final SiteOptions options;

	private final Map<String, ItemType> types;

	private final Set<String> hidden = new HashSet<>();

	private final Set<String> names = new HashSet<>();

	DirectoryListing(Entry directory, SiteAddress address) {
		this.directory = directory;
		this.address = address;
		this.options = directory.tree().settings().options();
		this.types = new HashMap<>(this.options.types());
	}

	/** Leaves a name out. Returns false if the directory has no such entry. */
	boolean hide(String name) {
		this.hidden.add(name);
		return this.directory.real().child(name) != null;
	}

	void retype(String extension, ItemType type) {
		this.types.put(StringUtils.trimLeadingCharacter(extension, '.').toLowerCase(Locale.ROOT), type);
	}

	List<Entry> entries() {
		List<Entry> children = this.directory.children();
		children.forEach((entry) -> this.names.add(entry.name()));
		Comparator<Entry> byName = Comparator.comparing(Entry::name, NaturalOrder::compare);
		Comparator<Entry> order = switch ((Menus.controlFile(this.directory, ".reverse") != null)
				? SiteOptions.Order.REVERSE : this.options.order()) {
			case NAME -> byName;
			case REVERSE -> byName.reversed();
			case NEWEST -> Comparator.comparing(Entry::modified).thenComparing(byName).reversed();
		};
		Map<Boolean, List<Entry>> byKind = children.stream()
			.filter(this::isShown)
			.collect(Collectors.partitioningBy(Entry::isDirectory));
		return Stream.of(true, false)
			.flatMap((directories) -> byKind.getOrDefault(directories, List.of()).stream().sorted(order))
			.toList();
	}

	boolean isCut() {
		return this.names.size() > FileAccess.MAX_ENTRIES;
	}

	private boolean isShown(Entry entry) {
		String name = entry.name();
		return entry.isListed() && (entry.isPublished() || entry.isScript() || entry.isMap())
				&& !this.hidden.contains(name) && !UNLISTED.matcher(name).matches()
				&& !(name.endsWith(Menus.ABSTRACT) && this.names.contains(StringUtils.stripFilenameExtension(name)));
	}

	String selector(Entry entry) {
		return this.address.below(FileNames.selectorPiece(entry.file().path())).selector();
	}

	void add(Entry entry, Menu.Builder menu) {
		String name = Menus.label(entry);
		String details = !this.options.showDetails() ? null : String.format(Locale.ROOT, "%s %9s",
				DATE.format(entry.modified()), entry.isDirectory() ? "-" : size(entry.size()));
		boolean bare = this.address.audience().bareLabels();
		// A map can give gemtext another type, but cannot change how it is sent.
		menu.item(GemtextSyntax.isName(entry.name()) ? ItemTypes.of(entry) : ItemTypes.of(entry, this.types),
				(details == null || bare) ? name : String.format("%-40s %s", name, details),
				selector(entry) + ((entry.isDirectory() && this.address.audience().followsUrls()) ? "/" : ""));
		if (details != null && bare) {
			menu.info("  " + details);
		}
		if (entry.isDirectory() || this.names.contains(entry.name() + Menus.ABSTRACT)) {
			Menus.description(entry).forEach(menu::info);
		}
	}

	private static String size(long bytes) {
		int unit = (63 - Long.numberOfLeadingZeros(bytes | 1)) / 10;
		return (unit == 0) ? bytes + " B"
				: String.format(Locale.ROOT, "%.1f %sB", bytes / Math.pow(1024, unit), "KMGTPE".charAt(unit - 1));
	}

}
