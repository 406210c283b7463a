package io.goma.internal.wire;

import java.io.ByteArrayOutputStream;
import java.util.regex.Pattern;

import io.netty.buffer.ByteBuf;
import io.netty.buffer.ByteBufUtil;
import io.netty.buffer.Unpooled;
import io.netty.channel.embedded.EmbeddedChannel;
import io.netty.handler.codec.TooLongFrameException;
import io.netty.handler.codec.http.HttpContent;
import io.netty.handler.codec.http.HttpDecoderConfig;
import io.netty.handler.codec.http.HttpObject;
import io.netty.handler.codec.http.HttpRequest;
import io.netty.handler.codec.http.HttpRequestDecoder;
import io.netty.handler.codec.http.HttpUtil;
import io.netty.handler.codec.http.LastHttpContent;
import io.netty.util.ReferenceCountUtil;
import org.jspecify.annotations.Nullable;

import io.goma.Outcome;
import io.goma.Reply;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Reads one HTTP request with Netty's decoder. */
final class HttpReader implements BodyReader {

	private static final Pattern REQUEST_LINE = Pattern.compile("[A-Z][A-Z-]*+ [^ \t]++ HTTP/[0-9]\\.[0-9]");

	private static final Pattern START = Pattern.compile("(GET|HEAD|POST|PUT|DELETE|OPTIONS) /");

	private final EmbeddedChannel decoder;

	private final int limit;

	private final ByteArrayOutputStream body = new ByteArrayOutputStream();

	private @Nullable HttpRequest head;

	private boolean continueDue;

	HttpReader(byte[] requestLine, Site site) {
		this.decoder = new EmbeddedChannel(
				new HttpRequestDecoder(new HttpDecoderConfig().setMaxInitialLineLength(site.maxRequestSize() + 2)
					.setMaxHeaderSize(site.maxRequestSize())));
		this.limit = site.maxBodySize();
		this.decoder.writeInbound(Unpooled.copiedBuffer(requestLine, new byte[] { '\r', '\n' }));
	}

	static boolean isRequestLine(String line) {
		return line.startsWith(" HTTP/", line.length() - 9) && REQUEST_LINE.matcher(line).matches();
	}

	static boolean startsLikeHttp(byte[] line) {
		return START.matcher(new String(line, 0, Math.min(line.length, 16), ISO_8859_1)).lookingAt();
	}

	@Override
	public @Nullable WireCall read(ByteBuf in) {
		this.decoder.writeInbound(in.readRetainedSlice(in.readableBytes()));
		for (HttpObject part = this.decoder.readInbound(); part != null; part = this.decoder.readInbound()) {
			try {
				WireCall call = take(part);
				if (call != null) {
					return call;
				}
			}
			finally {
				ReferenceCountUtil.release(part);
			}
		}
		return null;
	}

	private @Nullable WireCall take(HttpObject part) {
		if (part.decoderResult().cause() instanceof TooLongFrameException && this.head == null) {
			return HttpCall.refused(Reply.of(Outcome.TOO_LARGE, "Request too large: the headers are over the limit"),
					431);
		}
		if (part.decoderResult().isFailure()) {
			return refuse(Reply.of(Outcome.BAD_REQUEST, "Bad request: malformed headers or chunks"));
		}
		if (part instanceof HttpRequest request) {
			this.head = request;
			HttpCall call = HttpCall.of(request, new byte[0]);
			if (call.problem() != null) {
				return call;
			}
			if (HttpUtil.getContentLength(request, 0L) > this.limit) {
				return refuse(BodyReader.tooLarge(this.limit));
			}
			this.continueDue = HttpUtil.is100ContinueExpected(request);
		}
		if (part instanceof HttpContent chunk) {
			if (chunk.content().readableBytes() > this.limit - this.body.size()) {
				return refuse(BodyReader.tooLarge(this.limit));
			}
			this.body.writeBytes(ByteBufUtil.getBytes(chunk.content()));
		}
		return (part instanceof LastHttpContent && this.head != null) ? HttpCall.of(this.head, this.body.toByteArray())
				: null;
	}

	@Override
	public @Nullable String takeInterimReply() {
		boolean due = this.continueDue;
		this.continueDue = false;
		return due ? "HTTP/1.1 100 Continue\r\n\r\n" : null;
	}

	@Override
	public WireCall endOfInput() {
		return refuse(Reply.of(Outcome.BAD_REQUEST, "Bad request: it was cut short"));
	}

	@Override
	public WireCall refuse(Reply problem) {
		return (this.head != null) ? new HttpCall(this.head, new byte[0], problem, 0) : HttpCall.refused(problem, 0);
	}

	@Override
	public void close() {
		this.decoder.finishAndReleaseAll();
	}

}
