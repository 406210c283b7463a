package io.goma.internal.tls;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import io.goma.testing.Jvm;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static org.assertj.core.api.Assertions.assertThat;

class SelfSignedCertificateTests {

	public static void main(String[] args) {
		new KeyDirectory(Path.of(args[0]), List.of()).of(null, List.of(), true).load();
	}

	@ParameterizedTest
	@ValueSource(strings = { "JAVA_TOOL_OPTIONS", "_JAVA_OPTIONS" })
	void aCertificateIsMadeWhileADebugPortIsOpen(String variable, @TempDir Path directory) throws IOException {
		int port;
		try (ServerSocket free = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			port = free.getLocalPort();
		}
		String output = Jvm.run(
				Map.of(variable, "-agentlib:jdwp=transport=dt_socket,server=y,suspend=n,address=127.0.0.1:" + port),
				"-cp", System.getProperty("java.class.path"), getClass().getName(), directory.toString());
		assertThat(output).contains("Listening for transport", "Made a self-signed certificate");
	}

}
