package io.goma.internal.site.pages;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.site.disk.Changes;
import io.goma.internal.site.settings.SiteSettings;
import io.goma.internal.site.settings.UserDirectories;
import org.jspecify.annotations.Nullable;

/** The sites of a machine's users, each made when it is first asked for. */
final class UserSites {

	/** The path of their list. */
	static final String LIST = "~";

	private final Cache<SiteSettings.User, Resolver> sites = Caffeine.newBuilder()
		.weakValues()
		.executor(Runnable::run)
		.build();

	private final Cache<String, UserTurns> turns = Caffeine.newBuilder().weakValues().executor(Runnable::run).build();

	private final Resolver main;

	private final UserDirectories directories;

	UserSites(Resolver main, UserDirectories directories) {
		this.main = main;
		this.directories = directories;
	}

	/** The one that an address is in, for its reader. */
	@Nullable Resolver at(SiteAddress address) {
		SiteAddress.Audience reader = address.audience();
		return of(address.user(), reader.readsGemtext() ? UserDirectories.Medium.GEMINI
				: (reader.isBrowser() ? UserDirectories.Medium.WEB : UserDirectories.Medium.GOPHER));
	}

	/** The same for any reader. */
	List<Resolver> allAt(SiteAddress address) {
		return Stream.of(UserDirectories.Medium.values())
			.flatMap((medium) -> Stream.ofNullable(of(address.user(), medium)))
			.distinct()
			.toList();
	}

	private @Nullable Resolver of(@Nullable String name, UserDirectories.Medium medium) {
		SiteSettings.User found = (name == null) ? null
				: this.main.changes().<SiteSettings.@Nullable User>sampled(() -> this.directories.find(name, medium));
		return (found == null) ? null
				: this.sites.get(found,
						(user) -> new Resolver(this.main.settings().below(user.access().root(), user),
								this.main.findings().ofUser(user.name()), new Changes(),
								this.turns.get(user.name(), (absent) -> new UserTurns())));
	}

	/** A link to each user, for a page of the main site or of a user's. */
	static List<MenuItem> links(Resolver site, UserDirectories users, SiteAddress page) {
		String top = site.settings().isUsers() ? page.mount().substring(0, page.mount().lastIndexOf("/~"))
				: page.mount();
		return site.changes()
			.sampled(users::names)
			.stream()
			.map((name) -> new MenuItem(ItemType.MENU, "~" + name, top + "/" + SiteAddress.userPiece(name) + "/"))
			.toList();
	}

	static Menu list(Target target) {
		return Menu.builder()
			.title(target.address().say("site.users"))
			.items(links(target.site(), Objects.requireNonNull(target.site().userDirectories()), target.address()))
			.build();
	}

}
