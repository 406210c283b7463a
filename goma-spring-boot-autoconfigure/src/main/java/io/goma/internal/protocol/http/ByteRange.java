package io.goma.internal.protocol.http;

import java.nio.ByteBuffer;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.protocol.ResponseBody;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import org.jspecify.annotations.Nullable;

/**
 * The one range of a body that a request asks for, as in RFC 9110, section 14.
 *
 * @param start its first byte
 * @param end the byte after its last, which is the start if the body has none of it
 */
record ByteRange(long start, long end) {

	private static final Pattern ONE = Pattern.compile("(?i)bytes=\\s*+([0-9]{0,18})-([0-9]{0,18})\\s*+");

	/**
	 * Returns null if the whole body is to be sent: for no range, several, or a copy that
	 * is out of date.
	 */
	static @Nullable ByteRange of(HttpHeaders request, HttpHeaders response, long length) {
		Matcher range = ONE.matcher(String.join(",", request.getAll(HttpHeaderNames.RANGE)));
		String version = request.get(HttpHeaderNames.IF_RANGE);
		if (!range.matches() || (range.group(1) + range.group(2)).isEmpty() || (version != null && !version
			.equals(response.get(version.startsWith("\"") ? HttpHeaderNames.ETAG : HttpHeaderNames.LAST_MODIFIED)))) {
			return null;
		}
		if (range.group(1).isEmpty()) {
			return (length > 0) ? new ByteRange(Math.max(0, length - Long.parseLong(range.group(2))), length) : null;
		}
		long first = Long.parseLong(range.group(1));
		long last = range.group(2).isEmpty() ? Long.MAX_VALUE - 1 : Long.parseLong(range.group(2));
		return (last >= first) ? new ByteRange(Math.min(first, length), Math.min(last + 1, length)) : null;
	}

	boolean isEmpty() {
		return this.start == this.end;
	}

	String header(long length) {
		return "bytes " + (isEmpty() ? "*" : this.start + "-" + (this.end - 1)) + "/" + length;
	}

	ResponseBody cut(ResponseBody whole) {
		if (whole instanceof ResponseBody.File file) {
			return new ResponseBody.File(file.file().part(this.start, this.end - this.start));
		}
		ByteBuffer bytes = ((ResponseBody.Bytes) whole).bytes();
		return new ResponseBody.Bytes(bytes.slice(bytes.position() + (int) this.start, (int) (this.end - this.start)));
	}

}
