package io.goma.internal.hole.disk;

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
public final class Permissions {

	private Permissions() {
	}

	/** Reads attributes, with the mode where there is one. Follows no link. */
	public static BasicFileAttributes attributes(Path path) throws IOException {
		Class<? extends BasicFileAttributes> type = path.getFileSystem().supportedFileAttributeViews().contains("unix")
				? PosixFileAttributes.class : BasicFileAttributes.class;
		return Files.readAttributes(path, type, LinkOption.NOFOLLOW_LINKS);
	}

	/** Whether others may read a file, or enter a directory. */
	public static boolean isPublic(BasicFileAttributes attributes) {
		return has(attributes,
				attributes.isDirectory() ? PosixFilePermission.OTHERS_EXECUTE : PosixFilePermission.OTHERS_READ, true);
	}

	public static boolean othersRead(BasicFileAttributes attributes) {
		return has(attributes, PosixFilePermission.OTHERS_READ, true);
	}

	public static boolean othersWrite(BasicFileAttributes attributes) {
		return has(attributes, PosixFilePermission.OTHERS_WRITE, false);
	}

	public static boolean isExecutable(BasicFileAttributes attributes) {
		return has(attributes, PosixFilePermission.OWNER_EXECUTE, false);
	}

	private static boolean has(BasicFileAttributes attributes, PosixFilePermission permission, boolean withoutModes) {
		return (attributes instanceof PosixFileAttributes posix) ? posix.permissions().contains(permission)
				: withoutModes;
	}

}
