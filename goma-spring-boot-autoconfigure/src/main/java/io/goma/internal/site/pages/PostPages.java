package io.goma.internal.site.pages;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;

import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.phlog.GemlogIndex;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.rules.PublicText;
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.site.source.PageSource;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** Reads a blog's posts and lists as pages. */
record PostPages(Resolver site, IndexPages index, ReadingListener listener) {

	static PostPages of(Target target, ReadingListener listener) {
		return new PostPages(target.site(), Objects.requireNonNull(target.index()), listener);
	}

	Menu list(Target target) {
		return target.address().path().isEmpty()
				? this.index.index(head(target.entry()), this.site.settings().server().offers())
				: this.index.list(target.address().path());
	}

	/** What stands above the index: the folder's map, or its gemtext index. */
	private @Nullable Menu head(Entry root) {
		Entry map = Menus.map(root);
		if (map != null && map.isPublished()) {
			return new MenuReader(this.site, this.index.phlog(), root, this.listener, null).read(map);
		}
		Entry gemtext = Menus.gemtextIndex(root);
		if (gemtext == null) {
			return null;
		}
		Links links = links(gemtext, Links.Syntax.URL);
		Page head = GemlogIndex.head(links.read(GemlogIndex.lines(root)), (item) -> {
			Target target = item.isLocal() ? links.locate(item.selector()) : null;
			return target != null && (target.kind() == Target.Kind.FEED || target.post() != null);
		});
		return head.blocks().isEmpty() ? null : Menu.of(head);
	}

	Menu page(Post post) {
		List<Block> blocks = new ArrayList<>(List.of(new Block.Navigation(this.index.home(), this.index.feed()),
				new Block.Title(1, this.index.title(post))));
		if (post.date() != null) {
			blocks.add(new Block.Dateline(post.date().toLocalDate()));
		}
		blocks.add(Block.BLANK);
		blocks.addAll(((post.kind() == Post.Kind.TEXT) ? text(post.file()) : body(post)).blocks());
		Menu.Builder menu = Menu.of(new Page(blocks, post.language())).mutate().info("");
		// The tag of a hidden post, or of one for members, may have no list.
		post.tags()
			.stream()
			.filter((tag) -> post.file().verdict().listed() && this.site.settings().admittedBy().isEmpty())
			.map(this.index::tag)
			.forEach((tag) -> menu.menu(this.index.phlog().say("phlog.tag", tag.label()), tag.selector()));
		return menu.item(this.index.home()).build();
	}

	/** The body of any post. */
	Page body(Post post) {
		return switch (post.kind()) {
			case MARKDOWN, RST, HTML ->
				new Page(new PostSource(post, links(post.file(), Links.Syntax.POST), this.listener).article());
			case GEMTEXT -> GemtextReader.read(
					PublicText.of(post.file(), HiddenText.Listener.NONE).body().stripTrailing().lines().toList(),
					(link) -> links(post.file(), Links.Syntax.URL).item(link, 0));
			case TEXT -> new Page(new Block.Preformatted(
					Texts.uncoloured(String.join("\n", post.file().lines(PageSource.MAX_PAGE_SIZE, Findings.NONE))),
					""));
			case MAP ->
				new MenuReader(this.site, this.index.phlog().withPath(post.path()), post.file(), this.listener, null)
					.read(Objects.requireNonNullElse(Menus.map(post.file()), post.file()))
					.page();
		};
	}

	private Links links(Entry source, Links.Syntax syntax) {
		return new Links(this.site, this.index.phlog().withPath(source.path()), source, syntax, this.listener);
	}

	/** A plain text, whose drawings keep their shape while its prose may be wrapped. */
	static Page text(Entry file) {
		return new Page(file.lines(PageSource.MAX_PAGE_SIZE, Findings.NONE)
			.stream()
			.limit(GemtextReader.MAX_LINES)
			.<Block>map((line) -> new Block.Item(new MenuItem(ItemType.INFO, line, "")))
			.toList());
	}

}
