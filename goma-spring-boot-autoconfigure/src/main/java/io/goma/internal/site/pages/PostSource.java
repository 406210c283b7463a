package io.goma.internal.site.pages;

import java.util.LinkedHashMap;
import java.util.Map;
import java.util.function.Function;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.MenuItem;
import io.goma.files.Finding;
import io.goma.internal.page.Block;
import io.goma.internal.page.reader.html.HtmlReader;
import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.page.reader.rst.RstBlocks;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.pages.shortcodes.ShortcodeContext;
import io.goma.internal.site.pages.shortcodes.Shortcodes;
import io.goma.internal.site.phlog.Post;
import io.goma.internal.site.rules.PublicText;
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** The text of a post as it is now, and what is noticed while it is read. */
final class PostSource implements ShortcodeContext, HiddenText.Listener {

	private static final int MAX_LOOKUPS = 5000;

	private static final int MAX_FINDINGS = 20;

	/** What a shortcode for code has become. */
	private static final Pattern LISTING = Pattern.compile("(?ms)^~{6}[^\n]*+\n(.*?)(?:^~{6}$|\\z)");

	private final Map<String, Integer> guesses = new LinkedHashMap<>();

	private final Post post;

	private final Links links;

	private final Findings findings;

	private final PublicText text;

	private int lookups;

	private int reported;

	PostSource(Post post, Links links, Findings findings) {
		this.post = post;
		this.links = links;
		this.findings = findings;
		this.text = PublicText.of(post.file(), this);
	}

	/** Reads a post that is in Markdown, reStructuredText or HTML. */
	Block.Article article() {
		Function<String, @Nullable MenuItem> targets = (link) -> this.links.item(link, 0);
		String body = (this.post.kind() == Post.Kind.RST)
				? RstBlocks.toMarkdown(this.text.body(), MarkdownText.MAX_LENGTH)
				: Shortcodes.rewrite(this.text.body(), this);
		this.guesses.entrySet()
			.stream()
			.limit(MAX_FINDINGS)
			.forEach((guess) -> this.findings.add(this.post.file().label(),
					this.post.file().lineOf(Pattern.compile("\\{[{%][^}]{0,100}?\\b" + Pattern.quote(guess.getKey()))),
					new Problem(Finding.Kind.GUESSED_SHORTCODE, "shortcode guessed at"
							+ ((guess.getValue() > 1) ? " " + guess.getValue() + " times: " : ": ") + guess.getKey(),
							"Look at the page, and write in Markdown what it lacks.")));
		return (this.post.kind() == Post.Kind.HTML)
				? HtmlReader.article(
						LISTING.matcher(body)
							.replaceAll((listing) -> Matcher
								.quoteReplacement("<pre>" + Texts.html(listing.group(1)) + "</pre>")),
						targets, (picture) -> true)
				: new MarkdownText(body).without(this.post.title()).toArticle(targets, (picture) -> true);
	}

	@Override
	public @Nullable String field(String name) {
		return name.equals("title") ? this.post.title() : this.text.fields().first(name);
	}

	@Override
	public boolean has(String path) {
		return this.lookups++ < MAX_LOOKUPS && this.links.leadsToAFile(path);
	}

	@Override
	public boolean mayBeJekylls() {
		return this.text.liquid() != HiddenText.Liquid.NOWHERE;
	}

	@Override
	public void guessed(String name) {
		this.guesses.merge(name, 1, Integer::sum);
	}

	@Override
	public void unreadable(String written) {
		report(written, "a shortcode cannot be read: ", "Complete it, or write what it stands for in Markdown.");
	}

	@Override
	public void undecided(String tag) {
		report(tag, "text left out, since only Jekyll could tell whether it is shown: ",
				"Write the text without the tag, or serve the site that Jekyll builds.");
	}

	@Override
	public void unended(String tag) {
		report(tag, "the rest is left out, since this has no end: ", "Give it its end.");
	}

	private void report(String written, String what, String cure) {
		String start = written.lines().findFirst().orElse("");
		// What follows the start of a comment is not for the log either.
		String shown = start.replaceFirst("(<!--|%}).*", "$1");
		if (this.reported++ < MAX_FINDINGS) {
			this.findings.add(this.post.file().label(), this.post.file().lineOf(Pattern.compile(Pattern.quote(start))),
					Problem.misread(what + StringUtils.truncate(shown, 80), cure));
		}
	}

}
