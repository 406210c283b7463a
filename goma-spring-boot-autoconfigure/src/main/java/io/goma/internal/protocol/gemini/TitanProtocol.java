package io.goma.internal.protocol.gemini;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.Credentials;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.protocol.BareBody;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.FileIntake;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.Spool;
import io.goma.internal.protocol.WireProtocol;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.PercentEncoding;
import io.netty.buffer.ByteBuf;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Reads a Titan request: a URL such as
 * {@code titan://host/path;mime=TYPE;size=N;token=T}, and then so many bytes. It is
 * claimed even where it is not answered, to say so.
 *
 * @param enabled whether to answer it
 */
public record TitanProtocol(boolean enabled) implements WireProtocol {

	/** What Lagrange puts in place of the parameters to ask for the present text. */
	static final String EDIT = ";edit";

	private static final Pattern PARAMETERS = Pattern.compile(";(?=\\w++=|edit\\z)");

	@Override
	public @Nullable RequestParser claim(FirstLine line, ProtocolSettings settings) {
		if (!line.tls() || !StringUtils.startsWithIgnoreCase(line.text(), "titan://")) {
			return null;
		}
		if (!this.enabled) {
			return RequestParser.of(GeminiRequest.ended("", Reply.saying(Outcome.NOT_ALLOWED, "titan.off")));
		}
		RequestUrl url = RequestUrl.parse(line, "titan");
		if (url.refusal() != null) {
			return RequestParser.of(url.refusal());
		}
		List<String> pieces = List.of(PARAMETERS.split(url.path(), -1));
		Map<String, String> parameters = new HashMap<>();
		boolean repeated = false;
		for (String piece : pieces.subList(1, pieces.size())) {
			String[] pair = piece.split("=", 2);
			repeated |= parameters.put(pair[0], (pair.length > 1) ? PercentEncoding.decode(pair[1]) : "") != null;
		}
		DialogSelector at = DialogSelector.parse(PercentEncoding.decode(pieces.get(0)));
		String size = parameters.getOrDefault("size", "");
		boolean edits = parameters.containsKey("edit") && size.isEmpty();
		if (repeated || !(edits || size.matches("[0-9]{1,18}"))) {
			return RequestParser
				.of(GeminiRequest.ended(at.selector(), Reply.saying(Outcome.BAD_REQUEST, "titan.size")));
		}
		Map<String, String> values = PercentEncoding
			.parameters(new String(Objects.requireNonNullElse(url.query(), "").getBytes(UTF_8), ISO_8859_1));
		values.putAll(CarriedAnswers.decode(at));
		CarriedAnswers carried = CarriedAnswers.of(values, at.selector(), settings.dialogs(), line.peer());
		long length = edits ? 0 : Long.parseLong(size);
		// The type's own parameter looks like one of Titan's.
		String type = parameters.getOrDefault("mime", GemtextSyntax.TYPE.toString())
				+ (parameters.containsKey("charset") ? ";charset=" + parameters.get("charset") : "");
		// Content that is sent to a route which deletes is a PUT, and so is refused.
		Method method = (length > 0) ? (settings.deletes(at.selector()) ? Method.PUT : Method.POST)
				: (edits ? Method.GET : Method.DELETE);
		return new Parser(
				new TitanRequest(url.host(), method, carried, login(parameters.getOrDefault("token", "")),
						new BareBody(line.spool().get(), at.selector(), type, carried.answers())),
				length, settings.intake(at.selector()));
	}

	/** A token is a login, as in HTTP Basic, or else a password with no user. */
	private static @Nullable Credentials login(String token) {
		int colon = token.indexOf(':');
		return token.isEmpty() ? null
				: Credentials.of(token.substring(0, Math.max(0, colon)), token.substring(colon + 1));
	}

	/** Reads what follows the URL. */
	private record Parser(TitanRequest request, long length, FileIntake intake) implements RequestParser {

		@Override
		public @Nullable WireRequest read(ByteBuf in) {
			Spool spool = this.request.content().spool();
			if (spool.size() == 0) {
				spool.open(this.length, this.intake);
			}
			spool.add(in.readSlice((int) Math.min(in.readableBytes(), this.length - spool.size())));
			if (spool.size() < this.length) {
				return null;
			}
			spool.bytes();
			return this.request;
		}

		@Override
		public WireRequest endOfInput() {
			return refuse(CUT_SHORT);
		}

		@Override
		public WireRequest refuse(Reply problem) {
			return this.request.refused(problem);
		}

	}

}
