package io.goma;

import java.util.Set;

import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import reactor.core.publisher.Mono;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

class RefusalTests {

	@Test
	void aCallbackCanThrowARedirect() {
		GopherTester.inProcess(GopherServer.builder(DispatchTable.builder().module("/*", (request) -> {
			throw new RefusalException(Reply.moved("/new.txt"));
		}).build()).build()).get("/old").hasOutcome(Outcome.MOVED).hasItem(ItemType.TEXT, "Go to /new.txt");
	}

	private static GopherTester throwing(RuntimeException exception) {
		return GopherTester.inProcess(GopherServer.builder(DispatchTable.builder().module("/", new ResourceModule() {
			@Override
			public Set<Method> allowedMethods(GopherRequest request) {
				return Set.of(Method.GET, Method.POST);
			}

			@Override
			public Form form(GopherRequest request) {
				return Form.builder().line("name", "Name").password("word", "Word").build();
			}

			@Override
			public Content processForm(GopherRequest request) {
				throw exception;
			}

			@Override
			public Content produceContent(GopherRequest request) {
				return Content.deferred(Mono.error(exception));
			}
		}).build()).http(true).build());
	}

	@Test
	void aRefusalEndsTheRequestWithItsMessageEvenWrappedOrLate() {
		RefusalException closed = new RefusalException(Outcome.GONE, "Closed\tfor good");
		throwing(closed).get("/").hasOutcome(Outcome.GONE).hasItem(ItemType.ERROR, "Closed  for good");
		throwing(new IllegalStateException("private", closed)).submit("/", "a", "b").hasOutcome(Outcome.GONE);
		assertThatIllegalArgumentException().isThrownBy(() -> new RefusalException(Outcome.OK, ""));
	}

	@Test
	void invalidAnswersShowTheFormAgainWithoutThePassword() {
		InvalidAnswersException taken = new InvalidAnswersException("name", "is taken");
		taken.addSuppressed(new InvalidAnswersException("word", "Choose another."));
		assertThat(
				throwing(taken)
					.send(Wire.http("POST", "/", "name=ann&word=hunter2", "Accept: text/html",
							"Content-Type: application/x-www-form-urlencoded"))
					.hasOutcome(Outcome.INVALID_ANSWERS)
					.text())
			.contains("Name is taken", "Word: Choose another.", "name=\"name\" aria-invalid=\"true\" value=\"ann\"")
			.doesNotContain("hunter2");
		throwing(taken).get("/").hasItem(ItemType.ERROR, "name is taken");
	}

}
