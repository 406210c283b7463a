package io.goma.internal.phlog;

import java.io.IOException;
import java.nio.file.Path;
import java.util.LinkedHashSet;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.files.Finding;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.check.Site;
import io.goma.internal.text.SiteUrl;
import io.goma.internal.text.Urls;

/** Reads a post as its page would, and reports what a reader will not get. */
final class PostCheck {

	private final PostPages pages;

	private final Site site;

	PostCheck(PostPages pages, Site site) {
		this.pages = pages;
		this.site = site;
	}

	void check(Post post) throws IOException {
		String file = this.pages.hole().name(post.file().path());
		if (post.kind() == Post.Kind.MAP) {
			post.header().problems().forEach((problem) -> this.site.add(file, 0, problem));
		}
		if (!post.dated() && post.header().problems().stream().noneMatch(PostHeader::isOfDate)) {
			this.site.add(file, 0, new Problem(Finding.Kind.GUESSED_DATE,
					"no date, so it has its file's time, which a copy or a checkout changes", switch (post.kind()) {
						case GEMTEXT -> "Write the date as YYYY-MM-DD below its heading, or in its link in index.gmi.";
						case MAP -> "Start its name with the date, as YYYY-MM-DD.";
						default -> "Give its header a date, as in Date: 2026-01-05.";
					}));
		}
		// A gemtext's links are followed with those of the other files.
		if (!post.kind().isPage() || post.kind() == Post.Kind.GEMTEXT) {
			return;
		}
		PostSource source = this.pages.source(post);
		Set<String> destinations = new LinkedHashSet<>();
		source.article((destination) -> {
			destinations.add(destination);
			return null;
		});
		for (String destination : destinations) {
			link(destination, this.pages.links(post), file, source);
		}
		source.guesses()
			.forEach((name, count) -> this.site.add(file,
					source.lineOf(Pattern.compile("\\{[{%][^}]{0,100}?\\b" + Pattern.quote(name))),
					new Problem(Finding.Kind.GUESSED_SHORTCODE,
							"shortcode guessed at" + ((count > 1) ? " " + count + " times: " : ": ") + name,
							"Look at the page, and write in Markdown what it lacks.")));
	}

	private void link(String destination, PostLinks links, String file, PostSource source) throws IOException {
		String path = links.path(destination);
		SiteUrl url = SiteUrl.web(destination);
		Problem problem = null;
		if (url != null && path == null && FileType.byName(url.path().replaceFirst("\\.html?$", "")) == null) {
			this.site.outsideLink(url, links.hasPost(url.path()), file, 0);
		}
		else if (url == null && Urls.isAbsolute(destination) && links.item(destination) == null) {
			problem = Problem.unsafeLink(destination);
		}
		else if (url == null && path != null && !path.equals("/") && links.find(path) == null
				&& !(destination.startsWith("/") && this.site.has(path, this.pages.index().phlog()))) {
			problem = broken(destination, path);
		}
		if (problem != null) {
			this.site.add(file, source.lineOf(Pattern.compile(Pattern.quote(destination))), problem);
		}
	}

	private Problem broken(String destination, String path) throws IOException {
		Path found = Assets.holding(this.pages.hole().root().real(), path);
		Problem broken = Problem.brokenLink(destination);
		return (found == null) ? broken : broken.curedBy("It is outside the folder of posts. Set")
			.listing("goma.phlog.assets", Stream.concat(
					this.pages.assets().stream().map((each) -> each.files().toString()), Stream.of(found.toString())));
	}

}
