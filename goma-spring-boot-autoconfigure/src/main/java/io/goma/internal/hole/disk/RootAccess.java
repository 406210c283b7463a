package io.goma.internal.hole.disk;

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
import io.goma.internal.content.CheckedFiles;
import io.goma.internal.content.SharedFiles;
import io.goma.internal.content.Uninterrupted;
import org.springframework.util.MimeTypeUtils;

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

	/** The request may yet open the file, and must then come this way. */
	@Override
	public Content send(Path real) {
		if (isOnDisk() && !SharedFiles.has(real)) {
			CheckedFiles.openBy(real, this::open);
		}
		return new Content.File(real, MimeTypeUtils.APPLICATION_OCTET_STREAM);
	}

	@Override
	public boolean share(Path real) throws IOException {
		if (!isOnDisk()) {
			return false;
		}
		CheckedFiles.openBy(real, this::open);
		return SharedFiles.share(real);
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
