package io.goma.internal.protocol.http;

import java.io.ByteArrayOutputStream;
import java.nio.charset.Charset;
import java.security.MessageDigest;
import java.util.HashMap;
import java.util.HexFormat;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Function;
import java.util.stream.Collectors;

import io.goma.Form;
import io.goma.Upload;
import io.goma.internal.flow.BadInputException;
import io.goma.internal.flow.FormFields;
import io.goma.internal.protocol.Spool;
import io.goma.internal.text.Digests;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufAllocator;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.UnpooledByteBufAllocator;
import io.netty.handler.codec.http.DefaultHttpContent;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.handler.codec.http.multipart.DefaultHttpDataFactory;
import io.netty.handler.codec.http.multipart.FileUpload;
import io.netty.handler.codec.http.multipart.HttpPostMultipartRequestDecoder;
import io.netty.handler.codec.http.multipart.HttpPostRequestDecoder;
import io.netty.handler.codec.http.multipart.InterfaceHttpData;
import io.netty.handler.codec.http.multipart.MemoryAttribute;
import io.netty.handler.codec.http.multipart.MemoryFileUpload;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads {@code multipart/form-data} with Netty's decoder, and spools its files. */
final class MultipartBody {

	private static final int MAX_PARTS = 1024;

	private static final int MAX_HEADERS = 32 * 1024;

	/**
	 * The decoder reads a part's headers anew for each piece, so pieces are not small.
	 */
	private static final int MIN_PIECE = 4096;

	/** The decoder copies into buffers of its input's kind, and these need no release. */
	private static final ByteBufAllocator HEAP = new UnpooledByteBufAllocator(false, true);

	private final Spool spool;

	private final ByteBuf unread = HEAP.heapBuffer();

	private final Map<String, String> fields = new HashMap<>();

	private final Map<String, FilePart> files = new HashMap<>();

	private final MessageDigest digest = Digests.newSha256();

	private String contents = "";

	/** The body as it came, for a resource with no form, until it is too large. */
	private ByteArrayOutputStream raw = new ByteArrayOutputStream();

	/** Null once the body has turned out to be malformed. */
	private @Nullable HttpPostMultipartRequestDecoder decoder;

	/** The code of the sentence that says why the parts answer no form. */
	private @Nullable String flaw = "http.multipart";

	MultipartBody(HttpRequest head, Spool spool) {
		this.spool = spool;
		try {
			this.decoder = new HttpPostMultipartRequestDecoder(new Parts(), head, UTF_8, MAX_PARTS, MAX_HEADERS);
			this.decoder.setDiscardThreshold(0);
		}
		catch (RuntimeException ex) {
			this.decoder = null;
		}
	}

	void add(ByteBuf piece) {
		this.spool.count(piece.readableBytes());
		if (this.spool.unlessFile() == null) {
			this.raw.writeBytes(ByteBufUtil.getBytes(piece));
		}
		else if (this.raw.size() > 0) {
			this.raw = new ByteArrayOutputStream(0);
		}
		int length = this.unread.writeBytes(piece).readableBytes();
		if (length >= MIN_PIECE) {
			// The decoder would take a last CR for content, though a delimiter may
			// follow.
			offer(new DefaultHttpContent(
					this.unread.readSlice((this.unread.getByte(length - 1) == '\r') ? length - 1 : length)));
			this.unread.discardReadBytes();
			this.spool.limitText(this.spool.received() - this.spool.size() - this.unread.readableBytes());
		}
	}

	private void offer(HttpContent content) {
		try {
			if (this.decoder != null) {
				this.decoder.offer(content);
			}
		}
		catch (BadInputException ex) {
			throw ex;
		}
		catch (RuntimeException ex) {
			// Malformed headers bring all kinds of exception out of the decoder.
			this.decoder = null;
		}
	}

	/** Ends the body, and returns it as it came unless it is on disk. */
	byte[] finish() {
		offer(new DefaultHttpContent(this.unread));
		offer(LastHttpContent.EMPTY_LAST_CONTENT);
		boolean repeated = false;
		try {
			while (this.decoder != null && this.decoder.hasNext()) {
				InterfaceHttpData part = this.decoder.next();
				if (part instanceof MemoryAttribute field) {
					this.fields.putIfAbsent(field.getName(), field.getValue());
				}
				// A browser sends a nameless, empty file where none was chosen.
				else if (part instanceof FilePart file && (file.count > 0 || !file.getFilename().isEmpty())) {
					repeated |= this.files.put(file.getName(), file) != null;
				}
			}
		}
		catch (HttpPostRequestDecoder.EndOfDataDecoderException ex) {
			// Only this says that the closing delimiter has come.
			this.flaw = repeated ? "http.several-files" : null;
		}
		byte[] raw = this.raw.toByteArray();
		this.raw = new ByteArrayOutputStream(0);
		this.decoder = null;
		this.contents = HexFormat.of().formatHex(this.digest.digest());
		this.spool.bytes();
		return raw;
	}

	Map<String, String> fields() {
		return this.fields;
	}

	/** What tells these files from those of another request. */
	String fingerprint() {
		return this.contents + this.files.values()
			.stream()
			.map((file) -> file.getName() + "/" + file.getFilename() + "/" + file.count)
			.sorted()
			.toList();
	}

	/** The files that were sent for a form's fields of text. */
	Map<String, String> texts(Form form) {
		if (this.flaw != null) {
			throw new BadInputException(this.flaw);
		}
		return parts(FormFields.questions(form), (file) -> this.spool.text(file.type(), file.start, file.count));
	}

	Map<String, Upload> uploads(Form form) {
		return parts(FormFields.files(form),
				(file) -> this.spool.upload(file.getFilename(), file.type(), file.start, file.count));
	}

	private <T> Map<String, T> parts(List<Form.Field> fields, Function<FilePart, T> read) {
		return fields.stream()
			.map((field) -> this.files.get(field.name()))
			.filter(Objects::nonNull)
			.collect(Collectors.toMap(FilePart::getName, read));
	}

	/** Remembers no part, as Netty's own factory does in order to delete its files. */
	private final class Parts extends DefaultHttpDataFactory {

		Parts() {
			super(false);
		}

		@Override
		public FileUpload createFileUpload(HttpRequest request, String name, String filename, String type,
				String transferEncoding, Charset charset, long size) {
			return new FilePart(name, filename, type, charset);
		}

	}

	private final class FilePart extends MemoryFileUpload {

		private final long start = MultipartBody.this.spool.size();

		private final Charset declared;

		private long count;

		FilePart(String name, String filename, String type, Charset declared) {
			// The decoder looks for the delimiter in the charset that is given here.
			super(name, filename, type, null, UTF_8, 0);
			this.declared = declared;
		}

		/** The decoder gives its default for a charset that is not declared. */
		String type() {
			return getContentType() + (this.declared.equals(UTF_8) ? "" : ";charset=" + this.declared);
		}

		@Override
		public void addContent(ByteBuf content, boolean last) {
			this.count += content.readableBytes();
			MultipartBody.this.digest.update(content.nioBuffer());
			MultipartBody.this.spool.keep(content);
			content.release();
			if (last) {
				setCompleted();
			}
		}

	}

}
