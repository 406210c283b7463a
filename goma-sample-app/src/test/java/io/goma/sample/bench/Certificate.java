package io.goma.sample.bench;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Stream;

/** A self-signed certificate for localhost, with its key in the same file. */
enum Certificate {

	P_256("P-256", "ec", "ec_paramgen_curve:P-256"), RSA_2048("RSA 2048", "rsa", "rsa_keygen_bits:2048");

	final String label;

	private final String algorithm;

	private final String size;

	Certificate(String label, String algorithm, String size) {
		this.label = label;
		this.algorithm = algorithm;
		this.size = size;
	}

	Path file() throws Exception {
		Path file = Server.WORK.resolve(this.algorithm + ".pem");
		if (!Files.exists(file)) {
			Server.output("openssl", "req", "-x509", "-newkey", this.algorithm, "-pkeyopt", this.size, "-nodes",
					"-days", "3650", "-subj", "/CN=localhost", "-addext", "subjectAltName=DNS:localhost", "-keyout",
					file.toString(), "-out", file.toString());
		}
		return file;
	}

	/** Starts the sample on the hole with this certificate. */
	Server goma(String... options) throws Exception {
		return Server.goma(Stream
			.concat(Stream.of(Workload.ROOT_OPTION, "--goma.server.ssl.bundle=b",
					"--spring.ssl.bundle.pem.b.keystore.certificate=file:" + file(),
					"--spring.ssl.bundle.pem.b.keystore.private-key=file:" + file()), Stream.of(options))
			.toArray(String[]::new));
	}

}
