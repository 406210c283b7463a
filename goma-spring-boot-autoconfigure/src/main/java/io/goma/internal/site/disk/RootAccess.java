package io.goma.internal.site.disk;

import java.io.File;
import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.OpenOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.util.Objects;
import java.util.Set;

import io.goma.Content;
import io.goma.internal.content.OpenFile;
import io.goma.internal.content.SharedFile;
import io.goma.internal.content.Uninterrupted;
import org.jspecify.annotations.Nullable;

/**
 * Opens the files of a main root, in which someone may swap a name for a link after it
 * was checked.
 *
 * @param root the root, with no links
 * @param walks whether the system can open a name inside a directory that is open
 */
public record RootAccess(Path root, boolean walks) implements FileAccess {

	public static RootAccess of(Path root) {
		try (DirectoryStream<Path> probe = Files.newDirectoryStream(root)) {
			return new RootAccess(root, probe instanceof SecureDirectoryStream);
		}
		catch (IOException ex) {
			// It may be entered and not listed.
			return new RootAccess(root, File.separatorChar == '/');
		}
	}

	private boolean isOnDisk() {
		return this.root.getFileSystem().equals(FileSystems.getDefault());
	}

	@Override
	public InputStream read(Path real) throws IOException {
		return isOnDisk() ? Uninterrupted.input(open(real)) : Files.newInputStream(real);
	}

	@Override
	@SuppressWarnings("StreamResourceLeak") // The caller closes it.
	public DirectoryStream<Path> list(Path real) throws IOException {
		try {
			return this.walks ? walk(real) : Files.newDirectoryStream(real);
		}
		catch (AccessDeniedException ex) {
			return UnmovedPath.open(this.root, real, () -> Files.newDirectoryStream(real));
		}
	}

	@Override
	public Content send(Path real) throws IOException {
		return isOnDisk() ? Content.stream(OpenFile.of(open(real))) : Content.file(real);
	}

	@Override
	public @Nullable SharedFile share(Path real) throws IOException {
		return isOnDisk() ? SharedFile.open(() -> open(real)) : null;
	}

	private FileChannel open(Path real) throws IOException {
		Set<OpenOption> options = Set.of(StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS);
		if (!this.walks) {
			return FileChannel.open(real, options);
		}
		Path parent = Objects.requireNonNull(real.getParent());
		SecureDirectoryStream<Path> directory;
		try {
			directory = walk(parent);
		}
		catch (AccessDeniedException ex) {
			return UnmovedPath.open(this.root, parent, () -> FileChannel.open(real, options));
		}
		try (directory) {
			return (FileChannel) directory.newByteChannel(real.getFileName(), options);
		}
		catch (IOException ex) {
			throw DirectoryWalk.orGone(ex, real);
		}
	}

	private SecureDirectoryStream<Path> walk(Path real) throws IOException {
		try {
			return DirectoryWalk.open(this.root, real, (directory, top) -> true);
		}
		catch (IOException ex) {
			throw DirectoryWalk.orGone(ex, real);
		}
	}

}
