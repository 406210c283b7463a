package io.goma.testing;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.KeyStore;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;

import io.goma.server.GopherServer;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundleKey;
import org.springframework.boot.ssl.SslStoreBundle;
import org.springframework.util.FileSystemUtils;

import static org.assertj.core.api.Assertions.assertThat;

/**
 * Self-signed certificates, made by the JDK's keytool once per name. The key is P-256,
 * unless the name is that of another kind.
 */
public final class Certificates {

	public static final String PASSWORD = "secret";

	private static final Map<String, KeyStore> stores = new ConcurrentHashMap<>();

	private static final Map<String, String> KINDS = Map.of("RSA", "-keyalg RSA", "Ed25519", "-keyalg Ed25519", "P-384",
			"-keyalg EC -groupname secp384r1", "P-521", "-keyalg EC -groupname secp521r1", "expired",
			"-keyalg EC -startdate -9d -validity 1", "early", "-keyalg EC -startdate +9d", "40 KB",
			"-keyalg EC -ext 1.2.3.4=" + "00".repeat(40_000));

	private Certificates() {
	}

	/** A bundle that presents one name and trusts another. Either may be null. */
	public static SslBundle bundle(String presents, String trusts) {
		return SslBundle.of(SslStoreBundle.of((presents != null) ? store(presents) : null, PASSWORD,
				(trusts != null) ? store(trusts) : null), SslBundleKey.of(PASSWORD));
	}

	/** A bundle that presents "server" and trusts several clients. */
	public static SslBundle trusting(List<String> clients) throws Exception {
		KeyStore trusted = KeyStore.getInstance("PKCS12");
		trusted.load(null, null);
		for (String client : clients) {
			trusted.setCertificateEntry(client, store(client).getCertificate(client));
		}
		return SslBundle.of(SslStoreBundle.of(store("server"), PASSWORD, trusted), SslBundleKey.of(PASSWORD));
	}

	public static Wire connect(GopherServer server, SslBundle client) throws IOException {
		return new Wire(client.createSslContext()
			.getSocketFactory()
			.createSocket(server.address().getAddress(), server.port()));
	}

	private static KeyStore store(String name) {
		return stores.computeIfAbsent(name, Certificates::generate);
	}

	private static KeyStore generate(String name) {
		try {
			Path directory = Files.createTempDirectory("certificate");
			Path file = directory.resolve("store.p12");
			List<String> command = new ArrayList<>(List.of(
					Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-J-XX:TieredStopAtLevel=1",
					"-J-Dkeystore.pkcs12.keyPbeIterationCount=1", "-genkeypair", "-alias", name, "-dname", "CN=" + name,
					"-storepass", PASSWORD, "-keystore", file.toString()));
			command.addAll(List.of(KINDS.getOrDefault(name, "-keyalg EC -groupname secp256r1").split(" ", -1)));
			Process keytool = new ProcessBuilder(command).start();
			assertThat(keytool.waitFor()).isZero();
			KeyStore store = KeyStore.getInstance(file.toFile(), PASSWORD.toCharArray());
			FileSystemUtils.deleteRecursively(directory);
			return store;
		}
		catch (Exception ex) {
			throw new IllegalStateException(ex);
		}
	}

}
