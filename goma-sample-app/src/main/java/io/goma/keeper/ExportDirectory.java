package io.goma.keeper;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.net.URI;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.PosixFilePermissions;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.util.ArrayList;
import java.util.Collections;
import java.util.Comparator;
import java.util.HashMap;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.TreeSet;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.core.io.InputStreamSource;
import org.springframework.util.DigestUtils;
import org.springframework.util.FileSystemUtils;
import org.springframework.util.function.ThrowingSupplier;

import static java.nio.file.LinkOption.NOFOLLOW_LINKS;

/**
 * A directory that an export keeps up to date. What has changed is first written aside.
 * Then the new files move in, the changed ones follow, and the old ones go last, so each
 * link leads somewhere whenever the export is stopped.
 */
final class ExportDirectory implements Closeable {

	private static final String OWN = ".goma-export";

	private final Path name;

	private final Path out;

	private final String uri;

	private final Path record;

	private final Path staging;

	private final FileChannel lock;

	private final ExportRecord before;

	private final ExportRecord now = new ExportRecord();

	private final Map<Path, Path> added = new LinkedHashMap<>();

	private final Map<Path, Path> changed = new LinkedHashMap<>();

	/** The folders that are known to be real ones. */
	private final Set<Path> folders = new HashSet<>();

	/** The last export's files that stand where this one needs another kind. */
	private final Set<Path> inTheWay = new TreeSet<>(Comparator.<Path>reverseOrder());

	private final Map<Path, String> written = new HashMap<>();

	/** The files that have left the site, and that somebody has changed here. */
	private final ExportRecord edited = new ExportRecord();

	private int removed;

	ExportDirectory(Path name) throws IOException {
		this.name = name;
		if (Files.exists(name, NOFOLLOW_LINKS) && !Files.exists(name.resolve(OWN + "/files"))
				&& !holdsOnly(name, OWN)) {
			throw new Failure(
					name + (Files.isDirectory(name) ? " holds files that no export wrote." : " is not a directory."),
					"Name a new or an empty directory.");
		}
		makeFolder(name.toAbsolutePath());
		this.out = name.toRealPath();
		this.uri = this.out.toUri().toString();
		Path own = permit(Files.createDirectories(this.out.resolve(OWN)), "rwx------");
		this.record = own.resolve("files");
		this.staging = own.resolve("new");
		this.lock = FileChannel.open(own.resolve("lock"), StandardOpenOption.CREATE, StandardOpenOption.WRITE);
		if (this.lock.tryLock() == null) {
			this.lock.close();
			throw new Failure("Another export is writing into " + name + ".", "Wait until it has ended.");
		}
		try {
			this.before = ExportRecord.read(this.record);
			this.before.paths().forEach((path) -> this.written.put(file(path), path));
			FileSystemUtils.deleteRecursively(this.staging);
			Files.createDirectory(this.staging);
		}
		catch (IOException | RuntimeException ex) {
			this.lock.close();
			throw ex;
		}
	}

	/** By way of a URI, a name keeps its bytes in any locale. */
	private Path file(String path) {
		return Path.of(URI.create(this.uri + path));
	}

	/** Writes a file aside, unless the directory already has it. */
	void stage(String path, InputStreamSource content) throws IOException {
		Path file = file(path);
		boolean exists = hasFolder(file.getParent()) && Files.exists(file, NOFOLLOW_LINKS);
		boolean replaces = exists && this.written.containsKey(file) && Files.isRegularFile(file, NOFOLLOW_LINKS);
		String present = replaces ? sum(() -> Files.newInputStream(file)) : "";
		if (replaces && present.equals(sum(content))) {
			this.now.add(path, present);
			return;
		}
		if (exists && !replaces) {
			clear(file);
		}
		Path aside = this.staging.resolve(String.valueOf(this.now.paths().size()));
		try (DigestInputStream bytes = new DigestInputStream(content.getInputStream(),
				ThrowingSupplier.of(() -> MessageDigest.getInstance("MD5")).get())) {
			Files.copy(bytes, aside);
			this.now.add(path, HexFormat.of().formatHex(bytes.getMessageDigest().digest()));
		}
		(replaces ? this.changed : this.added).put(file, permit(aside, "rw-r--r--"));
	}

