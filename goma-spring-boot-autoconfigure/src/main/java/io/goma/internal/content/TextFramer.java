package io.goma.internal.content;

import java.nio.ByteBuffer;
import java.util.Arrays;

import org.reactivestreams.Publisher;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;

/**
 * Frames one text as RFC 1436 has it, however it is cut into chunks: lines end in CRLF, a
 * leading dot is doubled, and a line of one dot ends the text.
 */
public final class TextFramer {

	private boolean lineStart = true;

	private boolean afterCr;

	/** Frames a whole text. */
	public static byte[] frame(byte[] text) {
		return new TextFramer().next(text, true);
	}

	/** Frames a stream. A stream that fails gets no closing dot. */
	public static Flux<byte[]> frame(Publisher<byte[]> chunks) {
		return Flux.defer(() -> {
			TextFramer framer = new TextFramer();
			return Flux.from(chunks)
				.map((chunk) -> framer.next(chunk, false))
				.concatWith(Mono.fromSupplier(() -> framer.next(new byte[0], true)));
		});
	}

	private byte[] next(byte[] chunk, boolean last) {
		ByteBuffer framed = ByteBuffer.allocate(chunk.length + 2 * lineEnds(chunk) + 6);
		for (byte b : chunk) {
			boolean lineEnd = b == '\r' || b == '\n';
			if (!lineEnd) {
				if (this.lineStart && b == '.') {
					framed.put(b);
				}
				framed.put(b);
			}
			else if (b == '\r' || !this.afterCr) {
				endLine(framed);
			}
			this.lineStart = lineEnd;
			this.afterCr = b == '\r';
		}
		if (last) {
			if (!this.lineStart) {
				endLine(framed);
			}
			endLine(framed.put((byte) '.'));
		}
		return Arrays.copyOf(framed.array(), framed.position());
	}

	private static void endLine(ByteBuffer framed) {
		framed.put((byte) '\r').put((byte) '\n');
	}

	private static int lineEnds(byte[] chunk) {
		int count = 0;
		for (byte b : chunk) {
			count += (b == '\r' || b == '\n') ? 1 : 0;
		}
		return count;
	}

}
