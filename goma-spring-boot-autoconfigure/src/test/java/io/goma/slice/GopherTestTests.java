package io.goma.slice;

import java.util.Map;
import java.util.NoSuchElementException;

import io.goma.Method;
import io.goma.Outcome;
import io.goma.server.GopherServer;
import io.goma.test.GopherTest;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.context.annotation.Import;
import org.springframework.security.test.context.support.WithMockUser;
import org.springframework.test.context.bean.override.mockito.MockitoBean;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.mockito.BDDMockito.given;

@GopherTest(SliceBeans.Notes.class)
@Import(SliceBeans.Security.class)
class GopherTestTests {

	@Autowired
	GopherTester tester;

	@MockitoBean
	SliceBeans.Store store;

	@Test
	void theSliceHasItsResourceConvertersAndHandlersAndNoPort(@Autowired GopherServer server) {
		given(this.store.find("key a")).willReturn("found").willThrow(new NoSuchElementException());
		this.tester.get("/notes/a").hasText("found");
		this.tester.get("/notes/a").hasOutcome(Outcome.GONE);
		this.tester.get("/other").hasOutcome(Outcome.NOT_FOUND);
		assertThat(server.isRunning()).isFalse();
	}

	@Test
	@WithMockUser(username = "ann", roles = "WRITER")
	void aMockUserSubmitsAFormFromAMap() {
		this.tester.submit("/notes/new", Map.of("title", "Hi", "text", "one\n.\n", "pinned", true))
			.hasText("ann Note[title=Hi, text=one\n.\n, pinned=true, method=GET]");
		this.tester.submit("/notes/new", Map.of("method", Method.PUT)).hasOutcome(Outcome.INVALID_ANSWERS);
		this.tester.submit("/none", Map.of()).hasOutcome(Outcome.NOT_FOUND);
		assertThatIllegalArgumentException().isThrownBy(() -> this.tester.submit("/notes/new", Map.of("titel", "")))
			.withMessageContaining("title");
	}

	@Test
	@WithMockUser
	void aMockUserWithoutTheRoleIsForbidden() {
		this.tester.submit("/notes/new", Map.of("title", "Hi")).hasOutcome(Outcome.FORBIDDEN);
	}

	@Test
	void aStrangerIsUnauthorized() {
		this.tester.submit("/notes/new", Map.of("title", "Hi")).hasOutcome(Outcome.UNAUTHORIZED);
	}

}
