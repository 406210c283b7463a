package io.goma.internal.site.pages;

import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.ItemType;
import io.goma.internal.site.disk.Changes;
import io.goma.internal.site.disk.FileNames;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.phlog.Phlog;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.GeminiHeader;
import io.goma.internal.site.rules.Members;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.rules.SitePath;
import io.goma.internal.site.rules.SiteRoot;
import io.goma.internal.site.rules.SiteTree;
import io.goma.internal.site.settings.SiteSettings;
import io.goma.internal.site.settings.UserDirectories;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Finds what a selector leads to in one site, or in a user's or a directory of assets
 * below it.
 */
public final class Resolver {

	/** The folders of a user's that are a phlog too. */
	private static final Set<String> USERS_PHLOGS = Set.of("phlog", "gemlog");

	private static final int MAX_VIEWS = 16;

	/**
	 * phd's links leave the extension off a map, and those of many capsules and web sites
	 * leave it off a page.
	 */
	private static final List<String> OPTIONAL_EXTENSIONS = List.of(".gph", ".gmi", ".gemini", ".html");

	private final Map<String, Resolver> phlogs = new ConcurrentHashMap<>();

	/** This site as members see it, by the lists that they are on. */
	private final Cache<Set<Path>, Resolver> views = Caffeine.newBuilder()
		.maximumSize(MAX_VIEWS)
		.softValues()
		.executor(Runnable::run)
		.build();

	private final @Nullable UserSites users;

	private final @Nullable UserTurns turns;

	private final SiteSettings settings;

	private final Changes changes;

	private final Findings findings;

	private final SiteRoot root;

	private final List<Resolver> assets;

	public Resolver(SiteSettings settings, Findings findings) {
		this(settings, findings, new Changes());
	}

	public Resolver(SiteSettings settings, Findings findings, Changes changes) {
		this(settings, findings, changes, null);
	}

	Resolver(SiteSettings settings, Findings findings, Changes changes, @Nullable UserTurns turns) {
		this.settings = settings;
		this.turns = turns;
		this.findings = findings;
		this.changes = changes;
		this.root = new SiteRoot(settings, changes, findings);
		this.assets = !(settings.role() instanceof SiteSettings.Phlog phlog) ? List.of() : phlog.assets()
			.stream()
			.map((directory) -> new Resolver(
					settings.below(directory, new SiteSettings.Assets(FileNames.selectorPiece(directory.normalize()))),
					findings, changes))
			.toList();
		UserDirectories directories = userDirectories();
		this.users = (directories != null) ? new UserSites(this, directories) : null;
	}

	public SiteSettings settings() {
		return this.settings;
	}

	public Changes changes() {
		return this.changes;
	}

	public Findings findings() {
		return this.findings;
	}

	/** Its files as they are now, or null if its root has gone. */
	public @Nullable SiteTree tree() {
		return this.root.tree();
	}

	public List<Resolver> assets() {
		return this.assets;
	}

	/** The machine's users, if their sites are below this one. */
	public @Nullable UserDirectories userDirectories() {
		return (this.settings.role() instanceof SiteSettings.Hole) ? this.settings.options().users() : null;
	}

	/** The user's site that an address is in, or else this one. */
	public Resolver owner(SiteAddress address) {
		return Objects.requireNonNullElse((this.users != null) ? this.users.at(address) : null, this);
	}

	/** What an address leads to in each directory of its user, or else in this site. */
	public List<Target> resolveEverywhere(SiteAddress address) {
		List<Resolver> sites = (this.users != null) ? this.users.allAt(address) : List.of();
		return (sites.isEmpty() ? Stream.ofNullable(resolve(address))
				: sites.stream().flatMap((site) -> Stream.ofNullable(site.resolve(address.withinAnyUser()))))
			.toList();
	}

	/** Does some work on one state of the site's files, and so perhaps more than once. */
	public <T extends @Nullable Object> T read(Supplier<T> work) {
		return once(() -> this.changes.consistently(work));
	}

	/**
	 * Does some work that opens the site's files, unless too much of a user's is stuck.
	 */
	public <T extends @Nullable Object> T once(Supplier<T> work) {
		return (this.turns != null) ? this.turns.take(work) : work.get();
	}

	/** Does some long work, of which a user gets one piece at a time. */
	public <T extends @Nullable Object> T alone(Supplier<T> work) {
		return (this.turns != null) ? this.turns.alone(work) : work.get();
	}

	/** Returns null if nothing is there, or nothing that a visitor may know of. */
	public @Nullable Target resolve(SiteAddress address) {
		return this.changes.<@Nullable Target>isolated(() -> find(address));
	}

