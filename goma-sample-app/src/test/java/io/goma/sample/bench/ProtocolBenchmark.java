package io.goma.sample.bench;

import java.nio.file.Files;
import java.util.List;

import org.springframework.util.Assert;

/** Measures TLS, Gemini and HTTP, each beside a server that is made for it. */
final class ProtocolBenchmark {

	private static final Workload HTTP = Workload.page("A 4 KB page over HTTP",
			"GET /text.txt HTTP/1.1\r\nHost: localhost\r\nConnection: close\r\n", "HTTP/1.1 200 ");

	private static final Workload GEMINI = Workload
		.page("A 4 KB Gemini page", "gemini://localhost/page.gmi", "20 text/gemini")
		.overTls();

	private ProtocolBenchmark() {
	}

	static void tls() throws Exception {
		if (!begin("A full TLS handshake and a 4 KB text", Peers.has("haproxy"), "haproxy")) {
			return;
		}
		for (Certificate certificate : Certificate.values()) {
			for (boolean boringSsl : List.of(true, false)) {
				try (Server goma = certificate.goma("--goma.server.ssl.boringssl=" + boringSsl);
						Server haproxy = Peers.haproxy(certificate)) {
					Assert.state(Files.readString(Server.log("goma")).contains("uses BoringSSL") == boringSsl,
							"goma has the wrong engine");
					Benchmark.compare(certificate.label + (boringSsl ? ", BoringSSL" : ", the JDK's engine"),
							goma.warmUp(List.of(Workload.TEXT.overTls())), Workload.TEXT.overTls(), haproxy,
							HTTP.overTls());
				}
			}
		}
	}

	static void gemini() throws Exception {
		if (!begin("Gemini", Peers.mayRunMollyBrown(), "molly-brown, and a network with loopback alone")) {
			return;
		}
		try (Server goma = Certificate.P_256.goma("--goma.server.protocols=gemini",
				"--goma.server.advertised-host=localhost", "--goma.server.advertised-port=1965");
				Server molly = Peers.mollyBrown(Certificate.P_256)) {
			Benchmark.compare(GEMINI.name(), goma.warmUp(List.of(GEMINI)), GEMINI, molly, GEMINI);
		}
	}

	static void http() throws Exception {
		if (!begin("HTTP, one connection a request", Peers.has("nginx"), "nginx")) {
			return;
		}
		try (Server goma = Server.goma(Workload.ROOT_OPTION); Server nginx = Peers.nginx()) {
			Benchmark.compare(HTTP.name(), goma.warmUp(List.of(HTTP)), HTTP, nginx, HTTP);
		}
	}

	private static boolean begin(String title, boolean possible, String needs) {
		if (possible) {
			Benchmark.comparisons(title);
		}
		else {
			System.out.println("\n" + title + " is left out: it needs " + needs);
		}
		return possible;
	}

}
