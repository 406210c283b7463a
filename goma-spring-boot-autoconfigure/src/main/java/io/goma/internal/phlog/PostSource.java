package io.goma.internal.phlog;

import java.io.IOException;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import io.goma.MenuItem;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.Problem;
import io.goma.internal.page.Block;
import io.goma.internal.page.reader.html.HtmlReader;
import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.page.reader.rst.RstBlocks;
import io.goma.internal.phlog.shortcodes.ShortcodeContext;
import io.goma.internal.phlog.shortcodes.Shortcodes;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** The text of a post as it is now, and what is noticed while it is read. */
final class PostSource implements ShortcodeContext {

	private static final int MAX_LOOKUPS = 5000;

	private static final int MAX_UNREADABLE = 20;

	/** What a shortcode for code has become. */
	private static final Pattern LISTING = Pattern.compile("(?ms)^~{6}[^\n]*+\n(.*?)(?:^~{6}$|\\z)");

	private final Map<String, Integer> guesses = new LinkedHashMap<>();

	private final Hole hole;

	private final Post post;

	private final Predicate<String> exists;

	private final Findings findings;

	private final List<String> lines;

	private final FrontMatter matter;

	private final HeaderFields fields;

	private int lookups;

	private int unreadable;

	/**
	 * Reads a post, up to the limit for one.
	 * @param exists whether a path in it leads anywhere
	 */
	PostSource(Hole hole, Post post, Predicate<String> exists, Findings findings) throws IOException {
		this.hole = hole;
		this.post = post;
		this.exists = exists;
		this.findings = findings;
		this.lines = hole.lines(post.file(), MarkdownText.MAX_LENGTH, Findings.NONE);
		this.matter = new FrontMatter(this.lines);
		// The header of a text file is a part of what it shows.
		this.fields = HeaderFields.of(this.matter, this.lines, (post.kind() != Post.Kind.TEXT) ? post.kind() : null);
	}

	/** The text after the header. */
	String body() {
		return this.fields.body();
	}

	/**
	 * Reads a post that is in Markdown, reStructuredText or HTML.
	 * @param targets gives the item for a link, or null to leave it text
	 */
	Block.Article article(Function<String, @Nullable MenuItem> targets) {
		return (this.post.kind() == Post.Kind.HTML) ? HtmlReader.article(html(), targets, (picture) -> true)
				: markdown().toArticle(targets, (picture) -> true);
	}

	private String html() {
		return LISTING.matcher(Shortcodes.rewrite(body(), this))
			.replaceAll((listing) -> Matcher.quoteReplacement("<pre>" + Texts.html(listing.group(1)) + "</pre>"));
	}

	MarkdownText markdown() {
		return new MarkdownText((this.post.kind() == Post.Kind.RST)
				? RstBlocks.toMarkdown(body(), MarkdownText.MAX_LENGTH) : Shortcodes.rewrite(body(), this))
			.without(this.post.header().title());
	}

	/** How often each shortcode has been guessed at so far. */
	Map<String, Integer> guesses() {
		return this.guesses;
	}

	/** The number of the first line that has some text, or 0. */
	int lineOf(Pattern text) {
		return IntStream.range(0, this.lines.size())
			.filter((i) -> text.matcher(this.lines.get(i)).find())
			.findFirst()
			.orElse(-1) + 1;
	}

	@Override
	public @Nullable String field(String name) {
		return name.equals("title") ? this.post.header().title() : this.fields.value(name);
	}

	@Override
	public boolean has(String path) {
		return this.lookups++ < MAX_LOOKUPS && this.exists.test(path);
	}

	@Override
	public boolean mayBeJekylls() {
		return !this.matter.isToml() && !(this.fields instanceof PlainFields plain && !plain.fields().isEmpty());
	}

	@Override
	public void guessed(String name) {
		this.guesses.merge(name, 1, Integer::sum);
	}

	@Override
	public void unreadable(String written) {
		String start = written.lines().findFirst().orElse("");
		if (this.unreadable++ < MAX_UNREADABLE) {
			this.findings.add(this.hole.name(this.post.file().path()), lineOf(Pattern.compile(Pattern.quote(start))),
					Problem.misread("a shortcode cannot be read: " + StringUtils.truncate(start, 80),
							"Complete it, or write what it stands for in Markdown."));
		}
	}

}
