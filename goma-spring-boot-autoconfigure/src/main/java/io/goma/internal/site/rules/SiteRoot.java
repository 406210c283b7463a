package io.goma.internal.site.rules;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.internal.site.disk.Changes;
import io.goma.internal.site.disk.Memo;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.generators.Repositories;
import io.goma.internal.site.settings.SiteSettings;
import org.jspecify.annotations.Nullable;

/** Follows a site's root, which a deployment may point at another directory. */
public final class SiteRoot {

	/** As far as from {@code content/fr/blog/posts} to the top of its repository. */
	private static final int MAX_LEVELS_UP = 4;

	private final SiteSettings settings;

	private final Changes changes;

	private final Findings findings;

	private final Memo<@Nullable SiteTree> tree;

	private volatile @Nullable SiteTree last;

	public SiteRoot(SiteSettings settings, Changes changes, Findings findings) {
		this.settings = settings;
		this.changes = changes;
		this.findings = findings;
		this.tree = Memo.<@Nullable SiteTree>shared(changes, this::find);
	}

	/** The files as they are now, or null if the root has gone. */
	public @Nullable SiteTree tree() {
		return this.tree.get();
	}

	private @Nullable SiteTree find() {
		Memo.repeatEachRound();
		try {
			SiteTree last = this.last;
			SiteTree.Place place = place((last != null) ? last.place() : null);
			if (last == null || !last.place().equals(place)) {
				this.last = new SiteTree(this.settings, place, this.changes, this.findings);
			}
			return this.last;
		}
		catch (IOException ex) {
			this.findings.add(this.settings.location().toString(), 0,
					Problem.leftOut("the root cannot be read", "Put it back, or run chmod a+rX on it."));
			return null;
		}
	}

	private SiteTree.Place place(SiteTree.@Nullable Place before) throws IOException {
		if (this.settings.role() instanceof SiteSettings.User user) {
			Path own = user.access().root();
			return new SiteTree.Place(this.settings.location(), this.settings.isPhlog() ? own : null, own, List.of());
		}
		Path root = this.changes.follow(this.settings.location());
		Path outer = real(Stream.ofNullable(this.settings.options().outerRoot())).filter(root::startsWith)
			.findFirst()
			.orElse(null);
		List<Path> blogs = real(this.settings.blogs().stream()).toList();
		// A configuration that has been seen is not given up, since git may only be
		// replacing it.
		Path top = Stream
			.of(Stream.of(root), Stream.ofNullable(outer), blogs.stream().filter(root::startsWith),
					Stream.ofNullable(before).filter((place) -> place.root().equals(root)).map(SiteTree.Place::top),
					Stream
						.iterate(root.getParent(), (above) -> above != null && above.getParent() != null,
								Path::getParent)
						.limit(MAX_LEVELS_UP)
						.filter(SiteRoot::mayHaveASay),
					// Another site, or another bean, must not open a way into a members'
					// area.
					Stream.iterate(root.getParent(), Objects::nonNull, Path::getParent)
						.filter((above) -> Files.exists(above.resolve(".members"), LinkOption.NOFOLLOW_LINKS)))
			.flatMap((some) -> some)
			.min(Comparator.comparingInt(Path::getNameCount))
			.orElse(root);
		return new SiteTree.Place(root, outer, top, blogs);
	}

	private Stream<Path> real(Stream<Path> locations) {
		return locations.flatMap((location) -> {
			try {
				return Stream.of(this.changes.follow(location));
			}
			catch (IOException ex) {
				return Stream.empty();
			}
		});
	}

	private static boolean mayHaveASay(Path directory) {
		return Stream.concat(Repositories.NAMES.stream(), Stream.of("_index.md"))
			.anyMatch((name) -> Files.exists(directory.resolve(name)));
	}

}
