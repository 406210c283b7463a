package io.goma.internal.site;

import java.io.IOException;
import java.util.List;

import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;

class LanguageOfFilesTests extends HoleFixture {

	@Test
	void everyProtocolThatCanBeToldIsToldAndNoReaderIsTurnedAway() throws IOException {
		write("a.gmi", "Hallo");
		write("b.txt", "Hallo");
		write("posts/2020-01-01-b.md", "Hallo");
		Applications.with()
			.withPropertyValues("goma.files.root=" + this.root, "goma.phlog.root=" + this.root.resolve("posts"),
					"goma.files.language=de-CH", "goma.gemini.enabled=true")
			.run((context) -> {
				GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
				for (String path : List.of("/", "/a.gmi", "/phlog", "/phlog/2020-01-01-b")) {
					tester.gemini(path).containsText("20 text/gemini; lang=de-CH\r\n");
					tester.send(path + "\t!\r\n").containsText(" De_CH:");
					tester.send(Wire.http("GET", path, "", "Accept-Language: en"))
						.containsText("200 OK")
						.containsText("Content-Language: de-CH\r\n");
				}
				tester.html("/").containsText("<html lang=\"de-CH\">");
				tester.send("/\t$\r\n").containsText("text/plain De_CH:");
				tester.html("/none").containsText("<html>");
			});
	}

}
