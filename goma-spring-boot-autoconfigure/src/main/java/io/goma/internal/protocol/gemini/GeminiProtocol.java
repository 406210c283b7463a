package io.goma.internal.protocol.gemini;

import java.net.URL;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.protocol.Dialog;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.Dialogs;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.WireProtocol;
import io.goma.internal.protocol.WireRequest;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Reads a Gemini request: one absolute URL. Its path may end in a parameter of this
 * server's.
 */
public final class GeminiProtocol implements WireProtocol {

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
		return RequestParser.of(line.tls() ? parse(line, settings.dialogs()) : GeminiRequest.unanswered("gemini.tls"));
	}

	private static WireRequest parse(FirstLine line, Dialogs dialogs) {
		RequestUrl url = RequestUrl.parse(line, "gemini");
		if (url.refusal() != null) {
			return url.refusal();
		}
		DialogSelector at = DialogSelector.parse(PercentEncoding.decode(url.path()));
		DialogSelector step = DialogSelector.parse(at.selector());
		boolean offer = at.parameter().equals(DialogSelector.FORM) && step.isStep();
		if (offer || at.isStep()) {
			DialogSelector asked = offer ? step : at;
			GeminiRequest read = GeminiRequest.read(dialogs, url.host(), asked.selector(), offer ? null : url.query());
			Dialogs.Turn turn = dialogs.resume(asked, read.search(), true, line.peer().get());
			Dialog dialog = turn.dialog();
			return (offer && turn.kind() == Dialogs.Turn.Kind.SHOWN && dialog != null && dialog.uploadable() != null)
					? new UploadOffer(url.host(), dialog) : resume(read, asked, turn, dialogs);
		}
		GeminiRequest read = GeminiRequest.read(dialogs, url.host(), at.selector(), url.query());
		return switch (at.parameter()) {

			case DialogSelector.ASK ->
				StringUtils.hasText(read.search()) ? read : read.to(GeminiRequest.Purpose.SEARCH_PROMPT);
			case DialogSelector.FORM -> read.to(GeminiRequest.Purpose.FORM);
			default -> read;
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
			default -> waiting.withHeader("30 " + GeminiWriter.path(dialog));
		};
	}

}
