package io.goma;

import java.io.InputStream;
import java.net.URLConnection;
import java.nio.ByteBuffer;
import java.nio.file.Path;

import org.reactivestreams.Publisher;
import org.springframework.util.Assert;
import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;
import reactor.core.publisher.Mono;

/**
 * What a resource sends: text, bytes, a file, a stream or a {@link Menu}. Make one with
 * the static methods; the nested records are there for interceptors and tests to look
 * into.
 */
public sealed interface Content
		permits Menu, Content.Text, Content.Binary, Content.File, Content.Stream, Content.Lines, Content.Deferred {

	/**
	 * Returns text, sent as UTF-8 and, to plain Gopher clients, framed as the server is
	 * set to.
	 */
	static Content text(String text) {
		return new Text(text, MimeTypeUtils.TEXT_PLAIN);
	}

	/** Returns exact bytes. The array is not copied and must not change afterwards. */
	static Content binary(byte[] bytes) {
		return new Binary(ByteBuffer.wrap(bytes), MimeTypeUtils.APPLICATION_OCTET_STREAM);
	}

	/**
	 * Returns a regular file of any size, sent byte for byte in constant memory and typed
	 * by its name. A file that is not there ends the request as "not found".
	 */
	static Content file(Path path) {
		String type = URLConnection.guessContentTypeFromName(String.valueOf(path.getFileName()));
		return new File(path, (type != null) ? MimeType.valueOf(type) : MimeTypeUtils.APPLICATION_OCTET_STREAM);
	}

	/**
	 * Returns bytes that are requested, on a worker, as fast as the client reads. The
	 * subscription is cancelled if the client leaves.
	 */
	static Content stream(Publisher<byte[]> chunks) {
		return new Stream(chunks, MimeTypeUtils.APPLICATION_OCTET_STREAM);
	}

	/**
	 * Returns bytes that are read, on a worker, as fast as the client reads. The input is
	 * closed when the request ends, whether or not it was sent.
	 */
	static Content stream(InputStream input) {
		return stream(new InputPublisher(input));
	}

	/** Returns a stream of lines, which are framed like {@link #text}. */
	static Content lines(Publisher<String> lines) {
		return new Lines(lines, MimeTypeUtils.TEXT_PLAIN);
	}

	/**
	 * Returns content that comes later, with no thread held meanwhile. Empty is "not
	 * found".
	 */
	static Content deferred(Mono<? extends Content> content) {
		return new Deferred(content);
	}

	/**
	 * The media type, which HTTP and Gopher+ clients are told unless a view was chosen.
	 */
	MimeType type();

	/** Returns this content under another media type. A menu keeps its own. */
	Content withType(MimeType type);

	/**
	 * Text.
	 *
	 * @param text the text
	 * @param type its media type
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
	 * Exact bytes.
	 *
	 * @param bytes the bytes between the buffer's position and its limit
	 * @param type their media type
	 */
	record Binary(ByteBuffer bytes, MimeType type) implements Content {

		/** Returns a view of the bytes with a position of its own. */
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
	 * A file.
	 *
	 * @param path the file
	 * @param type its media type
	 */
	record File(Path path, MimeType type) implements Content {

		@Override
		public Content withType(MimeType type) {
			return new File(this.path, type);
		}

	}

	/**
	 * A stream of bytes.
	 *
	 * @param chunks the bytes; closed when the request ends if it is
	 * {@link AutoCloseable}
	 * @param type their media type
	 */
	record Stream(Publisher<byte[]> chunks, MimeType type) implements Content {

		@Override
		public Content withType(MimeType type) {
			return new Stream(this.chunks, type);
		}

	}

	/**
	 * A stream of text.
	 *
	 * @param lines the lines, without their ends
	 * @param type their media type
	 */
	record Lines(Publisher<String> lines, MimeType type) implements Content {

		@Override
		public Content withType(MimeType type) {
			return new Lines(this.lines, type);
		}

	}

	/**
	 * Content that comes later.
	 *
	 * @param content the content to come
	 */
	record Deferred(Mono<? extends Content> content) implements Content {

		/** The type is not known yet, so this is the wildcard. */
		@Override
		public MimeType type() {
			return MimeTypeUtils.ALL;
		}

		@Override
		public Content withType(MimeType type) {
			return new Deferred(this.content.map((later) -> later.withType(type)));
		}

	}

}
