package io.goma.internal.execution;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.UnaryOperator;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Servers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.slf4j.MDC;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.security.authentication.TestingAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import reactor.core.publisher.Flux;

import static org.assertj.core.api.Assertions.assertThat;

class ThreadContextTests {

	private static final String CLEAN = "null null null";

	@RegisterExtension
	final Servers servers = new Servers();

	private static void bind(String user) {
		SecurityContextHolder.getContext().setAuthentication(new TestingAuthenticationToken(user, ""));
		LocaleContextHolder.setLocale(Locale.ITALIAN);
		MDC.put("user", user);
	}

	private static String bound() {
		Authentication user = SecurityContextHolder.getContext().getAuthentication();
		return ((user != null) ? user.getName() : null) + " " + LocaleContextHolder.getLocaleContext() + " "
				+ MDC.get("user");
	}

	/** Shows what it found on its thread, and leaves a login there wherever it can. */
	private static Content careless(GopherRequest request) {
		String found = bound();
		bind("ann");
		return Content.lines(Flux.just(found).doOnComplete(() -> bind("bob")));
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void nothingThatARequestBindsReachesTheNext(boolean onLoop) {
		GopherServer server = this.servers.start(
				DispatchTable.builder()
					.route(Route.of("/", (ResourceModule) ThreadContextTests::careless).withNonBlocking(onLoop)),
				(builder) -> builder.maxThreads(1));
		server.onExchange((exchange) -> bind("cat"));
		for (int i = 0; i < 10; i++) {
			GopherTester.connect(server).get("/").hasText(CLEAN);
		}
	}

	@Test
	void theLinksOfAMenuDoNotSeeEachOthersContexts() {
		List<String> found = new CopyOnWriteArrayList<>();
		GopherTester.connect(this.servers.start(DispatchTable.builder().route("/*", (request) -> {
			found.add(bound());
			bind("ann");
			return (again) -> Menu.builder().text("A", "/a").text("B", "/b").build();
		}), UnaryOperator.identity())).send("\t$\r\n");
		assertThat(found).containsExactly(CLEAN, CLEAN, CLEAN);
	}

	@Test
	void inProcessARequestSeesTheCallersContextsAndLeavesThemAlone() {
		String after = ThreadContexts.cleared(() -> {
			bind("dan");
			GopherTester.inProcess(DispatchTable.builder().module("/", ThreadContextTests::careless).build())
				.get("/")
				.hasText("dan it dan");
			return bound();
		});
		assertThat(after).isEqualTo("dan it dan");
	}

}
