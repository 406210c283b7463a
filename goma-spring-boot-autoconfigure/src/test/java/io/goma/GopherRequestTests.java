package io.goma;

import java.util.List;
import java.util.Map;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class GopherRequestTests {

	@Test
	void aBindingThatIsNotOfItsTypeIsNotFound() {
		GopherRequest request = GopherRequest.builder("/")
			.bindings(Map.of("id", "42", "word", "x", "empty", ""))
			.build();
		assertThat(request.binding("id", Long.class)).isEqualTo(42);
		assertThatExceptionOfType(ResourceNotFoundException.class)
			.isThrownBy(() -> request.binding("word", Long.class));
		assertThatExceptionOfType(ResourceNotFoundException.class)
			.isThrownBy(() -> request.binding("empty", Long.class));
		assertThatIllegalArgumentException().isThrownBy(() -> request.binding("typo", Long.class))
			.withMessageContaining("No binding named 'typo'");
	}

	@Test
	void aRequestCannotBeChangedAfterItIsBuilt() {
		byte[] body = { 1 };
		GopherRequest.Builder builder = GopherRequest.builder("/").body(body, null);
		GopherRequest request = builder.build();
		body[0] = 2;
		request.body()[0] = 3;
		builder.method(Method.PUT);
		assertThat(request.body()).containsExactly(1);
		assertThat(request.method()).isEqualTo(Method.GET);
	}

	@Test
	void secretsStayOutOfStrings() {
		Credentials credentials = Credentials.of("ann", "secret");
		assertThat(GopherRequest.builder("/a\nb").search("secret").credentials(credentials).build())
			.hasToString("GET /a b");
		assertThat(credentials.toString()).doesNotContain("ann", "secret");
	}

	@Test
	void credentialsMatchOnlyWhenBothPartsDo() {
		Credentials credentials = Credentials.of("ann", "secret");
		assertThat(List.of(credentials.matches("ann", "secret"), credentials.matches("ann", "secre"),
				credentials.matches("bob", "secret"), credentials.matches("ann", "")))
			.containsExactly(true, false, false, false);
	}

}
