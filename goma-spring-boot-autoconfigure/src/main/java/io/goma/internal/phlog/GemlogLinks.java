package io.goma.internal.phlog;

import java.io.IOException;
import java.util.Objects;

import io.goma.MenuItem;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.menus.GemtextLinks;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** The links of a gemtext in a phlog, where one to a post's file leads to the post. */
final class GemlogLinks {

	private final Hole hole;

	private final IndexPages index;

	private final GemtextLinks links;

	/** The path is that of the gemtext in the phlog. */
	GemlogLinks(Hole hole, IndexPages index, String path) {
		this.hole = hole;
		this.index = index;
		this.links = new GemtextLinks(hole, index.phlog().withPath(path));
	}

	@Nullable MenuItem item(String link) {
		MenuItem item = this.links.item(link);
		if (item == null || !item.isLocal()) {
			return item;
		}
		if (GemtextSyntax.INDEXES.stream()
			.map((name) -> this.index.phlog().withPath(name).selector())
			.anyMatch(item.selector()::equals)) {
			return this.index.home();
		}
		Post post = post(item);
		return (post != null) ? post.item(this.index.phlog()) : item;
	}

	/** The post that an item on this server leads to, if it leads to one. */
	@Nullable Post post(MenuItem item) {
		try {
			// The capsule has the folder under its own name, wherever the phlog is
			// mounted.
			String folder = "/" + FileNames.selectorPiece(this.hole.root().real()) + "/";
			String path = this.index.phlog().pathOf(item.selector());
			path = (path == null && item.selector().startsWith(folder)) ? item.selector().substring(folder.length())
					: path;
			Post post = (path != null) ? this.index.catalog().at(StringUtils.trimLeadingCharacter(path, '/')) : null;
			HoleEntry entry = (path != null && post == null) ? this.hole.find(this.hole.root(), path) : null;
			HoleEntry file = (entry != null && entry.isDirectory())
					? Objects.requireNonNullElse(this.hole.gemtextIndex(entry), entry) : entry;
			return (file != null) ? this.index.catalog().of(file) : post;
		}
		catch (IOException ex) {
			return null;
		}
	}

}
