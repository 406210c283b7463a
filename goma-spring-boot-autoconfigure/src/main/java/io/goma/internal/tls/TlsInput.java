package io.goma.internal.tls;

import java.util.List;

import io.netty.buffer.ByteBuf;
import io.netty.channel.ChannelHandlerContext;
import io.netty.handler.codec.ByteToMessageDecoder;

/**
 * Hands the TLS handler one record at a time, and only while the request is being read.
 * An engine that sees the client's close_notify may close the server's side as well, so a
 * client that shuts its side after its request would lose the reply.
 */
public final class TlsInput extends ByteToMessageDecoder {

	private static final int HEADER_SIZE = 5;

	private static final int MAJOR_VERSION = 3;

	private final Reader reader;

	TlsInput(Reader reader) {
		this.reader = reader;
	}

	/** The record that this yields has gone through the pipeline before the next call. */
	@Override
	protected void decode(ChannelHandlerContext context, ByteBuf in, List<Object> out) {
		if (!this.reader.isReading()) {
			this.reader.ignore(in.readableBytes());
			in.skipBytes(in.readableBytes());
			return;
		}
		if (in.readableBytes() < HEADER_SIZE) {
			return;
		}
		// What is not TLS goes on as it is, to be refused.
		int size = (in.getByte(in.readerIndex() + 1) == MAJOR_VERSION)
				? HEADER_SIZE + in.getUnsignedShort(in.readerIndex() + 3) : in.readableBytes();
		if (in.readableBytes() >= size) {
			out.add(in.readRetainedSlice(size));
		}
	}

	/** Whoever reads the request. */
	public interface Reader {

		/** Whether more of the request is wanted. */
		boolean isReading();

		/** Hears of input that came after the request. */
		void ignore(int bytes);

	}

}
