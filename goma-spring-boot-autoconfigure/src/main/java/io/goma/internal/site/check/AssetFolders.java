package io.goma.internal.site.check;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import io.goma.internal.site.disk.FileNames;
import io.goma.internal.site.rules.SitePath;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Looks for a picture where generators keep them, around a folder of posts. This is
 * outside the site, and so only ever gives advice.
 */
final class AssetFolders {

	/** As far as from {@code content/fr/posts} to the top of its site. */
	private static final int MAX_LEVELS_UP = 3;

	private AssetFolders() {
	}

	/** The directory that has the file at a path of the web site, or null. */
	static @Nullable Path holding(Path posts, String path) {
		List<String> names = SitePath.pieces(PercentEncoding.decode(path).replaceFirst("^(?:\\.{0,2}/)++", ""));
		Path site = posts.getParent();
		for (int up = 0; up < MAX_LEVELS_UP && site != null && names != null; up++, site = site.getParent()) {
			for (int dropped = 0; dropped < names.size(); dropped++) {
				List<String> rest = names.subList(dropped, names.size());
				Path own = FileNames.child(site, rest.get(0).getBytes(UTF_8));
				for (Path directory : List.of(site.resolve("static"), site.resolve("assets"))) {
					if (has(directory, rest)) {
						return directory;
					}
				}
				if (own != null && rest.size() > 1 && has(site, rest)) {
					return own;
				}
			}
		}
		return null;
	}

	/** A page's source is no asset, and a dot file is never sent. */
	private static boolean has(Path directory, List<String> names) {
		Path file = directory;
		for (int i = 0; i < names.size() && file != null; i++) {
			file = names.get(i).startsWith(".") ? null : FileNames.child(file, names.get(i).getBytes(UTF_8));
		}
		return file != null && Files.isRegularFile(file) && !SourceFormat.of(names.get(names.size() - 1)).isMarkup();
	}

}
