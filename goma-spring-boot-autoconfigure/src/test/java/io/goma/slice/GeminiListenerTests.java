package io.goma.slice;

import java.nio.file.Path;

import io.goma.test.GopherTest;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.test.context.DynamicPropertyRegistry;
import org.springframework.test.context.DynamicPropertySource;

import static org.assertj.core.api.Assertions.assertThat;

@GopherTest(value = SliceBeans.Other.class, properties = { "goma.servers.gemini.port=1965",
		"goma.servers.gemini.protocols=gemini", "goma.servers.gemini.routes=default" })
class GeminiListenerTests {

	@TempDir
	static Path tls;

	@DynamicPropertySource
	static void certificate(DynamicPropertyRegistry properties) {
		properties.add("goma.servers.gemini.ssl.self-signed", tls::toString);
	}

	@Test
	void theTesterSendsGeminiToTheListenerThatSpeaksIt(@Autowired GopherTester tester) {
		tester.gemini("/other").containsText("20 text/plain\r\nother");
		tester.get("/other").hasText("other");
	}

	@Test
	void theKeyThatClientsWillPinIsNotMadeByATest() {
		assertThat(tls).isEmptyDirectory();
	}

}
