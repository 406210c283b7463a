package io.goma.test;

import io.goma.server.GopherServer;
import io.goma.testing.HttpPort;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Makes testers whose HTTP requests go to the {@link HttpPort}. */
public final class Testers {

	private Testers() {
	}

	public static GopherTester connect(GopherServer server) {
		if (!HttpPort.IS_MVC) {
			return GopherTester.connect(server);
		}
		TesterTransport transport = (request, reply, certificate) -> SocketTransport
			.to(server, () -> HttpPort.of(server, new String(request, ISO_8859_1)))
			.exchange(request, reply, certificate);
		return new GopherTester(() -> server.urls().get(0), transport, null);
	}

}
