package io.goma.internal.hole.serving;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.SearchSource;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.UserDirectories;
import io.goma.internal.hole.disk.ConfinedAccess;
import io.goma.internal.hole.menus.DirectoryListing;
import org.jspecify.annotations.Nullable;

/** What a search can find in a hole: whatever is sent, but no script's output. */
public final class HoleDocuments {

	private static final int MAX_TEXT = 512 * 1024;

	private static final int MAX_DEPTH = 64;

	private static final Pattern MARKUP = Pattern.compile("(?is)<(script|style)\\b.*?(?:</\\1|\\z)|<[^<>]*+>");

	private final Hole hole;

	private final HoleAddress root;

	public HoleDocuments(Hole hole, String mount) {
		this.hole = hole;
		this.root = HoleAddress.root(mount);
	}

	/** All of them but a phlog's, which lists its own. */
	public Stream<SearchSource.Document> all() throws IOException {
		UserDirectories users = this.hole.options.users();
		return Stream.concat(below(this.hole.root(), 0),
				(users != null) ? users.names().stream().flatMap((user) -> ofUser(users, user)) : Stream.empty());
	}

	private Stream<SearchSource.Document> ofUser(UserDirectories users, String user) {
		try {
			ConfinedAccess access = users.find(user);
			Hole own = (access != null) ? new Hole(user, access, this.hole.options) : null;
			return (own != null)
					? new HoleDocuments(own, HoleAddress.userSelector(this.root.mount(), user)).below(own.root(), 0)
					: Stream.empty();
		}
		catch (IOException ex) {
			return Stream.empty();
		}
	}

	private Stream<SearchSource.Document> below(HoleEntry entry, int depth) {
		if (this.hole.options.isUnderPublicationRule(entry.real())
				|| (entry.isDirectory() && (depth == MAX_DEPTH || !entry.path().equals(entry.real())))) {
			return Stream.empty();
		}
		return entry.isDirectory() ? Stream.concat(of(entry),
				DirectoryListing.children(this.hole, entry).stream().flatMap((child) -> below(child, depth + 1)))
				: of(entry);
	}

	/** The document of one file or directory, unless it has gone or is withheld. */
	public Stream<SearchSource.Document> of(HoleEntry entry) {
		try {
			HoleAddress address = this.root.withPath(this.hole.path(entry));
			String about = String.join("\n", this.hole.description(entry));
			String name = entry.name().isEmpty() ? address.selector() : entry.name();
			if (entry.isDirectory() || entry.isMap()) {
				String text = menuText(entry, address);
				return (text == null) ? Stream.empty()
						: Stream.of(new SearchSource.Document(new MenuItem(ItemType.MENU, name, address.selector()),
								Objects.hash(text, about), () -> text + "\n" + about));
			}
			FileType type = entry.type();
			MenuItem item = new MenuItem(this.hole.options.types().getOrDefault(FileType.extension(name), type.item()),
					name, address.selector());
			return Stream.of(new SearchSource.Document(item, 31 * entry.version() + about.hashCode(),
					() -> fileText(entry, type) + "\n" + about));
		}
		catch (IOException ex) {
			return Stream.empty();
		}
	}

	/** A listing has only names, which are found as those of their files. */
	private @Nullable String menuText(HoleEntry entry, HoleAddress address) throws IOException {
		if (entry.isDirectory() && this.hole.mapOf(entry) == null) {
			return String.join("\n", this.hole.note(entry.real().resolve("gophertag")));
		}
		EntryLoader loader = new EntryLoader(this.hole, Findings.NONE);
		List<HoleEntry> components = loader.follow(address);
		CachedEntry cached = (components != null) ? loader.load(address, components) : null;
		return (cached != null && cached.content() instanceof Menu menu)
				? menu.items().stream().map(MenuItem::label).collect(Collectors.joining("\n")) : null;
	}

	private String fileText(HoleEntry entry, FileType type) throws IOException {
		if (!type.item().equals(ItemType.TEXT) && !type.item().equals(ItemType.HTML)) {
			return "";
		}
		String text = String.join("\n", this.hole.lines(entry, MAX_TEXT, Findings.NONE));
		return type.item().equals(ItemType.HTML) ? MARKUP.matcher(text).replaceAll(" ") : text;
	}

}
