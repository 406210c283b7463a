package io.goma.sample;

import java.io.IOException;
import java.net.InetAddress;
import java.net.ServerSocket;
import java.nio.file.Path;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

import org.springframework.boot.SpringApplication;
import org.springframework.boot.autoconfigure.ssl.SslAutoConfiguration;
import org.springframework.boot.jdbc.autoconfigure.DataSourceAutoConfiguration;
import org.springframework.context.ConfigurableApplicationContext;

import static org.assertj.core.api.Assertions.assertThat;

class SampleModesTests {

	@TempDir
	Path root;

	@Test
	void aRootAddsToTheOperatorsExclusions() {
		try (ConfigurableApplicationContext context = SpringApplication.run(SampleApplication.class,
				"--goma.server.port=0", "--goma.files.root=" + this.root,
				"--spring.autoconfigure.exclude[0]=" + SslAutoConfiguration.class.getName())) {
			assertThat(context.getBeanNamesForType(SslAutoConfiguration.class)).isEmpty();
			assertThat(context.getBeanNamesForType(DataSourceAutoConfiguration.class)).isEmpty();
		}
	}

	@Test
	void aCheckStartsNoListenerAndMakesNoCertificate() throws IOException {
		try (ServerSocket taken = new ServerSocket(0, 1, InetAddress.getLoopbackAddress())) {
			assertThat(SpringApplication.exit(SpringApplication.run(SampleApplication.class, "--goma.files.check=true",
					"--goma.files.root=" + this.root, "--goma.servers.gemini.port=" + taken.getLocalPort(),
					"--goma.servers.gemini.routes=default", "--goma.servers.gemini.ssl.self-signed=" + this.root)))
				.isZero();
		}
		assertThat(this.root).isEmptyDirectory();
	}

}
