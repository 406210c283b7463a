package io.goma.internal.tls;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.util.List;

import io.goma.internal.text.PercentEncoding;

import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Makes keys with the JDK's keytool, since the JDK has no API that signs a certificate.
 */
public final class Keytool {

	/**
	 * It guards nothing: the store is in a directory that is closed to others, for a
	 * moment.
	 */
	private static final String STORE_PASSWORD = "temporary";

	private static final List<String> QUICK = List.of("-J-XX:TieredStopAtLevel=1",
			"-J-Dkeystore.pkcs12.keyPbeIterationCount=1", "-J-Dkeystore.pkcs12.certPbeIterationCount=1",
			"-J-Dkeystore.pkcs12.macIterationCount=1");

	private Keytool() {
	}

	/** Makes a key of which nothing stays on the disk. */
	public static KeyStore.PrivateKeyEntry temporary(String commonName) {
		try {
			Path work = Files.createTempDirectory("goma-test");
			try {
				return generate(work, commonName);
			}
			finally {
				FileSystemUtils.deleteRecursively(work);
			}
		}
		catch (IOException | GeneralSecurityException ex) {
			throw new IllegalStateException("The JDK's keytool made no certificate", ex);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new IllegalStateException(ex);
		}
	}

	/**
	 * Makes a P-256 key with a self-signed certificate that lasts 100 years.
	 * @param work a directory of the caller's own, which the caller deletes
	 * @param options more options for keytool
	 */
	static KeyStore.PrivateKeyEntry generate(Path work, String commonName, String... options)
			throws IOException, GeneralSecurityException, InterruptedException {
		Path store = work.resolve("store.p12");
		// Escaped, no name can end early or depend on the platform's charset.
		String subject = "CN=" + PercentEncoding.VALUE.encode(commonName).replace('%', '\\');
		ProcessBuilder command = new ProcessBuilder(
				Path.of(System.getProperty("java.home"), "bin", "keytool").toString(), "-genkeypair", "-alias", "key",
				"-keyalg", "EC", "-groupname", "secp256r1", "-dname", subject, "-startdate", "-1d", "-validity",
				"36500", "-storetype", "PKCS12", "-storepass", STORE_PASSWORD, "-keystore", store.toString())
			.redirectErrorStream(true);
		command.command().addAll(List.of(options));
		// With no use for a hardened store or the optimizing compiler, it takes half the
		// time.
		command.command().addAll(QUICK);
		// These are meant for this JVM, which has taken their debug port already.
		command.environment().keySet().removeIf((name) -> name.matches(".*JAVA_(TOOL_)?OPTIONS"));
		Process keytool = command.start();
		keytool.getOutputStream().close();
		String output = new String(keytool.getInputStream().readAllBytes(), UTF_8);
		Assert.state(keytool.waitFor() == 0, output);
		char[] password = STORE_PASSWORD.toCharArray();
		return (KeyStore.PrivateKeyEntry) KeyStore.getInstance(store.toFile(), password)
			.getEntry("key", new KeyStore.PasswordProtection(password));
	}

}
