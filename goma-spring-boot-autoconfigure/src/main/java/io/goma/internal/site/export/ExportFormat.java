package io.goma.internal.site.export;

import java.util.Locale;
import java.util.Objects;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.page.Block;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.page.writer.GemtextWriter;
import io.goma.internal.page.writer.GopherWriter;
import io.goma.internal.page.writer.GophermapWriter;
import io.goma.internal.page.writer.HtmlFrame;
import io.goma.internal.page.writer.HtmlWriter;
import io.goma.internal.site.pages.Pages;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.settings.ServerFacts;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.Messages;
import org.jspecify.annotations.Nullable;

/** What the server that is to have the files expects. Each page is a folder's index. */
enum ExportFormat {

	GOPHER("gophermap"), GEMINI("index.gmi"), HTML("index.html");

	final String index;

	ExportFormat(String index) {
		this.index = index;
	}

	static ExportFormat of(@Nullable String scheme) {
		return switch (String.valueOf(scheme)) {
			case "gopher" -> GOPHER;
			case "gemini" -> GEMINI;
			case "http", "https" -> HTML;
			default -> throw new IllegalArgumentException(
					"The scheme must be gopher, gemini, http or https, and not " + scheme);
		};
	}

	SiteAddress.Audience audience(ServerFacts server) {
		return new SiteAddress.Audience("gopher", server.host().isEmpty() ? "localhost" : server.host(), server.port(),
				"", false, this == GEMINI, this != GOPHER, Messages.ENGLISH);
	}

	/** Whether a target is written as a page that goma makes, and not as its file. */
	boolean makesPageOf(Target target) {
		if (target.kind() != Target.Kind.FILE) {
			return target.kind() != Target.Kind.FEED;
		}
		Entry file = target.entry();
		return this == HTML && (GemtextSyntax.isType(file.media()) || target.post() != null
				|| SourceFormat.of(file.name()) == SourceFormat.MARKDOWN) && Pages.isPage(target);
	}

	/** The name is the title of a page that has none. */
	String write(Page whole, String name, @Nullable Locale language, ExportedLinks links) {
		// The line that offers a search would say nothing without it.
		Page page = new Page(whole.blocks()
			.stream()
			.filter((block) -> !(block instanceof Block.Item line && line.item().type().equals(ItemType.SEARCH)
					&& links.item(line.item()) == null))
			.toList());
		return switch (this) {
			case GOPHER -> GophermapWriter.write(GopherWriter.write(page)
				.stream()
				.map((item) -> !item.type().isLink() ? item
						: Objects.requireNonNullElseGet(links.item(item),
								() -> new MenuItem(ItemType.INFO, item.label(), "")))
				.toList());
			case GEMINI -> GemtextWriter.write(InfoLines.read(page.spaced()), links);
			case HTML -> HtmlFrame.start(page.title().or(() -> InfoLines.title(page)).orElse(name),
					(whole.language() != null) ? whole.language() : language, null)
					+ HtmlFrame.open(page,
							"<nav>" + HtmlWriter.link(links.url(Export.HOME), Export.HOME.label()) + "</nav>\n", links)
					+ new HtmlWriter(links, Messages.ENGLISH).write(InfoLines.read(page.spaced()))
					+ HtmlFrame.close(page, "", null, links);
		};
	}

}
