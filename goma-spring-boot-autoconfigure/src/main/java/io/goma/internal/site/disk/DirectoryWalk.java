package io.goma.internal.site.disk;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.NoSuchFileException;
import java.nio.file.NotDirectoryException;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;

/**
 * Opens a directory below a root, each name inside the one before it, following no link.
 */
final class DirectoryWalk {

	private DirectoryWalk() {
	}

	@SuppressWarnings("StreamResourceLeak") // Each is closed once the next is open.
	static SecureDirectoryStream<Path> open(Path root, Path real, Rule rule) throws IOException {
		if (!real.startsWith(root)) {
			throw new NoSuchFileException(real.toString());
		}
		SecureDirectoryStream<Path> directory = (SecureDirectoryStream<Path>) Files.newDirectoryStream(root);
		try {
			for (int i = root.getNameCount(); rule.allows(directory, i == root.getNameCount()); i++) {
				if (i == real.getNameCount()) {
					return directory;
				}
				try (SecureDirectoryStream<Path> parent = directory) {
					directory = parent.newDirectoryStream(real.getName(i), LinkOption.NOFOLLOW_LINKS);
				}
			}
			throw new AccessDeniedException(real.toString());
		}
		catch (IOException ex) {
			directory.close();
			throw ex;
		}
	}

	/** What has become a link, or is no longer a directory, is not what was found. */
	static IOException orGone(IOException failure, Path real) {
		return (failure instanceof NotDirectoryException
				|| String.valueOf(failure.getMessage()).contains("symbolic link"))
						? new NoSuchFileException(real.toString()) : failure;
	}

	/** Whether the walk may go through a directory. */
	interface Rule {

		boolean allows(SecureDirectoryStream<Path> directory, boolean isRoot) throws IOException;

	}

}