	/** The same for a visitor who is on each list of members that a test accepts. */
	public @Nullable Target resolve(SiteAddress address, Predicate<Members> isMember) {
		Set<Path> passed = new HashSet<>(this.settings.admittedBy());
		Target target = resolve(address);
		while (true) {
			Members members = (target != null) ? target.members() : null;
			if (members == null || !isMember.test(members) || !passed.add(members.file())) {
				return target;
			}
			target = admittedBy(passed).resolve(address);
		}
	}

	/** This site for visitors who are on some lists of members. */
	public Resolver admittedBy(Set<Path> lists) {
		return this.views.get(Set.copyOf(lists),
				(passed) -> new Resolver(this.settings.admittedBy(passed), this.findings, this.changes, this.turns));
	}

	private @Nullable Target find(SiteAddress address) {
		Resolver owner = owner(address);
		if (!owner.equals(this)) {
			return owner.resolve(address.withinAnyUser());
		}
		SiteTree tree = tree();
		if (tree == null) {
			return null;
		}
		if (tree.root().members() != null) {
			return status(address, SitePath.to(tree.root()), Members.CLOSED);
		}
		Phlog phlog = Phlog.of(tree);
		List<String> pieces = SitePath.pieces(address.path());
		Target target = (phlog != null && pieces != null)
				? inPhlog(tree, phlog, address.withPath(String.join("/", pieces)), pieces) : null;
		target = (target != null) ? target : inFiles(tree, address, null);
		if (target == null && this.users != null
				&& List.of(UserSites.LIST).equals(SitePath.pieces(PercentEncoding.decode(address.path())))) {
			return new Target(Target.Kind.USERS, this, address.withPath(UserSites.LIST), SitePath.to(tree.root()),
					tree.root(), null, null);
		}
		target = (target == null && phlog == null && !this.settings.isPhlog() && pieces != null && pieces.size() > 1)
				? inUsersPhlog(tree, address, pieces) : target;
		String[] parts = address.path().split("\\?", 2);
		if (parts.length > 1 && (target == null || target.kind() == Target.Kind.SCRIPT)) {
			target = inFiles(tree, address.withPath(parts[0]), parts[1]);
			return (target != null
					&& (target.kind() == Target.Kind.SCRIPT || target.kind() == Target.Kind.MENU || !target.opens()))
							? target : null;
		}
		// The folder's own files come first, so that none loses its selector.
		for (Resolver each : this.assets) {
			String name = each.settings.role().label();
			target = (target == null && (address.path() + "/").startsWith(name + "/"))
					? each.resolve(address.within(name)) : target;
		}
		if (target != null || pieces == null) {
			return target;
		}
		return (phlog != null) ? alias(phlog, address) : belowItsBase(tree, address);
	}

	/**
	 * A user's own files and menus stay as they are, and the phlog adds its feed and its
	 * pages.
	 */
	private @Nullable Target inUsersPhlog(SiteTree tree, SiteAddress address, List<String> pieces) {
		String name = pieces.get(0);
		if (!(this.settings.role() instanceof SiteSettings.User user) || !USERS_PHLOGS.contains(name)) {
			return null;
		}
		Entry folder = tree.root().child(name);
		if (folder == null || !folder.isPublished() || !folder.isListable() || folder.isLink()) {
			return null;
		}
		return this.phlogs
			.computeIfAbsent(name,
					(absent) -> new Resolver(
							this.settings.below(folder.real().path(),
									new SiteSettings.User(user.name(), user.label() + "/" + name, user.access())),
							this.findings, this.changes, this.turns))
			.resolve(address.withPath(String.join("/", pieces)).within(name));
	}

	/** The files of a web site that was built for a sub-path have that in their links. */
	private @Nullable Target belowItsBase(SiteTree tree, SiteAddress address) {
		Website website = Website.of(tree.root());
		String base = (website != null) ? PercentEncoding.decode(website.address().base()) : "";
		if (base.isEmpty() || !PercentEncoding.decode("/" + address.path() + "/").startsWith(base + "/")) {
			return null;
		}
		int depth = StringUtils.countOccurrencesOf(base, "/");
		String[] pieces = address.path().split("/", depth + 1);
		return inFiles(tree, address.withPath((pieces.length > depth) ? pieces[depth] : ""), null);
	}

	private @Nullable Target inPhlog(SiteTree tree, Phlog phlog, SiteAddress address, List<String> pieces) {
		Post post = phlog.at(pieces);
		if (post != null) {
			return new Target(Target.Kind.POST, this, address.withPath(post.path()), SitePath.to(post.file()),
					post.file(), null, null);
		}
		Target.Kind list = IndexPages.kindAt(address.path(), phlog, tree);
		return (list != null) ? new Target(list, this, address, SitePath.to(tree.root()), tree.root(), null, null)
				: null;
	}

