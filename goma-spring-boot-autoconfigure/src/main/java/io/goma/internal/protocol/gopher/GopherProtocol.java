package io.goma.internal.protocol.gopher;

import io.goma.Outcome;
import io.goma.Reply;
import io.goma.internal.protocol.DialogSelector;
import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.WireProtocol;
import io.goma.internal.protocol.WireRequest;

import org.springframework.util.StringUtils;

/** Takes any line as a selector and, after a tab, search text. */
public final class GopherProtocol implements WireProtocol {

	@Override
	public RequestParser claim(FirstLine line, ProtocolSettings settings) {
		return RequestParser.of(parse(line, settings));
	}

	public static WireRequest parse(FirstLine line, ProtocolSettings settings) {
		if (line.problem() != null) {
			return GopherWireRequest.ended("", line.problem());
		}
		String[] fields = (line.text().indexOf('\t') < 0) ? new String[] { line.text() } : line.text().split("\t", 3);
		DialogSelector at = DialogSelector.parse(fields[0]);
		String typed = (fields.length > 1) ? fields[1] : null;
		String flaw = (typed == null) ? null
				: ((fields.length > 2 && !fields[2].isBlank()) ? TypedText.SPLIT : TypedText.flaw(line, settings));
		if (at.isStep()) {
			return (flaw != null) ? GopherWireRequest.ended(at.selector(), Reply.saying(Outcome.BAD_REQUEST, flaw))
					: DialogRequest.of(at, typed, line.peer().get(), settings);
		}
		boolean opensForm = at.parameter().equals(DialogSelector.FORM);
		return new GopherWireRequest(opensForm ? at.selector() : fields[0], StringUtils.hasText(typed) ? typed : null,
				typed != null && TypedText.mayWrite(fields[0], typed, settings), opensForm, flaw, null);
	}

}
