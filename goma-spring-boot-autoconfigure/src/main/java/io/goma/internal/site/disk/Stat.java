package io.goma.internal.site.disk;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.FileTime;
import java.time.Instant;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.TimeUnit;

import org.jspecify.annotations.Nullable;

/**
 * What the file system says of a name, without following a link. Where there are no
 * modes, as in a jar, everyone may read and nobody may write.
 *
 * @param mode the type and the permissions, as Unix has them
 * @param modifiedNanos the time of the content, which its owner can set
 * @param changedNanos the time of any change, which nobody can set
 * @param seen 0 once the file has lain still. Before that it could change again within
 * one tick of the clock, so this makes each look at it differ
 */
public record Stat(int mode, long size, long modifiedNanos, long changedNanos, long inode, long seen) {

	private static final long SETTLED_MILLIS = 2000;

	private static final int TYPE = 0170000;

	private static final int DIRECTORY = 0040000;

	private static final int FILE = 0100000;

	private static final int LINK = 0120000;

	/** Returns null for what is missing, or closed to this process. */
	public static @Nullable Stat of(Path path) {
		try {
			if (path.getFileSystem().supportedFileAttributeViews().contains("unix")) {
				Map<String, Object> unix = Files.readAttributes(path, "unix:mode,size,lastModifiedTime,ctime,ino",
						LinkOption.NOFOLLOW_LINKS);
				return of((int) number(unix, "mode"), number(unix, "size"), number(unix, "lastModifiedTime"),
						number(unix, "ctime"), number(unix, "ino"));
			}
			BasicFileAttributes basic = Files.readAttributes(path, BasicFileAttributes.class,
					LinkOption.NOFOLLOW_LINKS);
			long modified = basic.lastModifiedTime().to(TimeUnit.NANOSECONDS);
			int mode = basic.isDirectory() ? DIRECTORY | 0755
					: (basic.isSymbolicLink() ? LINK : (basic.isRegularFile() ? FILE | 0644 : 0));
			return of(mode, basic.size(), modified, modified, Objects.hashCode(basic.fileKey()));
		}
		catch (IOException ex) {
			return null;
		}
	}

	private static long number(Map<String, Object> attributes, String name) {
		Object value = Objects.requireNonNull(attributes.get(name));
		return (value instanceof FileTime time) ? time.to(TimeUnit.NANOSECONDS) : ((Number) value).longValue();
	}

	private static Stat of(int mode, long size, long modified, long changed, long inode) {
		return new Stat(mode, size, modified, changed, inode,
				(ageMillis(changed) < SETTLED_MILLIS) ? System.nanoTime() : 0);
	}

	private static long ageMillis(long nanos) {
		return Math.abs(System.currentTimeMillis() - TimeUnit.NANOSECONDS.toMillis(nanos));
	}

	long ageMillis() {
		return ageMillis(this.changedNanos);
	}

	boolean isSameAs(@Nullable Stat other) {
		return other != null && version() == other.version();
	}

	/** A number that changes when the file does. */
	public long version() {
		return ((this.changedNanos * 31 + this.modifiedNanos) * 31 + this.size) * 31 + this.inode;
	}

	public Instant modified() {
		return Instant.EPOCH.plusNanos(this.modifiedNanos);
	}

	public boolean isDirectory() {
		return (this.mode & TYPE) == DIRECTORY;
	}

	public boolean isFile() {
		return (this.mode & TYPE) == FILE;
	}

	public boolean isLink() {
		return (this.mode & TYPE) == LINK;
	}

	/** Whether the mode has any of some bits, such as 0004 for others to read. */
	public boolean permits(int bits) {
		return (this.mode & bits) != 0;
	}

	public boolean isExecutable() {
		return permits(0100);
	}

}
