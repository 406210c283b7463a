package io.goma.internal.site.disk;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystemException;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayDeque;
import java.util.Collection;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.TimeUnit;
import java.util.function.Predicate;
import java.util.regex.Pattern;

import io.goma.internal.content.FileType;
import io.goma.internal.content.SharedFile;
import io.goma.internal.content.Uninterrupted;
import io.goma.internal.text.DecodedText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A name in a real directory. Whatever it is asked goes through a {@link Memo}, so
 * anything that is made from the answers follows the disk. A failure is an
 * {@link UncheckedIOException}.
 */
public final class DiskFile {

	private final Disk disk;

	private final @Nullable DiskFile parent;

	private final Path path;

	private final String name;

	private final Memo<@Nullable Stat> stat;

	private volatile @Nullable Remembered remembered;

	DiskFile(Disk disk, @Nullable DiskFile parent, Path path) {
		this.disk = disk;
		this.parent = parent;
		this.path = path;
		this.name = FileNames.label(path, disk.charset);
		this.stat = new Memo<@Nullable Stat>(disk.changes, () -> {
			Memo.repeatEachRound();
			return look(path, disk.changes);
		});
	}

	private static @Nullable Stat look(Path path, Changes changes) {
		Stat stat = Settling.stat(path);
		if (stat == null) {
			changes.recheckLinks();
		}
		return stat;
	}

	/** Where it is. Only the last name may be a link. */
	public Path path() {
		return this.path;
	}

	/** Its name, as a reader would see it. */
	public String name() {
		return this.name;
	}

	public String extension() {
		return FileType.extension(this.name);
	}

	public @Nullable DiskFile parent() {
		return this.parent;
	}

	/** The directory of a file that is known not to be the top. */
	public DiskFile directory() {
		return Objects.requireNonNull(this.parent);
	}

	public boolean isWithin(DiskFile directory) {
		return this.path.startsWith(directory.path);
	}

	/** The names from below a directory that it lies within down to its own. */
	public List<String> namesFrom(DiskFile directory) {
		Deque<String> names = new ArrayDeque<>();
		for (DiskFile each = this; each != null && !each.equals(directory); each = each.parent) {
			names.addFirst(each.name);
		}
		return List.copyOf(names);
	}

	public boolean exists() {
		return this.stat.get() != null;
	}

	public Stat stat() {
		Stat stat = this.stat.get();
		if (stat == null) {
			throw changed();
		}
		return stat;
	}

	/**
	 * Unlike {@link #stat}, this leaves its asker alone when the directory's entries
	 * change.
	 */
	public boolean isDirectory() {
		Stat mode = mode();
		return mode != null && mode.isDirectory();
	}

	public boolean isFile() {
		Stat mode = mode();
		return mode != null && mode.isFile();
	}

	/** Its type and its permissions, for work that cannot go on if it has gone. */
	public Stat knownMode() {
		Stat mode = mode();
		if (mode == null) {
			throw changed();
		}
		return mode;
	}

	/** Its type and its permissions alone, or null if it has gone. */
	public @Nullable Stat mode() {
		return remember(Stat.class, () -> {
			Stat stat = this.stat.get();
			return (stat != null) ? new Stat(stat.mode(), 0, 0, 0, 0, 0) : null;
		});
	}

	/** Whether this process may read it. */
	public boolean isReadable() {
		return isAllowed(Files::isReadable);
	}

	/** Whether this process may run it or enter it. A jar has no modes to say so. */
	public boolean isExecutable() {
		return isAllowed(Files::isExecutable)
				|| (isDirectory() && !this.path.getFileSystem().equals(FileSystems.getDefault()));
	}

	private boolean isAllowed(Predicate<Path> access) {
		if (mode() != null && access.test(this.path)) {
			return true;
		}
		// It may only have been replaced this moment.
		verify();
		return false;
	}

	/** Itself, or what it links to. Null if that is missing or outside. */
	public @Nullable DiskFile real() {
		Stat mode = mode();
		if (mode == null || !mode.isLink()) {
			return (mode != null) ? this : null;
		}
		Path real = this.disk.changes
			.<@Nullable Path>sampled(() -> Files.exists(this.path) ? this.disk.changes.follow(this.path) : null);
		return (real != null) ? this.disk.at(real) : null;
	}

	/**
	 * Works something out about this file, once until what it has read changes. The key
	 * says what.
	 */
	@SuppressWarnings("unchecked")
	public <T extends @Nullable Object> T remember(Object key, Callable<T> work) {
		Memo<?> memo = Remembered.find(this.remembered, key);
		if (memo == null) {
			synchronized (this) {
				memo = Remembered.find(this.remembered, key);
				if (memo == null) {
					memo = new Memo<>(this.disk.changes, work);
					this.remembered = new Remembered(key, memo, this.remembered);
				}
			}
		}
		return (T) memo.get();
	}

	public @Nullable DiskFile child(String name) {
		return child(name.getBytes(UTF_8));
	}

	public @Nullable DiskFile child(byte[] name) {
		Path path = FileNames.child(this.path, name);
		return (path != null) ? childAt(path) : null;
	}

