package io.goma.internal.protocol.gemini;

import java.net.URL;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.flow.Peer;
import io.goma.internal.protocol.Dialog;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.WireProtocol;
import io.goma.internal.text.HostNames;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import io.netty.util.NetUtil;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Reads a Gemini request: one absolute URL. Its path may end in a parameter of this
 * server's.
 */
public final class GeminiProtocol implements WireProtocol {

	private static final int MAX_URL = 1024;

	private static final int DEFAULT_PORT = 1965;

	private static final Pattern URL = Pattern.compile(
			"(?<scheme>[A-Za-z][A-Za-z0-9+.-]*+)://(?<host>\\[[\\p{XDigit}:.]++]|[^/?#@:\\[\\]]++)(?::(?<port>[0-9]{0,5}))?(?<path>/[^?#]*+)?(?:\\?(?<query>[^#]*+))?");

	private static final Pattern MALFORMED = Pattern.compile("[\\p{Cc} ]|%(?!\\p{XDigit}{2})");

	private final boolean alone;

	/** A protocol that has its port to itself claims every line. */
	public GeminiProtocol(boolean alone) {
		this.alone = alone;
	}

	@Override
	public @Nullable RequestParser claim(FirstLine line, ProtocolSettings settings) {
		if (!this.alone && (!line.tls() || !StringUtils.startsWithIgnoreCase(line.text(), "gemini://"))) {
			return null;
		}
		return RequestParser.of(line.tls() ? parse(line, line.peer().get(), settings.dialogs())
				: GeminiRequest.unanswered("gemini.tls"));
	}

	private static GeminiRequest parse(FirstLine line, Peer peer, Dialogs dialogs) {
		if (line.bytes().length > MAX_URL) {
			return GeminiRequest.ended("", Reply.saying(Outcome.TOO_LARGE, "refusal.long-line", MAX_URL));
		}
		if (line.problem() != null) {
			return GeminiRequest.ended("", line.problem());
		}
		if (!line.crlf()) {
			return line.terminated() ? GeminiRequest.unanswered("gemini.line-end")
					: GeminiRequest.ended("", RequestParser.CUT_SHORT);
		}
		String text = new String(line.bytes(), UTF_8);
		Matcher url = URL.matcher(text);
		if (!Texts.isUtf8(line.bytes()) || !url.matches() || MALFORMED.matcher(text).find()) {
			return GeminiRequest.ended("", Reply.saying(Outcome.BAD_REQUEST, "gemini.url"));
		}
		String host = ownHost(url.group("host"), peer);
		int port = StringUtils.hasText(url.group("port")) ? Integer.parseInt(url.group("port")) : DEFAULT_PORT;
		if (host == null || port != peer.serverPort() || !url.group("scheme").equalsIgnoreCase("gemini")) {
			return GeminiRequest
				.ended("",
						Reply
							.saying(Outcome.FORBIDDEN, "gemini.host",
									Urls.authority(Objects.requireNonNullElse(peer.tlsHost(), peer.serverHost()),
											peer.serverPort())))
				.withHeader("53");
		}
		DialogSelector at = DialogSelector
			.parse(PercentEncoding.decode(Objects.requireNonNullElse(url.group("path"), "/")));
		GeminiRequest read = GeminiRequest.read(dialogs, host, at.selector(), url.group("query"));
		return switch (at.parameter()) {
			case "" -> read;
			case DialogSelector.ASK ->
				StringUtils.hasText(read.search()) ? read : read.to(GeminiRequest.Purpose.SEARCH_PROMPT);
			case DialogSelector.FORM -> read.to(GeminiRequest.Purpose.FORM);
			default -> resume(read, at, dialogs.resume(at, read.search(), true, peer), dialogs);
		};
	}

	/**
	 * A client sends its answer to the URL at which it was prompted, so it is led to each
	 * step's own.
	 */
	private static GeminiRequest resume(GeminiRequest read, DialogSelector at, Dialogs.Turn turn, Dialogs dialogs) {
		Dialog dialog = turn.dialog();
		GeminiRequest waiting = GeminiRequest.ended(read.selector(), Reply.of(Outcome.INPUT_NEEDED));
		if (dialog == null) {
			return at.texts(read.search()).isEmpty() ? waiting.withHeader("30 " + Urls.path(read.selector()))
					: read.expired();
		}
		Reply receipt = dialog.receipt();
		return switch (turn.kind()) {
			case COMPLETE -> read.completing(dialog);
			case SHOWN -> (receipt != null) ? GeminiRequest.ended(read.selector(), receipt)
					: waiting.withHeader(GeminiWriter.prompt(dialogs.show(dialog)));
			default -> waiting.withHeader(GeminiWriter.redirect(dialog));
		};
	}

	private static @Nullable String ownHost(String asked, Peer peer) {
		return Stream.concat(Stream.of(peer.serverHost(), peer.tlsHost()), peer.hostAliases().stream())
			.filter((own) -> own != null && normal(own).equals(normal(asked)))
			.findFirst()
			.orElse(null);
	}

	private static String normal(String host) {
		byte[] address = (host.indexOf(':') >= 0) ? NetUtil.createByteArrayFromIpAddressString(host) : null;
		return (address != null) ? NetUtil.bytesToIpAddress(address) : HostNames.normal(host);
	}

}
