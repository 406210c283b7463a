package io.goma.internal.protocol.http;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.FileIntake;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.Spool;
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

	private @Nullable Spool spool;

	private @Nullable MultipartBody multipart;

	/** The request as its head alone has it. */
	private @Nullable HttpWireRequest checked;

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
		if (part.decoderResult().cause() instanceof TooLongFrameException && this.checked == null) {
			return HttpWireRequest.unread(this.line, Reply.saying(Outcome.TOO_LARGE, "http.long-headers"), 431);
		}
		if (part.decoderResult().isFailure()) {
			return refuse(Reply.saying(Outcome.BAD_REQUEST, "http.malformed"));
		}
		if (part instanceof HttpRequest request) {

			this.checked = HttpWireRequest.of(request);
			if (this.checked.problem() != null) {
				return this.checked;
			}
			long length = HttpUtil.getContentLength(request, 0L);
			if (length > 0 || HttpUtil.isTransferEncodingChunked(request)) {
				this.spool = this.line.spool().get();
				this.spool.open(length,
						this.checked.mayBringFile() ? this.settings.intake(this.checked.selector()) : FileIntake.NEVER);
				this.multipart = this.checked.isMultipart() ? new MultipartBody(request, this.spool) : null;
			}
			this.continueDue = HttpUtil.is100ContinueExpected(request);
		}
		if (part instanceof HttpContent chunk && this.multipart != null) {
			this.multipart.add(chunk.content());
		}
		else if (part instanceof HttpContent chunk && this.spool != null) {
			this.spool.add(chunk.content());
		}
		return (part instanceof LastHttpContent && this.checked != null) ? whole(this.checked) : null;
	}

	private WireRequest whole(HttpWireRequest request) {
		return request.withBody(this.spool, this.multipart,
				(fields) -> CarriedAnswers.of(fields, request.selector(), this.settings.dialogs(), this.line.peer()));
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
		return (this.checked != null) ? this.checked.refused(problem) : HttpWireRequest.unread(this.line, problem, 0);
	}

	@Override
	public void close() {
		this.decoder.close();
	}

}
