package io.goma.internal.hole;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.DirectoryStream;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;

import io.goma.Content;
import org.springframework.util.MimeTypeUtils;

/** How the files of a hole are opened, once they have been found. */
public interface FileAccess {

	/** By name, for a hole whose keeper is trusted. */
	FileAccess DIRECT = new FileAccess() {
		@Override
		public InputStream read(Path real) throws IOException {
			return real.getFileSystem().equals(FileSystems.getDefault())
					? Files.newInputStream(real, LinkOption.NOFOLLOW_LINKS) : Files.newInputStream(real);
		}

		@Override
		public DirectoryStream<Path> list(Path real) throws IOException {
			return Files.newDirectoryStream(real);
		}

		@Override
		public Content send(Path real) {
			return new Content.File(real, MimeTypeUtils.APPLICATION_OCTET_STREAM);
		}
	};

	InputStream read(Path real) throws IOException;

	DirectoryStream<Path> list(Path real) throws IOException;

	/** A large file as content, which is for one request. */
	Content send(Path real) throws IOException;

}
