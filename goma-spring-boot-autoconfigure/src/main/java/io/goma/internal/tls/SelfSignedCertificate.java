package io.goma.internal.tls;

import java.io.IOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.nio.file.StandardOpenOption;
import java.security.GeneralSecurityException;
import java.security.KeyStore;
import java.security.cert.X509Certificate;
import java.time.Instant;
import java.util.Base64;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.text.HostNames;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.util.Assert;
import org.springframework.util.FileSystemUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/**
 * A P-256 key and its certificate in one PEM file, made once by the JDK's keytool.
 * Clients pin the key, so the file is never replaced.
 *
 * @param heirOf an older file whose key it is to have, in place of a new one
 */
public record SelfSignedCertificate(Path file, String host, List<String> aliases, @Nullable Path heirOf) {

	private static final Log logger = LogFactory.getLog("io.goma.autoconfigure.SelfSignedCertificate");

	private static final String WORK = ".new";

	private static final Pattern ADDRESS = Pattern.compile("[0-9.]+|.*:.*");

	public SelfSignedCertificate {
		host = certified(host);
		aliases = aliases.stream().map(SelfSignedCertificate::certified).toList();
	}

	/** A key for a test, which leaves alone the one that clients will pin. */
	public static SslBundle temporary() {
		KeyStore.PrivateKeyEntry keys = Keytool.temporary("localhost");
		return new PemKey(keys.getPrivateKey(), List.of((X509Certificate) keys.getCertificate())).bundle();
	}

	/** A host as a certificate names it. */
	static String certified(String name) {
		String host = HostNames.normal(name).replaceAll("[\\[\\]]", "");
		Assert.isTrue(host.matches("[a-z0-9.:-]+"), () -> "No certificate can be made for the host '" + host + "'");
		return host;
	}

	/** Whether there is a key that clients may have pinned. */
	public boolean isKept() {
		return this.heirOf != null || !isMissing();
	}

	public boolean isMissing() {
		return Files.notExists(this.file, LinkOption.NOFOLLOW_LINKS);
	}

	/** Reads it, after making it if it is missing. */
	public SslBundle load() {
		try {
			if (isMissing()) {
				make();
			}
			PemKey key = read(this.file);
			removeLeftovers();
			warnOfDoubts(key);
			return key.bundle();
		}
		catch (IOException | GeneralSecurityException | IllegalStateException ex) {
			throw failure(this.file, ex);
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new IllegalStateException(ex);
		}
	}

	/** Tells Gemini's keeper why a certificate that they have named is not shown. */
	public void explainPreferenceOver(CertificateFiles other) {
		logger.info("Gemini keeps " + this.file + " in place of " + other + ", since clients have pinned its key.");
	}

	static PemKey read(Path file) {
		try {
			String pem = Files.readString(file, ISO_8859_1);
			return PemKey.of(pem, pem);
		}
		catch (IOException | IllegalStateException ex) {
			throw failure(file, ex);
		}
	}

	private static GomaConfigurationException failure(Path file, Exception ex) {
		return new GomaConfigurationException(
				"The self-signed certificate " + file + " cannot be made or read: "
						+ ((ex instanceof AccessDeniedException) ? "permission is denied" : ex.getMessage()) + ".",
				"Let this user write to " + file.getParent()
						+ ", or restore the file from a backup. If you delete it, clients that have pinned its key will warn of the new one.",
				ex);
	}

	private void warnOfDoubts(PemKey key) throws IOException {
		if (!key.isFor(this.host) || key.end().isBefore(Instant.now())) {
			logger.warn(this.file + " is for " + String.join(", ", key.hosts()) + " until " + key.end()
					+ ", and this is " + this.host
					+ ". It is used as it is. Unless visitors have pinned its key, move it away to have a new one made.");
		}
		this.aliases.stream()
			.filter((alias) -> !ADDRESS.matcher(alias).matches() && !key.isFor(alias))
			.forEach((alias) -> logger.info(
					this.file + " does not name " + alias + ", which matters only to clients that come by that name."));
		if (this.file.getFileSystem().supportedFileAttributeViews().contains("posix")
				&& Files.getPosixFilePermissions(this.file)
					.stream()
					.anyMatch((permission) -> !permission.name().startsWith("OWNER"))) {
			logger.warn("Others may read the key in " + this.file + ". Run chmod 600 on it.");
		}
	}

	private void make() throws IOException, GeneralSecurityException, InterruptedException {
		Path work = Files.createTempDirectory(Files.createDirectories(Objects.requireNonNull(this.file.getParent())),
				workPrefix());
		try {
			// A temporary file is its owner's alone, and stays so when it is moved.
			Files.move(Files.writeString(Files.createTempFile(work, "server", ".pem"),
					(this.heirOf != null) ? Files.readString(this.heirOf, ISO_8859_1) : generate(work), ISO_8859_1,
					StandardOpenOption.SYNC), this.file);
		}
		finally {
			FileSystemUtils.deleteRecursively(work);
		}
		logger.info(((this.heirOf != null) ? "Copied " + this.heirOf : "Made a self-signed certificate") + " for "
				+ this.host + " in " + this.file + ". Keep it: clients pin its key.");
	}

	private String generate(Path work) throws IOException, GeneralSecurityException, InterruptedException {
		String names = this.host.equals("localhost") ? "dns:localhost,ip:127.0.0.1,ip:::1" : alternativeName(this.host);
		names += this.aliases.stream().map((alias) -> "," + alternativeName(alias)).collect(Collectors.joining());
		KeyStore.PrivateKeyEntry keys = Keytool.generate(work, this.host, "-ext", "san=" + names);
		return pem("PRIVATE KEY", keys.getPrivateKey().getEncoded())
				+ pem("CERTIFICATE", keys.getCertificate().getEncoded());
	}

	/** Other sites' keys may be in the making beside it. */
	private String workPrefix() {
		return this.file.endsWith(KeyDirectory.MAIN) ? WORK : WORK + "-" + this.file.getFileName();
	}

	/** A process that was killed while it made the file has left an unused key. */
	private void removeLeftovers() {
		Stream
			.ofNullable(this.file.toFile()
				.getParentFile()
				.listFiles((directory, name) -> name.matches(Pattern.quote(workPrefix()) + "[0-9]+")))
			.flatMap(Stream::of)
			.forEach(FileSystemUtils::deleteRecursively);
	}

	private static String alternativeName(String host) {
		return (ADDRESS.matcher(host).matches() ? "ip:" : "dns:") + host;
	}

	public static String pem(String kind, byte[] bytes) {
		return "-----BEGIN %1$s-----\n%2$s\n-----END %1$s-----\n".formatted(kind,
				Base64.getMimeEncoder(64, new byte[] { '\n' }).encodeToString(bytes));
	}

}
