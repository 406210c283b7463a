package io.goma.internal.site.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.Path;

import io.goma.Content;
import io.goma.internal.content.SharedFile;
import org.jspecify.annotations.Nullable;

/** How the files of a hole are opened, once they have been found. */
public interface FileAccess {

	/** The most entries of one directory that are read. */
	int MAX_ENTRIES = 200_000;

	InputStream read(Path real) throws IOException;

	DirectoryStream<Path> list(Path real) throws IOException;

	/** A large file as content, which is for one request. */
	Content send(Path real) throws IOException;

	/**
	 * Holds a large file open for the requests to come, if it need not be checked at each
	 * opening.
	 */
	default @Nullable SharedFile share(Path real) throws IOException {
		return null;
	}

}
