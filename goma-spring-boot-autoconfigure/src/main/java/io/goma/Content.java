package io.goma;

import java.io.InputStream;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.file.Path;

import org.reactivestreams.Publisher;
import reactor.core.publisher.Mono;

import org.springframework.util.Assert;
import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

/**
 * The body of a response: text, bytes, a file, a stream, a {@link Menu} or a
 * {@link Feed}. A handler method or a {@link ResourceModule} returns content, and goma
 * sends it in whichever protocol the client speaks.
 *
 * <pre class="code">
 * &#064;GopherResource("/status.json")
 * Content status() {
 *     byte[] json = "{\"up\":true}".getBytes(StandardCharsets.UTF_8);
 *     return Content.binary(json).withType(MimeTypeUtils.APPLICATION_JSON);
 * }
 * </pre>
 * <p>
 * Create content with the static methods. The nested records let interceptors and tests
 * inspect it.
 *
 * @since 0.1.0
 */
public sealed interface Content permits Menu, Feed, Content.Text, Content.Binary, Content.File, Content.Stream,
		Content.Lines, Content.Deferred {

	/**
	 * Creates content from text. The text is sent as UTF-8, except that Gopher and
	 * Gopher+ clients get it in the server's charset if another one is set.
	 * <p>
	 * By default, text for a plain Gopher client is framed as RFC 1436 requires: lines
	 * end in CRLF, a dot at the start of a line is doubled, and a line of one dot ends
	 * the text. Set {@code goma.text.framing=none} to turn that off, or use
	 * {@link #binary} for data that must arrive unchanged.
	 * @param text the whole text, with any kind of line ends
	 */
	static Content text(String text) {
		return new Text(text, MimeTypeUtils.TEXT_PLAIN);
	}

	/**
	 * Creates {@code application/octet-stream} of bytes, which are not copied and must
	 * not change afterwards.
	 */
	static Content binary(byte[] bytes) {
		return new Binary(ByteBuffer.wrap(bytes), MimeTypeUtils.APPLICATION_OCTET_STREAM);
	}

	/**
	 * Creates content from a file, which is sent byte for byte and whose type is guessed
	 * from its name. If it is no regular file by then, the request ends as "not found".
	 */
	static Content file(Path path) {
		String type = URLConnection.guessContentTypeFromName(String.valueOf(path.getFileName()));
		return new File(path, (type != null) ? MimeType.valueOf(type) : MimeTypeUtils.APPLICATION_OCTET_STREAM);
	}

	/**
	 * Creates content from a publisher of bytes. goma requests the chunks on a worker
	 * thread, as fast as the client reads them, and cancels the subscription if the
	 * client leaves. If the publisher fails in mid-stream, the connection is reset so
	 * that the client can tell that the response is incomplete.
	 * @param chunks the bytes to send. goma subscribes after the handler method or
	 * callback has returned, and so outside its transaction
	 * @return content of type {@code application/octet-stream}
	 */
	static Content stream(Publisher<byte[]> chunks) {
		return new Stream(chunks, MimeTypeUtils.APPLICATION_OCTET_STREAM);
	}

	/**
	 * Creates a {@link #stream(Publisher) stream} from an input stream, which goma closes
	 * when the request ends, whether or not it was sent.
	 */
	static Content stream(InputStream input) {
		return stream(new InputPublisher(input));
	}

	/**
	 * Creates text from lines without their ends, which are sent as they come and framed
	 * as in {@link #text}. The subscription is cancelled if the client leaves.
	 */
	static Content lines(Publisher<String> lines) {
		return new Lines(lines, MimeTypeUtils.TEXT_PLAIN);
	}

	/**
	 * Creates content that will come later, for which no thread waits. An empty
	 * {@code Mono} is "not found".
	 */
	static Content deferred(Mono<? extends Content> content) {
		return new Deferred(content.map(Reply::of));
	}

	/**
	 * Returns the media type of this content. HTTP, Gopher+ and Gemini clients are told
	 * this type, unless one was chosen from {@link ResourceModule#contentTypesProvided}.
	 * Plain Gopher has no way to send it.
	 */
	MimeType type();

	/** Returns a copy with another media type, or a menu or a feed as it is. */
	Content withType(MimeType type);

	/**
	 * Text that is held in memory, before it is encoded or framed for a client.
	 *
	 * @since 0.1.0
	 */
	record Text(String text, MimeType type) implements Content {

		public Text {
			Assert.notNull(text, "'text' must not be null");
		}

		@Override
		public Content withType(MimeType type) {
			return new Text(this.text, type);
		}

	}

	/**
	 * Bytes that are held in memory and sent unchanged.
	 *
	 * @since 0.1.0
	 */
	record Binary(ByteBuffer bytes, MimeType type) implements Content {

		/** Returns a buffer that shares the bytes, and has its own position. */
		@Override
		public ByteBuffer bytes() {
			return this.bytes.duplicate();
		}

		@Override
		public Content withType(MimeType type) {
			return new Binary(this.bytes, type);
		}

	}

	/**
	 * A file, which is opened only when it is sent.
	 *
	 * @since 0.1.0
	 */
	record File(Path path, MimeType type) implements Content {

		@Override
		public Content withType(MimeType type) {
			return new File(this.path, type);
		}

	}

	/**
	 * Bytes that are sent as they are produced. If their publisher is
	 * {@link AutoCloseable}, goma closes it when the request ends.
	 *
	 * @since 0.1.0
	 */
	record Stream(Publisher<byte[]> chunks, MimeType type) implements Content {

		@Override
		public Content withType(MimeType type) {
			return new Stream(this.chunks, type);
		}

	}

	/**
	 * Text that is sent line by line as it is produced.
	 *
	 * @since 0.1.0
	 */
	record Lines(Publisher<String> lines, MimeType type) implements Content {

		@Override
		public Content withType(MimeType type) {
			return new Lines(this.lines, type);
		}

	}

	/**
	 * Content that will be available later, as created by {@link Content#deferred}.
	 *
	 * @param reply emits the content or a refusal, or is empty for "not found"
	 * @since 0.1.0
	 */
	record Deferred(Mono<Reply> reply) implements Content {

		/**
		 * Returns a placeholder, since the media type is not known until the content
		 * arrives.
		 */
		@Override
		public MimeType type() {
			return MimeTypeUtils.ALL;
		}

		@Override
		public Content withType(MimeType type) {
			return new Deferred(this.reply.map((later) -> {
				Reply typed = later.content().map((content) -> Reply.of(content.withType(type))).orElse(later);
				return later.location().map(typed::withLocation).orElse(typed);
			}));
		}

	}

}
