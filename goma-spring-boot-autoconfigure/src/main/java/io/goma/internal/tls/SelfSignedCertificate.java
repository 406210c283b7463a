package io.goma.internal.tls;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.PrivateKey;
import java.security.Signature;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Base64;
import java.util.Collection;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;

import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.text.HostNames;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.pem.PemContent;
import org.springframework.boot.ssl.pem.PemSslStore;
import org.springframework.boot.ssl.pem.PemSslStoreBundle;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * A P-256 key and its certificate in one PEM file, made once by the JDK's keytool.
 * Clients pin the key, so the file is never replaced.
 */
public final class SelfSignedCertificate {

	private static final Log logger = LogFactory.getLog("io.goma.autoconfigure.SelfSignedCertificate");

	private static final String FILE = "server.pem";

	private static final Pattern ADDRESS = Pattern.compile("[0-9.]+|.*:.*");

	private SelfSignedCertificate() {
	}

	/** A key for a test, which leaves alone the one that clients will pin. */
	public static SslBundle temporary() {
		KeyStore.PrivateKeyEntry keys = Keytool.temporary("localhost");
		return bundle(List.of((X509Certificate) keys.getCertificate()), keys.getPrivateKey());
	}

	public static SslBundle in(Path directory, @Nullable String advertisedHost, List<String> hostAliases) {
		Path file = directory.resolve(FILE);
		String host = certified(Objects.requireNonNullElse(advertisedHost, "localhost"));
		List<String> aliases = hostAliases.stream().map(SelfSignedCertificate::certified).toList();
		try {
			if (!Files.exists(file, LinkOption.NOFOLLOW_LINKS)) {
				make(file, host, aliases);
				logger.info("Made a self-signed certificate for " + host + " in " + file
						+ ". Keep it: clients pin its key.");
			}
			String pem = Files.readString(file, ISO_8859_1);
			PemContent content = PemContent.of(pem);
			X509Certificate certificate = content.getCertificates().get(0);
			Assert.state(isPair(content.getPrivateKey(), certificate), "its key is not its certificate's");
			warnOfDoubts(file, certificate, host);
			warnOfMissingAliases(file, certificate, aliases);
			return bundle(content.getCertificates(), content.getPrivateKey());
		}
		catch (IOException | GeneralSecurityException | IllegalStateException ex) {
			throw new GomaConfigurationException(
					"The self-signed certificate " + file + " cannot be made or read: "
							+ ((ex instanceof AccessDeniedException) ? "permission is denied" : ex.getMessage()) + ".",
					"Let this user write to " + directory
							+ ", or restore the file from a backup. If you delete it, clients that have pinned its key will warn of the new one.",
					ex);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new IllegalStateException(ex);
		}
	}

	/** A host as a certificate names it. */
	private static String certified(String name) {
		String host = HostNames.normal(name).replaceAll("[\\[\\]]", "");
		Assert.isTrue(host.matches("[a-z0-9.:-]+"), () -> "No certificate can be made for the host '" + host + "'");
		return host;
	}

	private static SslBundle bundle(List<X509Certificate> chain, @Nullable PrivateKey key) {
		return SslBundle.of(new PemSslStoreBundle(PemSslStore.of(chain, key), null));
	}

	private static boolean isPair(@Nullable PrivateKey key, X509Certificate certificate)
			throws GeneralSecurityException {
		Assert.state(key != null, "it has no key");
		Signature signature = Signature.getInstance(switch (key.getAlgorithm()) {
			case "EC" -> "SHA256withECDSA";
			case "RSA", "DSA" -> "SHA256with" + key.getAlgorithm();
			case "RSASSA-PSS" -> "SHA256withRSA";
			default -> key.getAlgorithm();
		});
		// The JDK cannot verify an Ed25519 signature of nothing.
		byte[] message = certificate.getEncoded();
		signature.initSign(key);
		signature.update(message);
		byte[] signed = signature.sign();
		signature.initVerify(certificate.getPublicKey());
		signature.update(message);
		return signature.verify(signed);
	}

	private static void warnOfDoubts(Path file, X509Certificate certificate, String host) throws IOException {
		if (!certificate.getSubjectX500Principal().getName().equals("CN=" + host)
				|| certificate.getNotAfter().toInstant().isBefore(Instant.now())) {
			logger.warn(file + " is for " + certificate.getSubjectX500Principal() + " until "
					+ certificate.getNotAfter().toInstant() + ", and this is " + host
					+ ". It is used as it is. Move it away to have a new one made.");
		}
		if (isPosix(file) && Files.getPosixFilePermissions(file)
			.stream()
			.anyMatch((permission) -> !permission.name().startsWith("OWNER"))) {
			logger.warn("Others may read the key in " + file + ". Run chmod 600 on it.");
		}
	}

	private static void warnOfMissingAliases(Path file, X509Certificate certificate, List<String> aliases)
			throws GeneralSecurityException {
		Collection<List<?>> names = Objects.requireNonNullElse(certificate.getSubjectAlternativeNames(), List.of());
		for (String alias : aliases) {
			if (!ADDRESS.matcher(alias).matches() && names.stream()
				.noneMatch((name) -> name.contains(alias) || name.contains(alias.replaceFirst("^[^.]*", "*")))) {
				logger.warn(file + " does not name " + alias
						+ ", so clients that come by that name may refuse it. Move it away to have a new one made.");
			}
		}
	}

	private static boolean isPosix(Path path) {
		return path.getFileSystem().supportedFileAttributeViews().contains("posix");
	}

	private static void make(Path file, String host, List<String> aliases)
			throws IOException, GeneralSecurityException, InterruptedException {
		Path work = Files.createTempDirectory(Files.createDirectories(Objects.requireNonNull(file.getParent())),
				".new");
		try {

			String names = host.equals("localhost") ? "dns:localhost,ip:127.0.0.1,ip:::1" : alternativeName(host);
			names += aliases.stream().map((alias) -> "," + alternativeName(alias)).collect(Collectors.joining());
			KeyStore.PrivateKeyEntry keys = Keytool.generate(work, host, "-ext", "san=" + names);
			// A temporary file is its owner's alone, and stays so when it is moved.
			Path pem = Files.writeString(Files.createTempFile(work, "server", ".pem"),
					pem("PRIVATE KEY", keys.getPrivateKey().getEncoded())
							+ pem("CERTIFICATE", keys.getCertificate().getEncoded()),
					StandardOpenOption.SYNC);
			Files.move(pem, file);
		}
		finally {
			FileSystemUtils.deleteRecursively(work);
		}
	}

	private static String alternativeName(String host) {
		return (ADDRESS.matcher(host).matches() ? "ip:" : "dns:") + host;
	}

	public static String pem(String kind, byte[] bytes) {
		return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(kind,
				Base64.getMimeEncoder(64, new byte[] { '\n' }).encodeToString(bytes));
	}

}
