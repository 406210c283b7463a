package io.goma.internal.site.settings;

import java.io.IOException;
import java.nio.file.DirectoryStream;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.List;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.site.disk.ConfinedAccess;
import io.goma.internal.site.disk.FileAccess;
import io.goma.internal.site.disk.FileNames;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The holes of a machine's users, found by a pattern with one segment that is a star. */
public final class UserDirectories {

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
			return (root.equals(root.toRealPath()) && Files.isDirectory(root) && Files.getOwner(root).equals(owner)
					&& Files.getPosixFilePermissions(root).contains(PosixFilePermission.OTHERS_EXECUTE)
					&& Files.isReadable(root)) ? new ConfinedAccess(root, owner) : null;
		}
		catch (IOException ex) {
			return null;
		}
	}

}
