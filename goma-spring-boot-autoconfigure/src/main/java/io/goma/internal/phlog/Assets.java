package io.goma.internal.phlog;

import java.io.IOException;
import java.nio.file.Path;

import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.serving.HoleResource;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A directory of pictures and downloads that a site keeps apart from its posts. It is
 * served as if it were in their folder, under its own name.
 *
 * @param name that name, as a selector has it
 * @param files serves it
 */
record Assets(String name, HoleResource files) {

	static final int MAX_DIRECTORIES = 16;

	static Assets of(Path directory, HoleOptions options, long cacheBytes) {
		return new Assets(FileNames.selectorPiece(directory.toAbsolutePath().normalize()),
				new HoleResource(directory, options, cacheBytes));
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
