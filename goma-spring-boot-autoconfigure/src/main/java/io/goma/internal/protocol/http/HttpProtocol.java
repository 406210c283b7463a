package io.goma.internal.protocol.http;

import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.WireProtocol;
import org.jspecify.annotations.Nullable;

/**
 * Claims HTTP requests even where they are not answered, since a browser can be told what
 * it has reached only in HTTP.
 *
 * @param enabled whether to answer them
 */
public record HttpProtocol(boolean enabled) implements WireProtocol {

	/** Refuses what no other protocol has claimed, on a listener without Gopher. */
	public static final WireProtocol ALONE = (line, settings) -> RequestParser.of(HttpWireRequest.unread(line,
			Objects.requireNonNullElse(line.problem(), Reply.saying(Outcome.BAD_REQUEST, "http.only")), 0));

	static final Reply OFF = Reply.of(Outcome.BAD_REQUEST);

	private static final Pattern REQUEST_LINE = Pattern.compile("[A-Z][A-Z-]*+ [^ \t]++ HTTP/[0-9]\\.[0-9]");

	private static final Pattern START = Pattern.compile("(GET|HEAD|POST|PUT|DELETE|OPTIONS) /");

	@Override
	public @Nullable RequestParser claim(FirstLine line, ProtocolSettings settings) {
		String text = line.text();
		Reply problem = line.problem();
		if (!((problem != null) ? START.matcher(text).lookingAt()
				: text.startsWith(" HTTP/", text.length() - 9) && REQUEST_LINE.matcher(text).matches())) {
			return null;
		}
		if (!this.enabled) {
			return RequestParser.of(HttpWireRequest.unread(line, OFF, 0));
		}
		return (problem != null) ? RequestParser.of(HttpWireRequest.unread(line, problem, 414))
				: new HttpParser(line, settings);
	}

}
