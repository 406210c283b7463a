package io.goma.internal.hole;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;

/**
 * What a file's mode lets everyone else do. Where there are no modes, as in a jar, they
 * may read and not write.
 */
final class Permissions {

	private Permissions() {
	}

	/** Reads attributes, with the mode where there is one. Follows no link. */
	static BasicFileAttributes attributes(Path path) throws IOException {
		Class<? extends BasicFileAttributes> type = path.getFileSystem().supportedFileAttributeViews().contains("unix")
				? PosixFileAttributes.class : BasicFileAttributes.class;
		return Files.readAttributes(path, type, LinkOption.NOFOLLOW_LINKS);
	}

	/** Whether others may read a file, or enter a directory. */
	static boolean isPublic(BasicFileAttributes attributes) {
		return has(attributes,
				attributes.isDirectory() ? PosixFilePermission.OTHERS_EXECUTE : PosixFilePermission.OTHERS_READ, true);
	}

	static boolean othersRead(BasicFileAttributes attributes) {
		return has(attributes, PosixFilePermission.OTHERS_READ, true);
	}

	static boolean othersWrite(BasicFileAttributes attributes) {
		return has(attributes, PosixFilePermission.OTHERS_WRITE, false);
	}

	static boolean isExecutable(BasicFileAttributes attributes) {
		return has(attributes, PosixFilePermission.OWNER_EXECUTE, false);
	}

	private static boolean has(BasicFileAttributes attributes, PosixFilePermission permission, boolean withoutModes) {
		return (attributes instanceof PosixFileAttributes posix) ? posix.permissions().contains(permission)
				: withoutModes;
	}

}
