package io.goma.server;

import java.util.List;
import javax.net.ssl.SSLContext;

import io.goma.dispatch.DispatchTable;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class ServerUrlTests {

	@ParameterizedTest
	@CsvSource({ "gopher, none, gopher", "gemini http gopher, none, gopher http",
			"gemini http gopher, offered, gopher http gemini", "gemini http gopher, required, gophers https gemini",
			"gemini, offered, gemini", "http gemini, offered, https gemini", "http, offered, https" })
	void thereIsAUrlForEachProtocolThatAClientCanReach(String protocols, String tls, String schemes) throws Exception {
		GopherServer server = GopherServer.builder(DispatchTable.builder().build())
			.protocols(List.of(protocols.split(" ", -1)))
			.tls(tls.equals("none") ? null : SSLContext.getDefault()::createSSLEngine)
			.tlsRequired(tls.equals("required"))
			.build();
		assertThat(server.urls()).map((url) -> url.replace("://127.0.0.1:7070/", ""))
			.containsExactly(schemes.split(" ", -1));
	}

}
