package io.goma.internal.protocol.http;

import java.util.ArrayList;
import java.util.List;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.channel.ChannelHandlerContext;
import io.netty.channel.ChannelInboundHandlerAdapter;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.DecoderException;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

/**
 * Netty's request decoder without a channel of its own, which would cost more to make and
 * close than the request does to read.
 */
final class HttpDecoder extends HttpRequestDecoder {

	/** The decoder's methods take one, and have no use for its channel. */
	private static final ChannelHandlerContext CONTEXT = new EmbeddedChannel(new ChannelInboundHandlerAdapter())
		.pipeline()
		.firstContext();

	private final ByteBuf unread = Unpooled.buffer();

	private final List<Object> parts = new ArrayList<>(2);

	HttpDecoder(int maxSize) {
		// A bare LF can smuggle nothing, since no second request is ever read.
		super(new HttpDecoderConfig().setMaxInitialLineLength(maxSize + 2)
			.setStrictLineParsing(false)
			.setMaxHeaderSize(maxSize));
	}

	/** Takes all that a buffer has. Earlier parts must have been released. */
	void add(ByteBuf bytes) {
		this.unread.discardSomeReadBytes().writeBytes(bytes);
	}

	/**
	 * Returns the next part for the caller to release, or null if it needs more bytes.
	 */
	@Nullable HttpObject next() {
		for (int before = -1; this.parts.isEmpty() && this.unread.isReadable()
				&& this.unread.readerIndex() != before;) {
			before = this.unread.readerIndex();
			try {
				decode(CONTEXT, this.unread, this.parts);
			}
			catch (Exception ex) {
				throw new DecoderException(ex);
			}
		}
		return this.parts.isEmpty() ? null : (HttpObject) this.parts.remove(0);
	}

	void close() {
		this.parts.forEach(ReferenceCountUtil::release);
		this.unread.release();
		try {
			handlerRemoved0(CONTEXT);
		}
		catch (Exception ex) {
			throw new DecoderException(ex);
		}
	}

}
