package io.goma.internal.site;

import java.io.IOException;

import io.goma.files.DirectoryResource;
import io.goma.test.GopherTester;
import io.goma.testing.Wire;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

class MediaTypeTests extends HoleFixture {

	@ParameterizedTest
	@CsvSource({ "djvu, 9, image/vnd.djvu", "mobi, 9, application/x-mobipocket-ebook", "atom, 0, application/atom+xml",
			"rss, 0, application/rss+xml", "odt, 9, application/vnd.oasis.opendocument.text", "woff2, 9, font/woff2",
			"css, 0, text/css", "torrent, 9, application/x-bittorrent" })
	void aFileHasItsOwnTypeInEveryProtocol(String extension, char item, String media) throws IOException {
		String name = "a." + extension;
		write(name, "content");
		GopherTester tester = inEveryProtocol(DirectoryResource.builder(this.root));
		assertThat(tester.get("/").menu().get(0).type().code()).isEqualTo(item);
		tester.send("/" + name + "\t!\r\n").containsText("+INFO: " + item + name).containsText(" " + media + ":");
		tester.gemini("/" + name).containsText("20 " + media + "\r\n");
		tester.send(Wire.http("GET", "/" + name, "")).containsText("Content-Type: " + media);
	}

}
