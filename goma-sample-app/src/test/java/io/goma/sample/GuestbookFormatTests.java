package io.goma.sample;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.zip.GZIPInputStream;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.boot.SpringApplication;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.core.io.ClassPathResource;

import io.goma.server.GopherServer;
import io.goma.test.GopherTester;

import static org.assertj.core.api.Assertions.assertThat;

class GuestbookFormatTests {

	/** The file is a database that release 0.1.0 wrote. It must never be made again. */
	@Test
	void aGuestbookOfFormatOneOpensWholeAndTakesMore(@TempDir Path directory) throws IOException {
		try (InputStream stored = new GZIPInputStream(
				new ClassPathResource("guestbook-format-1.mv.db.gz").getInputStream())) {
			Files.copy(stored, directory.resolve("guestbook.mv.db"));
		}
		try (ConfigurableApplicationContext context = SpringApplication.run(SampleApplication.class,
				"--goma.server.port=0", "--spring.datasource.url=jdbc:h2:" + directory.resolve("guestbook"))) {
			assertThat(GopherTester.inProcess(context.getBean(GopherServer.class))
				.search("/guestbook/sign", "Third")
				.text()).containsSubsequence("iThird\t", "i2026-12-20", "iSecond: café ☕\t", "iFirst\t");
			GopherTester.inProcess(context.getBean(GopherServer.class))
				.search("/boards/Gopher/new", "ann Hello there")
				.containsText("ann wrote");
		}
	}

}