	/** Whether a folder is there already. Anything else in its place must go. */
	private boolean hasFolder(@Nullable Path folder) throws IOException {
		if (folder == null || folder.equals(this.out) || this.folders.contains(folder)) {
			return true;
		}
		if (!hasFolder(folder.getParent()) || !Files.exists(folder, NOFOLLOW_LINKS)) {
			return false;
		}
		if (Files.isDirectory(folder, NOFOLLOW_LINKS)) {
			return this.folders.add(folder);
		}
		clear(folder);
		return false;
	}

	/** Notes that a file or a folder must go, which it may only if it is all ours. */
	private void clear(Path place) throws IOException {
		try (Stream<Path> below = Files.walk(place)) {
			for (Path each : below.toList()) {
				if (!Files.isDirectory(each, NOFOLLOW_LINKS) && !isAsWritten(each)) {
					throw new Failure(each + " is in the way, and is not as an export wrote it.",
							"Move it elsewhere. Nothing has been changed.");
				}
				this.inTheWay.add(each);
			}
		}
	}

	private boolean isAsWritten(Path file) throws IOException {
		String path = this.written.get(file);
		return path != null && Files.isRegularFile(file, NOFOLLOW_LINKS) && file.toRealPath().equals(file)
				&& this.before.sums(path).contains(sum(() -> Files.newInputStream(file)));
	}

	/** Puts all that was staged into place, and removes what it outdates. */
	void publish() throws IOException {
		ExportRecord.write(this.record, this.before, this.now);
		for (Path place : this.inTheWay) {
			this.removed += this.written.containsKey(place) ? 1 : 0;
			Files.delete(place);
		}
		for (Map<Path, Path> files : List.of(this.added, this.changed)) {
			// The pages that lead to others were staged first, and move in last.
			List<Path> order = new ArrayList<>(files.keySet());
			Collections.reverse(order);
			for (Path file : order) {
				makeFolder(Objects.requireNonNull(file.getParent()));
				Files.move(files.get(file), file, StandardCopyOption.ATOMIC_MOVE);
			}
		}
		for (Map.Entry<Path, String> old : this.written.entrySet()) {
			String path = old.getValue();
			if (this.now.paths().contains(path)) {
				continue;
			}
			if (isAsWritten(old.getKey())) {
				remove(old.getKey());
			}
			else if (Files.isRegularFile(old.getKey(), NOFOLLOW_LINKS)) {
				this.before.sums(path).forEach((sum) -> this.edited.add(path, sum));
			}
		}
		ExportRecord.write(this.record, this.now, this.edited);
	}

	private void remove(Path file) throws IOException {
		Files.delete(file);
		this.removed++;
		for (Path folder = file.getParent(); folder != null && holdsOnly(folder, ""); folder = folder.getParent()) {
			Files.delete(folder);
		}
	}

	private static void makeFolder(Path folder) throws IOException {
		if (!Files.isDirectory(folder)) {
			makeFolder(Objects.requireNonNull(folder.getParent()));
			permit(Files.createDirectory(folder), "rwxr-xr-x");
		}
	}

	/** The other server runs as another user, whatever the keeper's umask. */
	private static Path permit(Path path, String mode) throws IOException {
		return path.getFileSystem().supportedFileAttributeViews().contains("posix")
				? Files.setPosixFilePermissions(path, PosixFilePermissions.fromString(mode)) : path;
	}

	private static boolean holdsOnly(Path folder, String name) throws IOException {
		if (!Files.isDirectory(folder)) {
			return false;
		}
		try (Stream<Path> entries = Files.list(folder)) {
			return entries.allMatch((entry) -> entry.getFileName().toString().equals(name));
		}
	}

	private static String sum(InputStreamSource content) throws IOException {
		try (InputStream bytes = content.getInputStream()) {
			return DigestUtils.md5DigestAsHex(bytes);
		}
	}

	/** A line for each file that is still public, though the site no longer has it. */
	Stream<String> warnings() {
		return this.edited.paths()
			.stream()
			.map((path) -> file(path)
					+ " is no longer in the site, and stays because it was edited. Remove it if it is not wanted.");
	}

	String summary() {
		return String
			.format(Locale.ROOT, "%s has %,d files: %,d new, %,d changed and %,d removed.", this.name,
					this.now.paths().size(), this.added.size(), this.changed.size(), this.removed)
			.replace(" 1 files", " 1 file");
	}

	@Override
	public void close() throws IOException {
		try (this.lock) {
			FileSystemUtils.deleteRecursively(this.staging);
		}
	}

}
