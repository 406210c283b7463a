package io.goma.internal.protocol.http;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.WireRequest;
import io.netty.buffer.ByteBuf;
import io.netty.buffer.Unpooled;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

/** Reads one HTTP request with Netty's decoder. */
final class HttpParser implements RequestParser {

	private final HttpDecoder decoder;

	private final FirstLine line;

	private final ProtocolSettings settings;

	private @Nullable HttpInput input;

	private boolean continueDue;

	HttpParser(FirstLine line, ProtocolSettings settings) {
		this.decoder = new HttpDecoder(settings.maxRequestSize());
		this.line = line;
		this.settings = settings;
		this.decoder.add(Unpooled.wrappedBuffer(line.bytes()));
		this.decoder.add(Unpooled.wrappedBuffer(new byte[] { '\r', '\n' }));
	}

	@Override
	public @Nullable WireRequest read(ByteBuf in) {
		this.decoder.add(in);
		for (HttpObject part = this.decoder.next(); part != null; part = this.decoder.next()) {
			try {
				WireRequest request = take(part);
				if (request != null) {
					return request;
				}
			}
			finally {
				ReferenceCountUtil.release(part);
			}
		}
		return null;
	}

	private @Nullable WireRequest take(HttpObject part) {
		if (part.decoderResult().cause() instanceof TooLongFrameException && this.input == null) {
			return HttpWireRequest.unread(this.line, Reply.saying(Outcome.TOO_LARGE, "http.long-headers"), 431);
		}
		if (part.decoderResult().isFailure()) {
			return refuse(Reply.saying(Outcome.BAD_REQUEST, "http.malformed"));
		}
		if (part instanceof HttpRequest request) {

			this.input = new HttpInput(request, this.settings);
			if (this.input.head().problem() != null) {
				return this.input.head();
			}
			long length = HttpUtil.getContentLength(request, 0L);
			if (length > 0 || HttpUtil.isTransferEncodingChunked(request)) {
				this.input.open(this.line.spool().get(), length);
			}
			this.continueDue = HttpUtil.is100ContinueExpected(request);
		}
		if (part instanceof HttpContent chunk && this.input != null) {
			this.input.add(chunk.content());
		}
		return (part instanceof LastHttpContent && this.input != null) ? this.input.finish(this.line.peer()) : null;
	}

	@Override
	public @Nullable String takeInterimReply() {
		boolean due = this.continueDue;
		this.continueDue = false;
		return due ? "HTTP/1.1 100 Continue\r\n\r\n" : null;
	}

	@Override
	public WireRequest endOfInput() {
		return refuse(CUT_SHORT);
	}

	@Override
	public WireRequest refuse(Reply problem) {
		return (this.input != null) ? this.input.head().refused(problem)
				: HttpWireRequest.unread(this.line, problem, 0);
	}

	@Override
	public void close() {
		this.decoder.close();
	}

}
