package io.goma.autoconfigure;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.cert.X509Certificate;
import java.util.List;
import java.util.stream.Stream;

import javax.net.ssl.SNIHostName;
import javax.net.ssl.SSLContext;
import javax.net.ssl.SSLParameters;
import javax.net.ssl.SSLSocket;

import io.goma.internal.tls.SelfSignedCertificate;
import io.goma.server.GopherServer;
import io.goma.testing.Applications;
import io.goma.testing.Certificates;
import io.goma.testing.Wire;
import io.netty.handler.ssl.util.InsecureTrustManagerFactory;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;

/** Two sites in a temporary directory, and clients that say exactly which they want. */
abstract class SitesFixture {

	@TempDir
	Path home;

	@BeforeEach
	void createSites() throws IOException {
		for (String site : List.of("a", "b")) {
			write(site + "/name.txt", "I am " + site);
			write(site + "/only-" + site + ".txt", "burrow of " + site);
		}
	}

	Path write(String name, String text) throws IOException {
		Files.createDirectories(this.home.resolve(name).getParent());
		return Files.writeString(this.home.resolve(name), text);
	}

	/**
	 * An application with no site yet. An at sign in a property stands for the directory.
	 */
	ApplicationContextRunner server(String... properties) {
		return Applications.with()
			.withPropertyValues("goma.servers.gemini.port=0", "goma.servers.gemini.advertised-port=1965",
					"goma.servers.gemini.protocols=gemini", "goma.servers.gemini.routes=default",
					"goma.servers.gemini.ssl.self-signed=" + this.home + "/state")
			.withPropertyValues(Stream.of(properties)
				.map((each) -> each.replace("@", this.home.toString()))
				.toArray(String[]::new));
	}

	ApplicationContextRunner sites(String... properties) {
		return server(Stream
			.concat(Stream.of("goma.sites.a.host=a.example", "goma.sites.a.files.root=@/a",
					"goma.sites.b.host=b.example", "goma.sites.b.aliases=www.b.example", "goma.sites.b.files.root=@/b"),
					Stream.of(properties))
			.toArray(String[]::new));
	}

	static GopherServer listener(ApplicationContext context, String name) {
		return context.getBean(GopherServers.class).get(name);
	}

	static String http(ApplicationContext context, String host, String path) throws IOException {
		return Wire.ask(listener(context, "default"),
				"GET " + path + " HTTP/1.1\r\nHost: " + host + "\r\nAccept: text/html\r\n\r\n");
	}

	static Visit gemini(ApplicationContext context, String host, String path) throws Exception {
		return overTls(listener(context, "gemini"), host, null, "gemini://" + host + path + "\r\n");
	}

	/**
	 * @param name the host to name in TLS, or null
	 * @param visitor whose certificate to show, or null
	 */
	static Visit overTls(GopherServer server, String name, String visitor, String request) throws Exception {
		SSLContext tls = SSLContext.getInstance("TLS");
		tls.init(Certificates.bundle(visitor, null).getManagers().getKeyManagers(),
				InsecureTrustManagerFactory.INSTANCE.getTrustManagers(), null);
		SSLSocket socket = (SSLSocket) tls.getSocketFactory()
			.createSocket(server.address().getAddress(), server.port());
		SSLParameters parameters = socket.getSSLParameters();
		parameters.setServerNames((name != null) ? List.of(new SNIHostName(name)) : List.of());
		socket.setSSLParameters(parameters);
		try (Wire wire = new Wire(socket)) {
			return new Visit(wire.send(request).readAll(),
					(X509Certificate) socket.getSession().getPeerCertificates()[0]);
		}
	}

	static X509Certificate certificateOf(String name) throws Exception {
		return (X509Certificate) Certificates.bundle(name, null).getStores().getKeyStore().getCertificate(name);
	}

	/** Writes a certificate for a host as NAME.crt, and its key as NAME.key. */
	void certify(String name, String host) throws Exception {
		write(name + ".crt", SelfSignedCertificate.pem("CERTIFICATE", certificateOf(host).getEncoded()));
		write(name + ".key",
				SelfSignedCertificate.pem("PRIVATE KEY",
						Certificates.bundle(host, null)
							.getStores()
							.getKeyStore()
							.getKey(host, Certificates.PASSWORD.toCharArray())
							.getEncoded()));
	}

	record Visit(String reply, X509Certificate certificate) {

		String subject() {
			return this.certificate.getSubjectX500Principal().getName();
		}

	}

}
