package io.goma.internal.protocol;

import java.io.File;
import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.function.Function;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.ResourceNotFoundException;
import io.goma.internal.content.FileChunks;
import io.goma.internal.content.OpenFile;
import io.goma.internal.content.TextFramer;
import io.goma.internal.page.Page;
import io.goma.internal.page.reader.InfoLines;
import io.goma.internal.text.Charsets;
import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

import static java.nio.charset.StandardCharsets.UTF_8;

/** The bytes of a reply, in the form in which they are cheapest to send. */
public sealed interface ResponseBody {

	/** No bytes. */
	ResponseBody EMPTY = of(new byte[0]);

	/** The most items or blocks that are rendered at once. */
	int PART = 200;

	static ResponseBody of(byte[] bytes) {
		return new Bytes(ByteBuffer.wrap(bytes));
	}

	static ResponseBody of(String text) {
		return of(text.getBytes(UTF_8));
	}

	/**
	 * Returns a rendering of a menu's items or blocks. A long one is rendered part by
	 * part as the client reads, so that slow clients do not each hold all of it.
	 */
	static <T> ResponseBody of(String start, List<T> pieces, Function<List<T>, String> render, String end,
			Charset charset) {
		if (pieces.size() <= PART) {
			return of(Charsets.encode(start + render.apply(pieces) + end, charset));
		}
		Flux<String> parts = Flux.range(0, (pieces.size() + PART - 1) / PART)
			.map((i) -> render.apply(pieces.subList(i * PART, Math.min(pieces.size(), (i + 1) * PART))));
		return new Stream(
				Flux.concat(Mono.just(start), parts, Mono.just(end)).map((text) -> Charsets.encode(text, charset)), -1);
	}

	/**
	 * Returns a menu in a format that is written from blocks. A short one is kept with
	 * the menu, for whoever comes with an equal format.
	 */
	static ResponseBody of(Menu menu, PageFormat format) {
		Page page = menu.page();
		if (page.blocks().size() <= PART) {
			return of(menu.rendered(format, () -> format.whole(page).getBytes(UTF_8)));
		}
		return of(format.start(page), page.spaced(), format.writer().compose(InfoLines::read), format.end(page), UTF_8);
	}

	/** Returns a stream of text as the lines of a menu, with its closing dot. */
	static ResponseBody of(Content.Lines text, Function<List<MenuItem>, String> render, Charset charset) {
		return new Stream(Flux.from(text.lines())
			.map((line) -> render.apply(Menu.builder().info(line).build().items()))
			.concatWithValues(".\r\n")
			.map((lines) -> Charsets.encode(lines, charset)), -1);
	}

	/** Returns the bytes of content that is not deferred. */
	static ResponseBody of(Content content, TextEncoding encoding, boolean frameText) throws IOException {
		if (content instanceof Menu menu) {
			return new Bytes(encoding.bytes(menu));
		}
		if (content instanceof Content.Text text) {
			byte[] bytes = encoding.bytes(text.text(), text.type());
			return of(frameText ? TextFramer.frame(bytes) : bytes);
		}
		if (content instanceof Content.Binary binary) {
			return new Bytes(binary.bytes());
		}
		if (content instanceof Content.File file) {
			return open(file);
		}
		if (content instanceof Content.Lines lines) {
			Flux<byte[]> chunks = Flux.from(lines.lines()).map((line) -> encoding.bytes(line + "\n", lines.type()));
			return new Stream(frameText ? TextFramer.frame(chunks) : chunks, -1);
		}
		Publisher<byte[]> chunks = ((Content.Stream) content).chunks();
		if (chunks instanceof OpenFile file) {
			return new File(file);
		}
		return new Stream(Flux.from(chunks), -1);
	}

	private static ResponseBody open(Content.File file) throws IOException {

		// Opening a FIFO would wait for a writer.
		if (!Files.isRegularFile(file.path())) {
			throw new ResourceNotFoundException("Not a regular file");
		}
		if (!file.path().getFileSystem().equals(FileSystems.getDefault())) {
			return new Stream(FileChunks.of(() -> Files.newInputStream(file.path())), Files.size(file.path()));
		}
		try {
			return new File(OpenFile.of(FileChannel.open(file.path())));
		}
		catch (NoSuchFileException ex) {
			throw new ResourceNotFoundException("The file has gone");
		}
	}

	/** The number of bytes, or -1 if it is not known. */
	long length();

	/** The bytes as a stream, whose requests may block. */
	Flux<byte[]> chunks();

	/** Lets go of what the body holds. */
	default void close() {
	}

	/**
	 * Bytes in memory.
	 */
	record Bytes(ByteBuffer bytes) implements ResponseBody {

		@Override
		public long length() {
			return this.bytes.remaining();
		}

		@Override
		public Flux<byte[]> chunks() {
			byte[] copy = new byte[this.bytes.remaining()];
			this.bytes.duplicate().get(copy);
			return Flux.just(copy);
		}

	}

	/**
	 * An open file.
	 */
	record File(OpenFile file) implements ResponseBody {

		@Override
		public long length() {
			return this.file.length();
		}

		@Override
		public Flux<byte[]> chunks() {
			return Flux.from(this.file);
		}

		@Override
		public void close() {
			this.file.close();
		}

	}

	/**
	 * Bytes that come as they are asked for.
	 *
	 * @param length their number, or -1
	 */
	record Stream(Flux<byte[]> chunks, long length) implements ResponseBody {
	}

}
