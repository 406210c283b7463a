package io.goma.internal.tls;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Instant;
import java.util.List;
import java.util.Objects;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.Consumer;

import io.goma.internal.config.GomaConfigurationException;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.ssl.SslBundle;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** A certificate and its key in PEM files, which a program such as certbot renews. */
public final class CertificateFiles {

	private static final Log logger = LogFactory.getLog("io.goma.server.GopherServer");

	private static final int MAX_SIZE = 1024 * 1024;

	private final List<Consumer<SslBundle>> listeners = new CopyOnWriteArrayList<>();

	private final Path certificate;

	private final Path key;

	private volatile PemKey current;

	private List<String> seen;

	private @Nullable String trouble;

	private boolean warned;

	/** The two may be one file. */
	public CertificateFiles(Path certificate, Path key) {
		this.certificate = certificate;
		this.key = key;
		this.seen = List.of(read(certificate), read(key));
		this.current = parse(this.seen);
		if (this.current.end().isBefore(Instant.now())) {
			logger.warn(certificate + " expired at " + this.current.end() + ", so clients may refuse it. Renew it.");
		}
	}

	private static String read(Path file) {
		try (InputStream in = Files.newInputStream(file)) {
			return new String(in.readNBytes(MAX_SIZE), ISO_8859_1);
		}
		catch (IOException ex) {
			// A cause would be explained in place of this.
			throw (ex instanceof AccessDeniedException) ? new GomaConfigurationException(
					"The user " + ProcessHandle.current().info().user().orElse("of the server") + " may not read "
							+ file + ".",
					"Give that user's group the file with chgrp and chmod g+r, and open the directories above it with chmod a+X.",
					null)
					: new GomaConfigurationException("There is no file " + file + ".",
							"Name the PEM files of the certificate and of its key, such as fullchain.pem and privkey.pem.",
							null);
		}
	}

	private PemKey parse(List<String> texts) {
		try {
			return PemKey.of(texts.get(0), texts.get(1));
		}
		catch (IllegalStateException ex) {
			throw new GomaConfigurationException(
					"The certificate " + this.certificate + " cannot be used"
							+ (this.key.equals(this.certificate) ? "" : " with the key " + this.key) + ": "
							+ ex.getMessage() + ".",
					"Name a PEM file such as fullchain.pem, and with --key or private-key its own key, with no password.",
					null);
		}
	}

	public SslBundle bundle() {
		return this.current.bundle();
	}

	public boolean isFor(String host) {
		return this.current.isFor(host);
	}

	public List<String> hosts() {
		return this.current.hosts();
	}

	public void onRenewal(Consumer<SslBundle> listener) {
		this.listeners.add(listener);
	}

	/**
	 * Takes up any change. A renewal replaces one file and then the other, so the old
	 * pair is kept until the new one is whole.
	 */
	public synchronized void refresh() {
		try {
			List<String> texts = List.of(read(this.certificate), read(this.key));
			if (!texts.equals(this.seen)) {
				this.current = parse(texts);
				this.listeners.forEach((listener) -> listener.accept(bundle()));
				this.seen = texts;
				logger.info("New connections get the renewed " + this.certificate);
			}
			this.trouble = null;
		}
		catch (RuntimeException ex) {
			boolean lasts = Objects.equals(this.trouble, ex.getMessage());
			if (lasts && !this.warned) {
				logger.warn(ex.getMessage() + " The certificate that was read before is still shown.");
			}
			this.warned = lasts;
			this.trouble = ex.getMessage();
		}
	}

	@Override
	public String toString() {
		return this.certificate.toString();
	}

}
