package io.goma.internal.phlog;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;

import io.goma.Menu;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.menus.MenuReader;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/**
 * Reads posts as pages.
 *
 * @param hole the phlog's files
 * @param assets its other directories
 * @param findings hears of shortcodes that cannot be read
 */
record PostPages(Hole hole, List<Assets> assets, IndexPages index, Findings findings) {

	/** What stands above the index: the folder's map, or its gemtext index. */
	@Nullable Menu head() throws IOException {
		HoleEntry root = this.hole.root();
		if (this.hole.mapOf(root) != null) {
			return MenuReader.withoutScripts(this.hole, root, this.index.phlog(), this.findings);
		}
		GemlogLinks links = new GemlogLinks(this.hole, this.index, "");
		Page head = GemlogIndex.head(GemtextReader.read(GemlogIndex.lines(this.hole, root), links::item),
				(item) -> item.isLocal()
						&& (links.post(item) != null || item.selector().equals(this.index.feed().selector())));
		return head.blocks().isEmpty() ? null : Menu.of(head);
	}

	/** The page of a post that goma makes one of. */
	Menu page(Post post) throws IOException {
		List<Block> blocks = new ArrayList<>(List.of(new Block.Navigation(this.index.home(), this.index.feed()),
				new Block.Title(1, post.header().title()), new Block.Dateline(post.date().toLocalDate()), Block.BLANK));
		blocks.addAll(body(post).blocks());
		Menu.Builder menu = Menu.of(new Page(blocks, post.header().language())).mutate().info("");

		this.index.tags(post.header().tags()).forEach((tag) -> menu.menu("Tag: " + tag.label(), tag.selector()));
		return menu.item(this.index.home()).build();
	}

	/** The body of any post. */
	Page body(Post post) throws IOException {
		return switch (post.kind()) {
			case MARKDOWN, RST, HTML -> new Page(source(post).article(links(post)::item));
			case GEMTEXT -> GemtextReader.read(source(post).body().stripTrailing().lines().toList(),
					new GemlogLinks(this.hole, this.index, this.hole.path(post.file()))::item);
			case TEXT -> new Page(new Block.Preformatted(Texts.uncoloured(source(post).body()), ""));
			case MAP -> {
				Menu map = MenuReader.withoutScripts(this.hole, post.file(), this.index.phlog().withPath(post.path()),
						Findings.NONE);
				yield (map != null) ? map.page() : new Page();
			}
		};
	}

	PostLinks links(Post post) {
		return new PostLinks(this.hole, this.assets, this.index, post);
	}

	PostSource source(Post post) throws IOException {
		return new PostSource(this.hole, post, (path) -> links(post).hasFile(path), this.findings);
	}

}
