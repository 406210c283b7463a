package io.goma.internal.protocol.http;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.test.Testers;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;

@OnEachWebServer
class RangeTests {

	private static final String DIGITS = "0123456789";

	@RegisterExtension
	final Servers servers = new Servers();

	@TempDir
	Path root;

	private GopherServer server;

	@BeforeEach
	void serve() throws IOException {
		Files.setLastModifiedTime(Files.writeString(this.root.resolve("small.bin"), DIGITS), FileTime.fromMillis(0));
		Files.writeString(this.root.resolve("large.bin"), DIGITS.repeat(300_000));
		this.server = this.servers.start(DispatchTable.builder().route("/*", new DirectoryResource(this.root)),
				(builder) -> builder.http(true));
	}

	private String get(String path, String... headers) throws IOException {
		return Wire.ask(this.server, Wire.http("GET", path, "", headers));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|',
			value = { "bytes=2-4|206|2-4|234", "bytes=7-|206|7-9|789", "bytes=-2|206|8-9|89",
					"bytes=-99|206|0-9|0123456789", "bytes=8-99|206|8-9|89", "bytes=10-|416|*|''", "bytes=-0|416|*|''",
					"bytes=4-2|200||0123456789", "bytes=0-1,3-4|200||0123456789", "bytes=-|200||0123456789",
					"lines=1-2|200||0123456789", "bytes=99999999999999999999-|200||0123456789" })
	void oneRangeIsCutAndAnythingElseGetsTheWhole(String range, int status, String sent, String body)
			throws IOException {
		String reply = get("/small.bin", "Range: " + range);
		assertThat(reply).startsWith("HTTP/1.1 " + status)
			.contains("Accept-Ranges: bytes", "Content-Length: " + body.length() + "\r\n")
			.endsWith("\r\n\r\n" + body);
		assertThat(reply.lines().filter((line) -> line.startsWith("Content-Range"))).containsExactlyElementsOf(
				Stream.ofNullable(sent).map((each) -> "Content-Range: bytes " + each + "/10").toList());
	}

	@Test
	void aLargeFileIsCutWithAndWithoutZeroCopy() throws IOException {
		String request = Wire.http("GET", "/large.bin", "", "Range: bytes=1000003-2999996");
		for (GopherTester tester : List.of(Testers.connect(this.server), GopherTester.inProcess(this.server))) {
			assertThat(tester.send(request).text().split("\r\n\r\n", 2)[1]
				.equals(DIGITS.repeat(300_000).substring(1_000_003, 2_999_997))).isTrue();
		}
	}

	@Test
	void aRangeOfAnotherVersionGetsTheWhole() throws IOException {
		Map.of("\"0-a\"", 206, "Thu, 01 Jan 1970 00:00:00 GMT", 206, "\"old\"", 200, "W/\"0-a\"", 200,
				"Fri, 02 Jan 1970 00:00:00 GMT", 200)
			.forEach((version, status) -> Testers.connect(this.server)
				.send(Wire.http("GET", "/small.bin", "", "Range: bytes=1-", "If-Range: " + version))
				.containsText("HTTP/1.1 " + status));
		assertThat(get("/", "Range: bytes=1-")).startsWith("HTTP/1.1 200").doesNotContain("Accept-Ranges");
	}

	@Test
	void headerLinesMayEndInLineFeeds() throws IOException {
		assertThat(Wire.ask(this.server, "GET /small.bin HTTP/1.1\nHost: h\nRange: bytes=9-\n\n"))
			.startsWith("HTTP/1.1 206")
			.endsWith("\n9");
	}

}