	private @Nullable Target alias(Phlog phlog, SiteAddress address) {
		Post post = phlog.catalog().names().stated(address.path());
		return (post == null) ? null : status(address, SitePath.to(post.file()), new GeminiHeader(31,
				Urls.path(Urls.decoded(address.withPath(post.pathFor(address.audience().readsGemtext())).selector()))));
	}

	private @Nullable Target inFiles(SiteTree tree, SiteAddress address, @Nullable String query) {
		SitePath asked = tree.follow(address.path());
		SitePath path = (asked.isOpen() || asked.last().verdict().answer() != null || asked.rest().size() > 1
				|| asked.rest().contains("..")) ? asked : OPTIONAL_EXTENSIONS.stream()
					.map((extension) -> tree.follow(StringUtils.trimTrailingCharacter(address.path(), '/') + extension))
					.filter((other) -> other.isOpen() || other.last().verdict().answer() != null)
					.filter((other) -> !other.last().hasExtension("html") || other.last().isWebPage())
					.findFirst()
					.orElse(asked);
		Entry entry = path.last();
		GeminiHeader answer = (entry.isPublished() && entry.isDirectory() && !path.isWhole())
				? entry.answerFor(path.rest().stream().map(PercentEncoding::decode).toList())
				: entry.verdict().answer();
		if (answer != null) {
			return status(address, path, answer);
		}
		if (entry.isScript()) {
			return entry.isDirectory() ? null : target(Target.Kind.SCRIPT, address, path, entry, query);
		}
		if (!path.isOpen()) {
			return null;
		}
		if (entry.isDirectory()) {
			return (entry.verdict().listed() && !entry.isListed()) ? null : directory(address, path, query);
		}
		if (entry.isMap() && !GemtextSyntax.isName(entry.name())) {
			return target(Target.Kind.MENU, address, path, entry, query);
		}
		if (entry.isPublished() && entry.isWebPage() && ItemTypes.of(entry).equals(ItemType.MENU)) {
			return webPage(address, path, entry, query);
		}
		boolean menu = entry.isPublished() && !address.audience().followsUrls() && ItemTypes.isGemtextMenu(entry);
		return entry.isPublished() ? target(menu ? Target.Kind.GEMTEXT : Target.Kind.FILE, address, path, entry, query)
				: null;
	}

	private Target directory(SiteAddress address, SitePath path, @Nullable String query) {
		Entry directory = path.last();
		Entry index = address.audience().isBrowser() ? Menus.webIndex(directory) : null;
		index = (index != null) ? index : Menus.index(directory, address.audience().readsGemtext());
		GeminiHeader answer = (index != null) ? index.verdict().answer()
				: directory.answerFor(GemtextSyntax.INDEXES.subList(0, 1));
		if (answer != null) {
			return status(address.withPath(path.text().isEmpty() ? "" : path.text() + "/"), path, answer);
		}
		if (index == null) {
			return target(directory.isListable() ? Target.Kind.MENU : Target.Kind.REFUSED, address, path, directory,
					query);
		}
		if (index.isPublished() && SourceFormat.of(index.name()) == SourceFormat.HTML) {
			return webPage(address, path, index, query);
		}
		Target.Kind kind = Target.Kind.REFUSED;
		if (index.isScript()) {
			kind = Target.Kind.SCRIPT;
		}
		else if (GemtextSyntax.isName(index.name())) {
			kind = !index.isPublished() ? kind
					: (address.audience().readsGemtext() ? Target.Kind.FILE : Target.Kind.GEMTEXT);
		}
		else if (index.isPublished() || index.runs()) {
			kind = Target.Kind.MENU;
		}
		return target(kind, address, path, index, query);
	}

	private Target webPage(SiteAddress address, SitePath path, Entry page, @Nullable String query) {
		if (address.audience().isBrowser()) {
			return target(Target.Kind.FILE, address, path, page, query);
		}
		String redirect = Website.redirect(page);
		Website website = (redirect != null) ? Website.of(page) : null;
		return (redirect == null || website == null) ? target(Target.Kind.HTML, address, path, page, query)
				: status(address.withPath(path.text()), path, new GeminiHeader(31, PercentEncoding.URL
					.encode(website.resolve(redirect, page, address).replaceFirst("^//", "https://"))));
	}

	private Target target(Target.Kind kind, SiteAddress address, SitePath path, Entry entry, @Nullable String query) {
		return new Target(kind, this, address.withPath(path.text()), path, entry, query, null);
	}

	private Target status(SiteAddress address, SitePath path, GeminiHeader answer) {
		return new Target(Target.Kind.STATUS, this, address, path, path.last(), null, answer);
	}

}
