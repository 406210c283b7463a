package io.goma.internal.phlog;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;

import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.serving.HoleResource;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A directory of pictures and downloads that a site keeps apart from its posts. It is
 * served as if it were in their folder, under its own name.
 *
 * @param name that name, as a selector has it
 */
record Assets(String name, HoleResource files) {

	static final int MAX_DIRECTORIES = 16;

	/** As far as from {@code content/fr/posts} to the top of its site. */
	private static final int MAX_LEVELS_UP = 3;

	static Assets of(Path directory, HoleOptions options, long cacheBytes) {
		return new Assets(FileNames.selectorPiece(directory.toAbsolutePath().normalize()),
				new HoleResource(directory, options, cacheBytes));
	}

	/**
	 * Looks where generators keep their files, around a folder of posts.
	 * @return the directory that has the file at a path of the web site, or null
	 */
	static @Nullable Path holding(Path posts, String path) {
		List<String> names = HoleAddress.pieces(PercentEncoding.decode(path).replaceFirst("^(?:\\.{0,2}/)++", ""));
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
		return file != null && Files.isRegularFile(file) && !Post.isMarkdown(names.get(names.size() - 1));
	}

	/** The path within the directory, or null if a path of the phlog is not in it. */
	@Nullable String pathOf(String path) {
		return (path + "/").startsWith(this.name + "/")
				? StringUtils.trimLeadingCharacter(path.substring(this.name.length()), '/') : null;
	}

	ResourceModule init(GopherRequest request) throws IOException {
		String path = pathOf(request.rest());
		return (path != null) ? this.files.init(request.mutate().rest(path).build()) : ResourceModule.missing();
	}

}
