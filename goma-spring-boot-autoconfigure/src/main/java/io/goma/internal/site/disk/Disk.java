package io.goma.internal.site.disk;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import org.jspecify.annotations.Nullable;

/**
 * The files below one real directory. Each has one {@link DiskFile} for as long as
 * anything that was made from it is kept.
 */
public final class Disk {

	private static final int GLANCE_DEPTH = 16;

	private static final int GLANCE_FILES = 10_000;

	private final Cache<Path, DiskFile> known = Caffeine.newBuilder().weakValues().executor(Runnable::run).build();

	private final DiskFile top;

	final FileAccess access;

	final Changes changes;

	final Charset charset;

	/** The charset is that of names and text which are not Unicode. */
	public Disk(Path top, FileAccess access, Changes changes, Charset charset) {
		this.access = access;
		this.changes = changes;
		this.charset = charset;
		this.top = new DiskFile(this, null, top);
	}

	/** The file at a real path, or null if that is missing or outside. */
	public @Nullable DiskFile at(Path real) {
		DiskFile file = real.startsWith(this.top.path()) ? this.top : null;
		for (int i = this.top.path().getNameCount(); file != null && i < real.getNameCount(); i++) {
			file = file.childAt(file.path().resolve(real.getName(i)));
		}
		return file;
	}

	/**
	 * Looks for a name among the first files below a directory, as far as they can be
	 * read.
	 */
	public static boolean seemsToHold(Path directory, Pattern name) {
		try (Stream<Path> files = Files.walk(directory.toRealPath(), GLANCE_DEPTH)) {
			return files.limit(GLANCE_FILES)
				.anyMatch((file) -> name.matcher(String.valueOf(file.getFileName())).matches());
		}
		catch (IOException | UncheckedIOException ex) {
			return false;
		}
	}

	boolean knows(Path path) {
		return this.known.asMap().containsKey(path);
	}

	DiskFile file(DiskFile parent, Path path) {
		return this.known.get(path, (absent) -> new DiskFile(this, parent, path));
	}

}
