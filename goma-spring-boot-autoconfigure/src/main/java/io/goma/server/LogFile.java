package io.goma.server;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.ByteChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.nio.file.attribute.FileAttribute;
import java.nio.file.attribute.PosixFilePermissions;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;

import io.goma.internal.config.GomaConfigurationException;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Appends to whatever file has a name at the moment. It holds nothing open, so a log can
 * be rotated with no signal.
 */
final class LogFile implements Consumer<List<String>> {

	private static final Log logger = LogFactory.getLog(GopherServer.class);

	private static final Set<StandardOpenOption> APPEND = Set.of(StandardOpenOption.CREATE, StandardOpenOption.APPEND);

	private final Path file;

	private final FileAttribute<?>[] mode;

	private boolean failing;

	/** Makes no file, since a check may be run by another user than the server. */
	LogFile(Path file) {
		this.file = file.toAbsolutePath();
		Path directory = Objects.requireNonNullElse(this.file.getParent(), this.file);
		if (Files.exists(file) ? Files.isDirectory(file) || !Files.isWritable(file)
				: !Files.isDirectory(directory) || !Files.isWritable(directory)) {
			throw new GomaConfigurationException("The access log " + this.file + " cannot be written.",
					"Name a file in a directory that exists, and that the user "
							+ ProcessHandle.current().info().user().orElse("of the server") + " may write to.",
					null);
		}
		// Visitors' addresses are not for everyone on the machine.
		this.mode = file.getFileSystem().supportedFileAttributeViews().contains("posix")
				? new FileAttribute<?>[] {
						PosixFilePermissions.asFileAttribute(PosixFilePermissions.fromString("rw-r-----")) }
				: new FileAttribute<?>[0];
	}

	@Override
	public void accept(List<String> lines) {
		try (ByteChannel out = Files.newByteChannel(this.file, APPEND, this.mode)) {
			ByteBuffer bytes = UTF_8.encode(String.join("\n", lines) + "\n");
			while (bytes.hasRemaining()) {
				out.write(bytes);
			}
			this.failing = false;
		}
		catch (IOException ex) {
			if (!this.failing) {
				logger.warn("The access log loses its lines until it can be written again: " + ex);
			}
			this.failing = true;
		}
	}

}
