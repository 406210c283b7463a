package io.goma.internal.site.disk;

import java.io.IOException;
import java.io.InputStream;
import java.nio.channels.FileChannel;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.SecureDirectoryStream;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.BasicFileAttributes;
import java.nio.file.attribute.PosixFileAttributeView;
import java.nio.file.attribute.PosixFileAttributes;
import java.nio.file.attribute.PosixFilePermission;
import java.nio.file.attribute.UserPrincipal;
import java.util.Objects;
import java.util.Set;

import io.goma.Content;
import io.goma.internal.content.OpenFile;
import io.goma.internal.content.Uninterrupted;

/**
 * Opens the files of a user who may swap any of them for a link at any moment. The root
 * is verified after it has been opened, and each name below it is opened in the directory
 * before it, following no link.
 *
 * @param root the user's directory, with no links
 * @param owner whom it must belong to
 */
public record ConfinedAccess(Path root, UserPrincipal owner) implements FileAccess {

	@Override
	public InputStream read(Path real) throws IOException {
		return Uninterrupted.input(open(real));
	}

	@Override
	public Content send(Path real) throws IOException {
		return Content.stream(OpenFile.of(open(real)));
	}

	private FileChannel open(Path real) throws IOException {
		try (SecureDirectoryStream<Path> directory = list(Objects.requireNonNull(real.getParent()))) {
			Path name = real.getFileName();
			PosixFileAttributeView view = directory.getFileAttributeView(name, PosixFileAttributeView.class,
					LinkOption.NOFOLLOW_LINKS);
			PosixFileAttributes before = view.readAttributes();
			check(before.isRegularFile() && before.permissions().contains(PosixFilePermission.OTHERS_READ), real);
			FileChannel file = (FileChannel) directory.newByteChannel(name,
					Set.of(StandardOpenOption.READ, LinkOption.NOFOLLOW_LINKS));
			try {
				check(view.readAttributes().fileKey().equals(before.fileKey()), real);
				return file;
			}
			catch (IOException ex) {
				file.close();
				throw ex;
			}
		}
		catch (IOException ex) {
			throw new AccessDeniedException(real.toString(), null, ex.getMessage());
		}
	}

	@Override
	public SecureDirectoryStream<Path> list(Path real) throws IOException {
		try {
			return DirectoryWalk.open(this.root, real, (directory, isRoot) -> {
				PosixFileAttributes attributes = attributes(directory);
				return attributes.permissions().contains(PosixFilePermission.OTHERS_EXECUTE)
						&& (!isRoot || (attributes.owner().equals(this.owner) && attributes.fileKey()
							.equals(Files
								.readAttributes(this.root, BasicFileAttributes.class, LinkOption.NOFOLLOW_LINKS)
								.fileKey())));
			});
		}
		catch (IOException ex) {
			throw new AccessDeniedException(real.toString(), null, ex.getMessage());
		}
	}

	private static PosixFileAttributes attributes(SecureDirectoryStream<Path> directory) throws IOException {
		return directory.getFileAttributeView(PosixFileAttributeView.class).readAttributes();
	}

	private static void check(boolean holds, Path real) throws AccessDeniedException {
		if (!holds) {
			throw new AccessDeniedException(real.toString());
		}
	}

}
