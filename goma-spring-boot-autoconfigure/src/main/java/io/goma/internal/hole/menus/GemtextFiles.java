package io.goma.internal.hole.menus;

import java.util.List;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.content.FileType;
import io.goma.internal.content.ItemUrls;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

/**
 * Reads gemtext as a menu, for Gopher clients, in a hole whose keeper has given
 * {@code .gmi} files that type.
 */
public final class GemtextFiles {

	public static final String INDEX = "index.gmi";

	private GemtextFiles() {
	}

	public static boolean areMenus(HoleOptions options, String name) {
		return GemtextSyntax.isName(name) && ItemType.MENU.equals(options.types().get(FileType.extension(name)));
	}

	/** The directory is the one that relative links start from. */
	public static Page read(List<String> lines, HoleAddress directory, HoleOptions options) {
		return GemtextReader.read(lines, (url) -> item(url.split("[?#]", 2)[0], directory, options));
	}

	private static @Nullable MenuItem item(String path, HoleAddress directory, HoleOptions options) {
		MenuItem target = ItemUrls.linked(path.startsWith("/") ? path : directory.resolve(path));
		return (target != null && areMenus(options, target.selector()))
				? new MenuItem(ItemType.MENU, "", target.selector()) : target;
	}

}
