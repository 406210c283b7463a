package io.goma.internal.site.disk;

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

import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Where each of a machine's users may have a directory.
 *
 * @param homes the directory that has one entry for each user
 * @param below the path from such an entry to the user's directory
 */
public record HomePattern(Path homes, Path below) {

	/** Throws IllegalArgumentException for a pattern that cannot be served. */
	public static HomePattern of(String pattern) {
		Matcher parts = Pattern.compile("([^*]*/)\\*(?:/([^*]*))?").matcher(pattern);
		Assert.isTrue(parts.matches(), () -> "The users' pattern '" + pattern
				+ "' must have one segment that is *, as in /home/*/public_gopher");
		Path homes = Path.of(parts.group(1)).toAbsolutePath();
		try (DirectoryStream<Path> stream = Files.newDirectoryStream(homes)) {
			Assert.isTrue(stream instanceof SecureDirectoryStream,
					"Users' directories cannot be opened safely on this system");
		}
		catch (IOException ex) {
			throw new IllegalArgumentException("The users' directory '" + homes + "' cannot be read", ex);
		}
		return new HomePattern(homes, Path.of(Objects.requireNonNullElse(parts.group(2), "")));
	}

	/** Everyone who has a home, with a site or not. */
	public List<String> names() throws IOException {
		try (Stream<Path> homes = Files.list(this.homes)) {
			return homes.limit(FileAccess.MAX_ENTRIES).map((home) -> FileNames.label(home, UTF_8)).toList();
		}
	}

	/** Whether this process cannot even look into a user's home. */
	public boolean isClosed(String name) {
		Path home = FileNames.child(this.homes, name.getBytes(UTF_8));
		return home != null && !name.startsWith(".") && !name.equals("lost+found") && Files.isDirectory(home)
				&& !Files.isExecutable(home);
	}

	/** Whether the user has something where a site would be. */
	public boolean hasCandidate(String name) {
		Path home = FileNames.child(this.homes, name.getBytes(UTF_8));
		return home != null && !name.startsWith(".")
				&& Files.exists(home.resolve(this.below), LinkOption.NOFOLLOW_LINKS);
	}

	/** The way into a user's site, if it is their own, is no link and lets others in. */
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
