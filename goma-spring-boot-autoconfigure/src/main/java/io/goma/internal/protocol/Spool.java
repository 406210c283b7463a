package io.goma.internal.protocol;

import java.io.ByteArrayInputStream;
import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.channels.Channels;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.StandardOpenOption;
import java.util.Arrays;
import java.util.Objects;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.Upload;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.content.Uninterrupted;
import io.goma.internal.flow.BadInputException;
import io.goma.internal.text.DecodedText;
import io.netty.buffer.ByteBuf;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Where one request's body is kept: in memory, or in a temporary file if it is larger
 * than {@code max-body-size}, as only one with a file may be. On Unix the file has no
 * name, so not even a crash leaves it behind.
 */
public final class Spool implements AutoCloseable {

	private static final Log logger = LogFactory.getLog(Spool.class);

	private final long maxInMemory;

	private final long maxFile;

	private ByteArrayOutputStream memory = new ByteArrayOutputStream();

	private byte @Nullable [] bytes;

	private @Nullable FileChannel file;

	private long limit;

	private long received;

	private long size;

	public Spool(ServerProperties limits) {
		this.maxInMemory = limits.maxBodySize().toBytes();
		this.maxFile = limits.maxUploadSize().toBytes();
	}

	/**
	 * Starts a body.
	 * @param declared its length, or 0 if that is not known
	 * @throws BadInputException here and below, if the body cannot be taken
	 */
	public void open(long declared, FileIntake intake) {
		this.limit = switch (intake) {
			case NEVER -> this.maxInMemory;
			case PERHAPS -> Math.max(this.maxInMemory, this.maxFile);
			case SURELY -> this.maxFile;
		};
		makeRoom(declared);
	}

	private void makeRoom(long length) {
		if (length > this.limit) {
			throw new BadInputException(tooLarge(this.limit));
		}
		if (length > this.maxInMemory && this.file == null) {
			try {
				this.file = FileChannel.open(Files.createTempFile("goma-upload", null), StandardOpenOption.READ,
						StandardOpenOption.WRITE, StandardOpenOption.DELETE_ON_CLOSE);
				this.memory.writeTo(Channels.newOutputStream(this.file));
				this.memory = new ByteArrayOutputStream();
			}
			catch (IOException ex) {
				throw unwritable(ex);
			}
		}
	}

	/** Takes the next piece of a body. */
	public void add(ByteBuf piece) {
		count(piece.readableBytes());
		keep(piece);
	}

	/** Counts a piece against the limit, of which only some will be kept. */
	public void count(int length) {
		this.received += length;
		makeRoom(this.received);
	}

	public void keep(ByteBuf piece) {
		this.size += piece.readableBytes();
		try {
			piece.readBytes((this.file != null) ? Channels.newOutputStream(this.file) : this.memory,
					piece.readableBytes());
		}
		catch (IOException ex) {
			throw unwritable(ex);
		}
	}

	private static BadInputException unwritable(IOException ex) {
		logger.warn("An upload cannot be written to " + System.getProperty("java.io.tmpdir") + ": " + ex);
		return new BadInputException(Reply.of(Outcome.TRY_LATER));
	}

	public long received() {
		return this.received;
	}

	public long size() {
		return this.size;
	}

	public long onDisk() {
		return (this.file != null) ? this.size : 0;
	}

	/** Ends the body, and returns it unless it is on disk. */
	public byte[] bytes() {
		if (this.bytes == null) {
			this.bytes = this.memory.toByteArray();
			this.memory = new ByteArrayOutputStream(0);
		}
		return this.bytes;
	}

	/** The refusal of a body that is on disk, should it turn out to be no file. */
	public @Nullable Reply unlessFile() {
		return (this.file != null) ? tooLarge(this.maxInMemory) : null;
	}

	/** Refuses a body in which so many bytes are not those of files. */
	public void limitText(long length) {
		if (length > this.maxInMemory) {
			throw new BadInputException(tooLarge(this.maxInMemory));
		}
	}

	private static Reply tooLarge(long limit) {
		return Reply.saying(Outcome.TOO_LARGE, "refusal.long-body", limit);
	}

	/** A part of a body that has ended, as a file. */
	public Upload upload(String name, String type, long start, long length) {
		if (length > this.maxFile) {
			throw new BadInputException(tooLarge(this.maxFile));
		}
		FileChannel file = this.file;
		return Upload.of(name, type, length, () -> (file != null) ? Uninterrupted.input(file, start, length)
				: new ByteArrayInputStream(bytes(), (int) start, (int) length));
	}

	/** The same part as the answer to a field of text. */
	public String text(String type, long start, long length) {
		limitText(this.received);
		Charset named = Upload.of("", type, new byte[0]).type().getCharset();
		DecodedText text = DecodedText.of(Arrays.copyOfRange(bytes(), (int) start, (int) (start + length)),
				Objects.requireNonNullElse(named, UTF_8));
		if (text.lossy()) {
			throw new BadInputException("refusal.not-text");
		}
		return text.text();
	}

	@Override
	public void close() {
		try {
			if (this.file != null) {
				this.file.close();
			}
		}
		catch (IOException ex) {
			logger.warn("An upload's file failed to close: " + ex);
		}
	}

}
