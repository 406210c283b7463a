package io.goma;

import java.net.URLDecoder;
import java.time.LocalDate;
import java.util.List;

import io.goma.testing.Applications;
import io.goma.testing.Wire;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class SelectorsTests {

	@Test
	void valuesBecomeAsciiPieces() {
		assertThat(Selectors.expand("/b/{name}/{day}/{method}", "TCP/IP café", LocalDate.of(2026, 1, 2), Method.PUT))
			.isEqualTo("/b/TCP~~2FIP%20caf%C3%A9/2026-01-02/PUT");
		assertThat(Selectors.expand("/f/{*path}", "a b/../c/")).isEqualTo("/f/a%20b/~~2E./c~~2F");
		assertThatIllegalArgumentException().isThrownBy(() -> Selectors.expand("/{a}"))
			.withMessageContaining("takes 1 values");
		assertThatIllegalArgumentException().isThrownBy(() -> Selectors.expand("/{a}", ""))
			.withMessageContaining("{a}");
	}

	@Property(seed = "4266", tries = 5)
	void aHandlerMethodGetsBackWhatWasPutIn(@ForAll("names") List<String> names) {
		Applications.test((tester) -> names.forEach((name) -> {
			String selector = Selectors.expand("/{one}/{*rest}", name, name);
			assertThat(selector).matches("[!-~]+");
			for (String sent : List.of(selector, URLDecoder.decode(selector, UTF_8))) {
				assertThat(tester.get(sent).bytes()).isEqualTo((name + "|" + name).getBytes(UTF_8));
			}
		}), Echo.class);
	}

	@Provide
	Arbitrary<List<String>> names() {
		return Arbitraries
			.of("/", ".", "%", "%41", "?", "#", " ", "\t", "\n", "+", "é", "中", "😀", "a", "URL:", "%09", "~", "2F",
					"\\")
			.list()
			.ofMinSize(1)
			.ofMaxSize(5)
			.map((parts) -> String.join("", parts))
			.list()
			.ofSize(100);
	}

	@Test
	void aBrowserMaySendAnEncodedSlashAsItIs() {
		Applications.test(
				(tester) -> tester.send(Wire.http("GET", "/named/TCP%2fIP?q=x", "")).containsText("\r\n\r\nTCP/IP"),
				Named.class);
	}

	static class Echo {

		@GopherResource("/{one}/{*rest}")
		byte[] echo(String one, String rest) {
			return (one + "|" + rest).getBytes(UTF_8);
		}

	}

	static class Named {

		@GopherResource("/named/{name}")
		String echo(String name) {
			return name;
		}

	}

}
