package io.goma.internal.hole;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.internal.hole.disk.ConfinedAccess;
import io.goma.internal.hole.disk.FileAccess;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.disk.Permissions;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.function.ThrowingSupplier;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The holes of a machine's users, found by a pattern with one segment that is a star. */
public final class UserDirectories {

	/**
	 * Opening a name that has just become a FIFO blocks for good, and must cost only its
	 * owner.
	 */
	private static final int MAX_READS_PER_USER = 8;

	private final Map<String, Semaphore> readers = new ConcurrentHashMap<>();

	private final Path homes;

	private final Path below;

	/** Throws IllegalArgumentException for a pattern that cannot be served. */
	public UserDirectories(String pattern) {
		Matcher parts = Pattern.compile("([^*]*/)\\*(?:/([^*]*))?").matcher(pattern);
		Assert.isTrue(parts.matches(), () -> "The users' pattern '" + pattern
				+ "' must have one segment that is *, as in /home/*/public_gopher");
		this.homes = Path.of(parts.group(1)).toAbsolutePath();
		this.below = Path.of(Objects.requireNonNullElse(parts.group(2), ""));
		try (DirectoryStream<Path> stream = Files.newDirectoryStream(this.homes)) {
			Assert.isTrue(stream instanceof SecureDirectoryStream,
					"Users' directories cannot be opened safely on this system");
		}
		catch (IOException ex) {
			throw new IllegalArgumentException("The users' directory '" + this.homes + "' cannot be read", ex);
		}
	}

	/** Everyone who has a home, with a hole or not. */
	public List<String> homes() throws IOException {
		try (Stream<Path> homes = Files.list(this.homes)) {
			return homes.limit(FileAccess.MAX_ENTRIES)
				.map((home) -> FileNames.label(home, UTF_8))
				.sorted(NaturalOrder::compare)
				.toList();
		}
	}

	public List<String> names() throws IOException {
		return homes().stream().filter((name) -> find(name) != null).toList();
	}

	/** Whether the user has something where a hole would be. */
	public boolean hasCandidate(String name) {
		Path home = FileNames.child(this.homes, name.getBytes(UTF_8));
		return home != null && !name.startsWith(".")
				&& Files.exists(home.resolve(this.below), LinkOption.NOFOLLOW_LINKS);
	}

	/** The way into a user's hole, if it is their own, is no link and lets others in. */
	public @Nullable ConfinedAccess find(String name) {
		try {
			if (!hasCandidate(name)) {
				return null;
			}
			Path home = Objects.requireNonNull(FileNames.child(this.homes, name.getBytes(UTF_8))).toRealPath();
			Path root = home.resolve(this.below).normalize();
			UserPrincipal owner = Files.getOwner(home);
			return (root.equals(root.toRealPath())
					&& Permissions.attributes(root) instanceof PosixFileAttributes attributes
					&& attributes.isDirectory() && attributes.owner().equals(owner) && Permissions.isPublic(attributes)
					&& Files.isReadable(root)) ? new ConfinedAccess(root, owner) : null;
		}
		catch (IOException ex) {
			return null;
		}
	}

	/** Does some of one user's disk work, unless too much of it is stuck. */
	public <T> T reading(String name, ThrowingSupplier<T> work) {
		Semaphore readers = this.readers.computeIfAbsent(name, (absent) -> new Semaphore(MAX_READS_PER_USER));
		if (!ThrowingSupplier.of(() -> readers.tryAcquire(2, TimeUnit.SECONDS)).get()) {
			throw new RefusalException(Reply.of(Outcome.TRY_LATER));
		}
		try {
			return work.get();
		}
		finally {
			readers.release();
		}
	}

}
