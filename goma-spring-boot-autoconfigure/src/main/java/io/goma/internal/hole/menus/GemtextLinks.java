package io.goma.internal.hole.menus;

import java.io.IOException;
import java.util.List;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.FileType;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.MetaFiles;
import io.goma.internal.hole.scripts.CgiScript;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.SiteUrl;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

/**
 * Turns the links of a gemtext page into items, for a reader who gets the page as a menu.
 * It looks at the file that each leads to, since Gopher must be told its type.
 */
public final class GemtextLinks {

	private final Hole hole;

	private final HoleAddress page;

	private final MetaFiles meta;

	/** Relative links start from the page's address, as in a Gemini client. */
	public GemtextLinks(Hole hole, HoleAddress page) {
		this.hole = hole;
		this.page = page;
		this.meta = new MetaFiles(hole, Findings.NONE);
	}

	public Page read(List<String> lines) {
		return GemtextReader.read(lines, this::item);
	}

	/** The item for a link, or null if there can be none. */
	public @Nullable MenuItem item(String link) {
		String selector = selector(link);
		if (selector == null) {
			return ItemUrls.linked(link);
		}
		try {
			return local(selector, link);
		}
		catch (IOException ex) {
			return byName(selector);
		}
	}

	/** The selector of a link, without its query, or null if it leaves this server. */
	public @Nullable String selector(String link) {
		SiteUrl url = SiteUrl.gemini(link);
		boolean here = url != null
				&& this.hole.options.server().isHere(url, this.page.audience().host(), this.page.audience().port());
		if (!here && Urls.isAbsolute(link)) {
			return null;
		}
		String path = ((url != null) ? url.path() : link).split("[?#]", 2)[0];
		if (path.isEmpty()) {
			return this.page.selector();
		}
		// A link may climb out of the hole, into whatever it is mounted in.
		String directory = this.page.selector().substring(0, this.page.selector().lastIndexOf('/'));
		return new HoleAddress("", path.startsWith("/") ? "" : directory, this.page.audience()).resolve(path);
	}

	private @Nullable MenuItem local(String selector, String link) throws IOException {
		String path = this.page.pathOf(selector);
		List<HoleEntry> components = (path != null)
				? this.hole.follow(this.page.withPath(path).inCapsule(), Findings.NONE) : null;
		CgiScript cgi = (path != null && this.hole.options.scripts() != null
				&& (components == null || components.get(components.size() - 1).isDirectory()))
						? CgiScript.find(this.hole, this.page.withPath(path)) : null;
		if (cgi != null) {
			String[] parts = link.split("#", 2)[0].split("\\?", 2);
			return new MenuItem(CgiScript.item(this.hole, cgi.script(), null), "",
					selector + ((parts.length > 1) ? "?" + parts[1] : ""));
		}
		if (components == null) {
			return byName(selector);
		}
		HoleEntry entry = components.get(components.size() - 1);
		boolean asWritten = selector.chars().allMatch((c) -> c < 0x80)
				&& (!GemtextSyntax.isName(entry.name()) || GemtextSyntax.isName(selector));
		return new MenuItem(entry.isDirectory() ? ItemType.MENU : type(entry), "",
				asWritten ? selector : this.page.along(components).selector());
	}

	private ItemType type(HoleEntry file) throws IOException {
		GeminiHeader header = this.meta.of(file);
		if (GemtextSyntax.isType(file.media(header))) {
			return pageType();
		}
		return (header != null && header.namesType()) ? FileType.itemFor(file.media(header))
				: this.hole.options.types().getOrDefault(FileType.extension(file.name()), file.type().item());
	}

	/** A script or a post can be a menu for a reader who gets the files as text. */
	private ItemType pageType() {
		return this.page.readsCapsule(this.hole.options) ? ItemType.MENU : ItemType.TEXT;
	}

	private @Nullable MenuItem byName(String selector) {
		MenuItem item = ItemUrls.linked(selector);
		return (item != null && GemtextSyntax.isName(selector)) ? new MenuItem(pageType(), "", selector) : item;
	}

}
