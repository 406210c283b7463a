package io.goma.internal.protocol.gopher;

import io.goma.internal.protocol.FirstLine;
import io.goma.internal.protocol.ProtocolSettings;
import io.goma.internal.protocol.RequestParser;
import io.goma.internal.protocol.WireProtocol;
import io.goma.internal.protocol.WireRequest;

/** Takes any line as a selector and, after a tab, search text. */
public final class GopherProtocol implements WireProtocol {

	@Override
	public RequestParser claim(FirstLine line, ProtocolSettings settings) {
		return RequestParser.of(parse(line, settings));
	}

	public static WireRequest parse(FirstLine line, ProtocolSettings settings) {
		if (line.problem() != null) {
			return new GopherWireRequest("", null, false, null, line.problem());
		}
		if (line.text().indexOf('\t') < 0) {
			return new GopherWireRequest(line.text(), null, false, null, null);
		}
		String[] fields = line.text().split("\t", 3);
		boolean split = fields.length > 2 && !fields[2].isBlank();
		return new GopherWireRequest(fields[0], fields[1].isBlank() ? null : fields[1],
				TypedText.mayWrite(fields[0], fields[1], settings),
				split ? TypedText.SPLIT : TypedText.flaw(line, settings), null);
	}

}
