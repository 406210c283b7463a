package io.goma.internal.phlog;

import java.io.IOException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Protocol;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.page.Page;
import io.goma.internal.page.writer.PageItems;
import io.goma.internal.protocol.http.HtmlFrame;
import io.goma.internal.text.Columns;
import io.goma.internal.text.Gemtext;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import io.goma.internal.text.WordWrap;
import org.jspecify.annotations.Nullable;
import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A post in the form that suits its reader.
 *
 * @param hole the phlog's files
 * @param index the pages that list its posts
 * @param reader who asks
 */
record PostPages(Hole hole, IndexPages index, GopherRequest reader) {

	/** The page of a Markdown post. */
	Content page(Post post) throws IOException {
		if (this.reader.scheme().equals(Gemtext.SCHEME)) {
			return gemtext(post);
		}
		return (this.reader.protocol() == Protocol.HTTP) ? htmlPage(post) : menu(post);
	}

	private PostLinks links(Post post) {
		return new PostLinks(this.hole, this.index.catalog(), this.index.phlog(), post);
	}

	private Menu menu(Post post) throws IOException {
		Menu.Builder menu = Menu.builder();
		WordWrap.STRICT.lines(post.header().title(), Columns.MENU_WIDTH)
			.forEach((line) -> menu.item(IndexPages.heading(line)));
		menu.info(post.date().toLocalDate().toString())
			.info("")
			.items(new PageItems(new Page(post.markdown(this.hole).toArticle(links(post)::item, (picture) -> true))))
			.info("");
		this.index.tags(post.header().tags()).forEach((tag) -> menu.menu("Tag: " + tag.label(), tag.selector()));
		return menu.item(this.index.home()).build();
	}

	private Content gemtext(Post post) throws IOException {
		String page = Gemtext.marked("#", post.header().title()) + post.date().toLocalDate() + "\n\n"
				+ post.markdown(this.hole).toGemtext(links(post)::item, this::url) + "\n"
				+ this.index.tags(post.header().tags())
					.stream()
					.map((tag) -> Gemtext.link(url(tag), "Tag: " + tag.label()))
					.collect(Collectors.joining())
				+ Gemtext.link(Urls.path(this.index.home().selector()), this.index.title());
		return Content.binary(page.getBytes(UTF_8)).withType(Gemtext.TYPE);
	}

	private Content htmlPage(Post post) throws IOException {
		String tags = this.index.tags(post.header().tags())
			.stream()
			.map((tag) -> " &middot; " + link(tag))
			.collect(Collectors.joining());
		String page = HtmlFrame.startWithPictures(post.header().title())
				+ "<nav>%s</nav>\n<article>\n<h1>%s</h1>\n<p class=\"date\"><time>%s</time>%s</p>\n%s</article>\n<footer>%s</footer>\n"
					.formatted(link(this.index.home()), Texts.html(post.header().title()), post.date().toLocalDate(),
							tags, html(post, this::url), link(this.index.feed()))
				+ HtmlFrame.END;
		return Content.binary(page.getBytes(UTF_8)).withType(new MimeType(MimeTypeUtils.TEXT_HTML, UTF_8));
	}

	private String link(MenuItem item) {
		return link(url(item), item.label());
	}

	/**
	 * A post's links were written as URLs, or lead into the phlog, so each is encoded
	 * once.
	 */
	private @Nullable String url(MenuItem item) {
		return ItemUrls.url(ItemUrls.decoded(item), this.reader.serverAddress());
	}

	private static String link(@Nullable String url, String label) {
		return (url != null) ? "<a href=\"" + Texts.html(url) + "\">" + Texts.html(label) + "</a>" : Texts.html(label);
	}

	/** The body of any post as HTML. */
	String html(Post post, Function<MenuItem, @Nullable String> urls) throws IOException {
		if (post.kind() == Post.Kind.MARKDOWN) {
			PostLinks links = links(post);
			return post.markdown(this.hole).toHtml((destination) -> links.url(destination, urls));
		}
		Menu map = (post.kind() == Post.Kind.MAP)
				? this.hole.menu(post.file(), this.index.phlog().withPath(post.path()), Findings.NONE) : null;
		String text = (post.kind() == Post.Kind.TEXT) ? Texts.html(post.body(this.hole))
				: ((map != null) ? map.items() : List.<MenuItem>of()).stream()
					.map((item) -> link(item.type().isLink() ? urls.apply(item) : null, item.label()))
					.collect(Collectors.joining("\n"));
		return "<pre>" + Texts.uncoloured(text) + "</pre>";
	}

}
