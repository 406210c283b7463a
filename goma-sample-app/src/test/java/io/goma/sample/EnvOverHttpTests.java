package io.goma.sample;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.SpringBootTest;

import io.goma.test.LocalGopherPort;

import static org.assertj.core.api.Assertions.assertThat;

/** The article's requests, sent by curl. */
@SpringBootTest(properties = "goma.server.port=0")
class EnvOverHttpTests {

	private static final String JSON = "Content-Type: application/json";

	@LocalGopherPort
	int port;

	private String curl(String path, String... options) throws Exception {
		return Programs
			.curl(Stream
				.concat(Stream.of("-w", " %{http_code}", "http://127.0.0.1:" + this.port + path), Stream.of(options))
				.toArray(String[]::new))
			.strip();
	}

	private String write(String method, String path, String... options) throws Exception {
		return curl(path, Stream.concat(Stream.of("-u", "webmachine:rules", "-X", method), Stream.of(options))
			.toArray(String[]::new));
	}

	@Test
	void aVariableIsCreatedChangedAndDeleted() throws Exception {
		assertThat(write("PUT", "/_env/MY_VAR", "-H", JSON, "-d", "\"a=b\"")).endsWith("201");
		assertThat(curl("/_env/MY_VAR")).isEqualTo("\"a=b\" 200");
		assertThat(write("PUT", "/_env/MY_VAR", "-H", "Content-Type: text/plain", "-H", "Transfer-Encoding: chunked",
				"-H", "Expect: 100-continue", "-d", "c=d"))
			.isEqualTo("204");
		assertThat(curl("/_env/MY_VAR", "-H", "Accept: text/plain")).isEqualTo("c=d 200");
		assertThat(write("DELETE", "/_env/MY_VAR")).isEqualTo("204");
		assertThat(curl("/_env/MY_VAR")).endsWith("404");
		assertThat(write("DELETE", "/_env/MY_VAR")).endsWith("404");
	}

	@Test
	void manyAreSetAtOnceAndAnEmptyValueDeletes() throws Exception {
		assertThat(write("PUT", "/_env", "-H", JSON, "-d", "{\"ONE\":\"1\",\"TWO\":\"2\"}")).isEqualTo("204");
		assertThat(write("PUT", "/_env", "-H", "Content-Type: text/plain", "-d", "ONE=\nTHREE=3=3")).isEqualTo("204");
		assertThat(curl("/_env")).contains("\"TWO\":\"2\"", "\"THREE\":\"3=3\"").doesNotContain("ONE");
	}

	@Test
	void etagsGive304And412() throws Exception {
		write("PUT", "/_env/TAGGED", "-H", JSON, "-d", "\"1\"");
		String etag = curl("/_env/TAGGED", "-I").replaceFirst("(?s).*ETag: (\\S+).*", "$1");
		assertThat(curl("/_env/TAGGED", "-H", "If-None-Match: " + etag)).isEqualTo("304");
		assertThat(write("PUT", "/_env/TAGGED", "-H", JSON, "-H", "If-Match: " + etag, "-d", "\"2\"")).isEqualTo("204");
		assertThat(write("PUT", "/_env/TAGGED", "-H", JSON, "-H", "If-Match: " + etag, "-d", "\"3\"")).endsWith("412");
	}

	@Test
	void refusalsChangeNothing() throws Exception {
		String before = curl("/_env");
		assertThat(curl("/_env/GREETING", "-i", "-X", "DELETE")).contains("WWW-Authenticate: Basic").endsWith("401");
		assertThat(curl("/_env/GREETING", "-u", "webmachine:drools", "-X", "PUT", "-H", JSON, "-d", "\"x\""))
			.endsWith("401");
		assertThat(write("DELETE", "/_env", "-i")).contains("Allow: GET, HEAD, PUT, OPTIONS").endsWith("405");
		assertThat(write("POST", "/_env/GREETING", "-d", "a=b")).endsWith("405");
		assertThat(curl("/_env", "-H", "Accept: image/png")).endsWith("406");
		assertThat(write("PUT", "/_env/GREETING", "-H", "Content-Type: image/png", "-d", "x")).endsWith("415");
		for (String body : List.of("{", "", "[]", "{\"A\":\"1\",\"B\":2}", "{\"A\":\"1\",\"a b\":\"2\"}",
				"{\"A\":\"1\"} x", "{\"A\":\"" + "x".repeat(1001) + "\"}")) {
			assertThat(write("PUT", "/_env", "-H", JSON, "-d", body)).as(body).endsWith("400");
		}
		assertThat(write("PUT", "/_env", "-H", JSON, "-d",
				IntStream.range(0, 101)
					.mapToObj((i) -> "\"V" + i + "\":\"x\"")
					.collect(Collectors.joining(",", "{", "}"))))
			.endsWith("403");
		assertThat(curl("/_env/GREETING/delete?q=webmachine+rules", "-u", "webmachine:rules")).contains("<form");
		assertThat(curl("/_env")).isEqualTo(before);
	}

}