	/** Nothing is kept for a name that is not there, since a visitor can ask for any. */
	@Nullable DiskFile childAt(Path path) {
		if (!isDirectory()) {
			return null;
		}
		if (!this.disk.knows(path) && look(path, this.disk.changes) == null) {
			this.stat.get();
			return null;
		}
		DiskFile child = this.disk.file(this, path);
		return (child.mode() != null) ? child : null;
	}

	/**
	 * Follows a relative path, with its links, as a shell would. The last name stays a
	 * link if it is one.
	 */
	public @Nullable DiskFile find(String relative) {
		DiskFile file = this;
		for (String name : StringUtils.tokenizeToStringArray(relative, "/", false, true)) {
			file = (file != null) ? file.real() : null;
			if (file != null && !name.equals(".")) {
				file = name.equals("..") ? file.parent : file.child(name);
			}
		}
		return file;
	}

	/** The entries of a directory in no order, up to {@link FileAccess#MAX_ENTRIES}. */
	public List<DiskFile> children() {
		return present(remember(DirectoryStream.class, () -> list((name) -> true)));
	}

	/**
	 * Those whose names a pattern matches, in order. A directory that cannot be listed is
	 * tried for the usual ones.
	 */
	public List<DiskFile> children(Pattern names, List<String> usual) {
		return present(this.<Collection<Path>>remember(names, () -> {
			try {
				return new TreeSet<>(list(names.asMatchPredicate()));
			}
			catch (AccessDeniedException ex) {
				return usual.stream().map(this.path::resolve).filter(Files::exists).toList();
			}
		}));
	}

	private List<DiskFile> present(Collection<Path> paths) {
		return paths.stream()
			.map((path) -> this.disk.file(this, path))
			.filter((child) -> child.mode() != null)
			.toList();
	}

	/** A name that is missing from one listing may be in the middle of being replaced. */
	private Set<Path> list(Predicate<String> names) throws IOException {
		Set<Path> paths = new HashSet<>();
		if (exists()) {
			list(names, paths);
			if (Settling.waitsForNamesIn(this.path)) {
				list(names, paths);
			}
			this.disk.changes.recheckLinks();
		}
		return paths;
	}

	private void list(Predicate<String> names, Set<Path> paths) throws IOException {
		try (DirectoryStream<Path> stream = open(() -> this.disk.access.list(this.path))) {
			for (Path each : stream) {
				if (paths.size() <= FileAccess.MAX_ENTRIES && names.test(String.valueOf(each.getFileName()))) {
					paths.add(this.path.resolve(each.getFileName()));
				}
			}
		}
	}

	/**
	 * Reads the file, or as much of it as the limit. It is the file that {@link #stat}
	 * describes.
	 */
	public byte[] read(int limit) {
		Stat stat = stat();
		try (InputStream input = open(() -> this.disk.access.read(this.path))) {
			byte[] bytes = input.readNBytes((int) Math.min(limit, stat.size()));
			verify(stat);
			return bytes;
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	/**
	 * Has the work that asks start again if the file that it has just opened is not the
	 * one that was judged.
	 */
	private void verify() {
		verify(stat());
	}

	private void verify(Stat judged) {
		Stat now = Stat.of(this.path);
		if (!judged.isSameAs(now) && !isGrowing(judged, now)) {
			throw changed();
		}
	}

	/**
	 * A log that is written to all the time never lies still, and keeps the part that was
	 * measured.
	 */
	private static boolean isGrowing(Stat before, @Nullable Stat now) {
		return now != null && before.seen() != 0 && now.inode() == before.inode() && before.size() > 0
				&& now.size() > before.size()
				&& now.changedNanos() - before.changedNanos() < TimeUnit.MILLISECONDS.toNanos(Settling.PAUSE_MILLIS);
	}

	public DecodedText text(int limit) {
		return DecodedText.of(read(limit), limit, this.disk.charset);
	}

	/**
	 * Holds a large file open for a second, if it may be and there is room. It is the
	 * file that {@link #stat} describes.
	 */
	public @Nullable SharedFile share() throws IOException {
		Optional<SharedFile> shared = open(() -> Optional.ofNullable(this.disk.access.share(this.path)));
		verify();
		return shared.orElse(null);
	}

	public FileAccess access() {
		return this.disk.access;
	}

	/**
	 * Opens it in some way. If it has gone since it was seen, the work that asked starts
	 * again.
	 */
	private <T> T open(Uninterrupted.Call<T> opener) throws IOException {
		try {
			return opener.run();
		}
		catch (FileSystemException ex) {
			verify();
			throw ex;
		}
	}

	private RuntimeException changed() {
		this.disk.changes.startOver();
		return new Changes.FileChangedException(this.path);
	}

	@Override
	public String toString() {
		return this.path.toString();
	}

	/** A list of memos, which takes less room than a map. */
	private record Remembered(Object key, Memo<?> memo, @Nullable Remembered next) {

		static @Nullable Memo<?> find(@Nullable Remembered first, Object key) {
			for (Remembered each = first; each != null; each = each.next) {
				if (each.key.equals(key)) {
					return each.memo;
				}
			}
			return null;
		}

	}

}
