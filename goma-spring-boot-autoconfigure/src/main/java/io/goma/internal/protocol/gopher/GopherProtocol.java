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
		return RequestParser.of(parse(line));
	}

	public static WireRequest parse(FirstLine line) {
		if (line.problem() != null) {
			return new GopherWireRequest("", null, false, false, line.problem());
		}
		if (line.text().indexOf('\t') < 0) {
			return new GopherWireRequest(line.text(), null, false, false, null);
		}
		String[] fields = line.text().split("\t", 3);
		return new GopherWireRequest(fields[0], fields[1].isBlank() ? null : fields[1], !fields[1].isBlank(),
				!line.terminated(), null);
	}

}
