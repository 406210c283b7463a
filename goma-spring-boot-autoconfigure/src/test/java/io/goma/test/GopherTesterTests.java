package io.goma.test;

import java.io.IOException;
import java.util.List;
import java.util.function.UnaryOperator;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

import io.goma.Content;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.testing.Servers;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.tuple;

class GopherTesterTests {

	@RegisterExtension
	final Servers servers = new Servers();

	private final DispatchTable.Builder table = DispatchTable.builder()
		.module("/", (request) -> Menu.builder().info(".dot").text("Doc", "/doc").build())
		.module("/doc", (request) -> Content.text(".a\n" + request.search().orElse("b")))
		.module("/endless", (request) -> Content.stream(Flux.generate((sink) -> sink.next(new byte[1 << 20]))))
		.module("/broken", (request) -> Content.lines(Flux.error(new IOException("disk"))))
		.module("/bad", (request) -> {
			throw new IllegalStateException("bug");
		});

	private GopherTester tester(boolean socket) {
		return socket ? GopherTester.connect(this.servers.start(this.table, UnaryOperator.identity()))
				: GopherTester.inProcess(this.table.build());
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void assertionsThatHoldPass(boolean socket) {
		GopherTester tester = tester(socket);
		tester.get("/").hasOutcome(Outcome.OK).hasItem(ItemType.TEXT, "Doc").passedThrough("init", "produceContent");
		tester.search("/doc", "c").hasText(".a\nc").containsText("a");
		assertThat(tester.get("/").menu()).extracting(MenuItem::label, MenuItem::selector)
			.containsExactly(tuple(".dot", ""), tuple("Doc", "/doc"));
		tester.submit("/doc", "x").hasOutcome(Outcome.NOT_ALLOWED);
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void assertionsThatDoNotHoldFail(boolean socket) {
		GopherResponse doc = tester(socket).get("/doc");
		assertThat(List.<Runnable>of(() -> doc.hasOutcome(Outcome.GONE), () -> doc.hasText("a"),
				() -> doc.containsText("z"), doc::menu, () -> doc.passedThrough("movedTo"),
				() -> doc.passedThrough("produceContent", "init"),
				() -> tester(socket).get("/").hasItem(ItemType.MENU, "Doc"), () -> tester(socket).get("/endless")))
			.allSatisfy((assertion) -> assertThatExceptionOfType(AssertionError.class).isThrownBy(assertion::run));
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void anExceptionFailsTheTestUnlessItWasExpected(boolean socket) {
		GopherTester tester = tester(socket);
		assertThatExceptionOfType(AssertionError.class).isThrownBy(() -> tester.get("/bad").menu())
			.havingCause()
			.withMessage("bug");
		assertThatExceptionOfType(AssertionError.class).isThrownBy(() -> tester.get("/broken").text())
			.havingRootCause()
			.withMessage("disk");
		tester.get("/bad").hasOutcome(Outcome.ERROR).containsText("Internal error");
	}

	@Test
	void withOnlyAHostAndPortContentCanBeSeenButOutcomesCannot() {
		GopherResponse response = GopherTester
			.connect("127.0.0.1", this.servers.start(this.table, UnaryOperator.identity()).port())
			.get("/doc")
			.hasText(".a\nb");
		assertThatIllegalStateException().isThrownBy(() -> response.hasOutcome(Outcome.OK))
			.withMessageContaining("connect(server)");
	}

}
