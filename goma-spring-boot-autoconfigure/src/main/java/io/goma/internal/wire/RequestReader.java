package io.goma.internal.wire;

import java.io.ByteArrayOutputStream;
import java.util.Arrays;

import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.text.Texts;

/**
 * Reads one request from bytes, however they are split. The first line decides the
 * protocol. Bad input never throws: it gives a call that carries its problem.
 */
public final class RequestReader {

	private final Site site;

	private @Nullable ByteArrayOutputStream partial;

	private @Nullable WireCall firstLine;

	private @Nullable BodyReader rest;

	public RequestReader(Site site) {
		this.site = site;
	}

	/** Takes more bytes, and returns the call once it is whole. */
	public @Nullable WireCall read(ByteBuf in) {
		if (this.rest != null) {
			return this.rest.read(in);
		}
		int before = (this.partial != null) ? this.partial.size() : 0;
		// One byte more than the limit leaves room for the CR.
		int room = this.site.maxRequestSize() + 1 - before;
		int lineFeed = in.bytesBefore(Math.min(in.readableBytes(), room + 1), (byte) '\n');
		byte[] bytes = new byte[(lineFeed >= 0) ? lineFeed : Math.min(in.readableBytes(), room + 1)];
		in.readBytes(bytes);
		if (lineFeed < 0 || this.partial != null) {
			this.partial = (this.partial != null) ? this.partial : new ByteArrayOutputStream();
			this.partial.writeBytes(bytes);
			if (lineFeed < 0 && bytes.length <= room) {
				return null;
			}
			bytes = this.partial.toByteArray();
		}
		WireCall call = parse(bytes, lineFeed >= 0);
		return (this.rest != null) ? this.rest.read(in.skipBytes(1)) : call;
	}

	private WireCall parse(byte[] bytes, boolean terminated) {
		byte[] line = (bytes.length > 0 && bytes[bytes.length - 1] == '\r') ? Arrays.copyOf(bytes, bytes.length - 1)
				: bytes;
		this.partial = null;
		if (line.length > this.site.maxRequestSize()) {
			Reply tooLong = Reply.of(Outcome.TOO_LARGE,
					"Request too large: the limit is " + this.site.maxRequestSize() + " bytes");
			return HttpReader.startsLikeHttp(line) ? HttpCall.refused(tooLong, 414) : GopherCall.refused(tooLong);
		}
		String text = Texts.decode(line);
		if (HttpReader.isRequestLine(text)) {
			this.firstLine = HttpCall.refused(Reply.of(Outcome.BAD_REQUEST, "Bad request: the headers were cut short"),
					0);
			this.rest = (this.site.http() && terminated) ? new HttpReader(line, this.site) : null;
			return this.firstLine;
		}
		this.firstLine = GopherLine.parse(text, terminated);
		if (this.firstLine instanceof PlusCall call && call.announcesBlock()) {
			if (!terminated) {
				return call.refused(DataBlockReader.CUT_SHORT);
			}
			this.rest = new DataBlockReader(call, this.site.maxBodySize());
		}
		return this.firstLine;
	}

	/** Returns the call that the client's FIN completes, or null if it sent nothing. */
	public @Nullable WireCall endOfInput() {
		if (this.rest != null) {
			return this.rest.endOfInput();
		}
		return (this.partial != null && this.partial.size() > 0) ? parse(this.partial.toByteArray(), false) : null;
	}

	/** Whether the protocol is known. */
	public boolean hasFirstLine() {
		return this.firstLine != null;
	}

	/** Returns, once, what the client must be told before it sends its body. */
	public @Nullable String takeInterimReply() {
		return (this.rest != null) ? this.rest.takeInterimReply() : null;
	}

	/**
	 * Gives up on the request, and returns a call that says why in the client's protocol.
	 */
	public WireCall refuse(Reply problem) {
		if (this.rest != null) {
			return this.rest.refuse(problem);
		}
		if (this.firstLine instanceof PlusCall call) {
			return call.refused(problem);
		}
		if (this.firstLine instanceof GopherCall call) {
			return new GopherCall(call.selector(), null, false, problem);
		}
		boolean http = this.firstLine != null
				|| (this.partial != null && HttpReader.startsLikeHttp(this.partial.toByteArray()));
		return http ? HttpCall.refused(problem, 0) : GopherCall.refused(problem);
	}

	/** Frees the buffers. */
	public void close() {
		if (this.rest != null) {
			this.rest.close();
		}
	}

}
