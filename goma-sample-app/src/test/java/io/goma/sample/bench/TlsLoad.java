package io.goma.sample.bench;

import java.io.IOException;
import java.net.InetAddress;
import java.net.Socket;
import java.util.concurrent.TimeUnit;

import javax.net.ssl.SSLContext;
import javax.net.ssl.TrustManager;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.boot.ssl.pem.PemSslStoreDetails;

/** Load over TLS from one client, which resumes no session. */
final class TlsLoad {

	private TlsLoad() {
	}

	static boolean isAnswered(Server server) throws Exception {
		try {
			fetch(server, trust());
			return true;
		}
		catch (IOException ex) {
			return false;
		}
	}

	static double cpu(Server server, int seconds) throws Exception {
		TrustManager[] trust = trust();
		double before = server.cpuMicros();
		int requests = 0;
		for (long end = System.nanoTime() + TimeUnit.SECONDS.toNanos(seconds); System.nanoTime()
				- end < 0; requests++) {
			fetch(server, trust);
		}
		// A forking server counts a child's time once it has waited for it.
		Thread.sleep(1000);
		return (server.cpuMicros() - before) / requests;
	}

	private static void fetch(Server server, TrustManager[] trust) throws Exception {
		SSLContext fresh = SSLContext.getInstance("TLS");
		fresh.init(null, trust, null);
		try (Socket socket = fresh.getSocketFactory().createSocket(InetAddress.getLoopbackAddress(), server.port())) {
			socket.setTcpNoDelay(true);
			Workload.TEXT.check(server, socket);
		}
	}

	private static TrustManager[] trust() {
		return SslBundle
			.of(new PemSslStoreBundle(null, PemSslStoreDetails.forCertificate("file:" + Workload.CERTIFICATE)))
			.getManagers()
			.getTrustManagers();
	}

}
