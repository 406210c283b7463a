package io.goma.internal.site.phlog;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.internal.site.disk.Memo;
import io.goma.internal.site.rules.SitePath;
import io.goma.internal.site.rules.SiteTree;
import io.goma.internal.site.settings.SiteSettings;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** A site, seen as its posts. */
public final class Phlog {

	private static final List<OptionalLibrary> LIBRARIES = Stream
		.concat(OptionalLibrary.MARKDOWN.stream(), Stream.of(OptionalLibrary.TOML))
		.toList();

	private final SiteTree tree;

	private final Memo<Catalog> catalog;

	private Phlog(SiteTree tree) {
		this.tree = tree;
		this.catalog = Memo.shared(tree.changes(), () -> new Catalog(tree.root()));
	}

	/**
	 * Returns null for a site that is neither served as a phlog nor the top of a blog's
	 * repository.
	 */
	public static @Nullable Phlog of(SiteTree tree) {
		return (isWanted(tree) && LIBRARIES.stream().allMatch(OptionalLibrary::isPresent))
				? tree.root().real().remember(Phlog.class, () -> new Phlog(tree)) : null;
	}

	public static boolean isWanted(SiteTree tree) {
		SiteSettings.Role role = tree.settings().role();
		return tree.settings().isPhlog() || (!(role instanceof SiteSettings.Assets) && tree.root().isRepository());
	}

	/** Throws {@link IllegalStateException} with the dependencies to add. */
	public static void requireLibraries() {
		OptionalLibrary.require("A phlog or a blog", LIBRARIES.toArray(OptionalLibrary[]::new));
	}

	public String title() {
		String set = (this.tree.settings().role() instanceof SiteSettings.Phlog phlog) ? phlog.title()
				: ((this.tree.settings().isPhlog() && this.tree.settings().role() instanceof SiteSettings.User user)
						? "~" + user.name() : null);
		return Stream
			.of(set, this.tree.root().generator().title(),
					Objects.toString(this.tree.settings().location().normalize().getFileName(), ""))
			.filter(StringUtils::hasText)
			.findFirst()
			.orElse("Phlog");
	}

	public Catalog catalog() {
		return this.catalog.get();
	}

	/** The page that goma makes at a path. */
	public @Nullable Post at(List<String> pieces) {
		SitePath directory = this.tree.follow(String.join("/", pieces.subList(0, Math.max(0, pieces.size() - 1))));
		return (pieces.isEmpty() || !directory.isOpen() || !directory.last().isDirectory()) ? null
				: Posts.at(directory.last(), pieces.get(pieces.size() - 1));
	}

}
