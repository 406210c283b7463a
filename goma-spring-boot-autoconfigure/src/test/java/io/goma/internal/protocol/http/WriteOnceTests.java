package io.goma.internal.protocol.http;

import java.io.IOException;
import java.time.Duration;
import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.TimeUnit;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherExceptionHandler;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.SeeOther;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Browser;
import io.goma.testing.HttpPort;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import org.assertj.core.api.ThrowingConsumer;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

import org.springframework.context.annotation.Bean;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** One filled-in form is one write. */
@OnEachWebServer
class WriteOnceTests {

	private static void run(ThrowingConsumer<Game> test) {
		Applications.with(Game.class).run((context) -> {
			Game game = context.getBean(Game.class);
			game.server = context.getBean(GopherServer.class);
			game.tester = Applications.tester(context);
			test.accept(game);
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "/page", "/done", "/away", "/later", "/file" })
	void aReloadGetsTheFirstReplyAndAnotherFormWritesAgain(String path) {
		run((game) -> {
			GopherResponse form = game.tester.html(path);
			String north = Browser.filledIn(form, Map.of("way", "north"));
			String first = game.tester.send(north).text();
			String again = game.tester.send(north).text();
			assertThat(game.moves).containsExactly("north");
			assertThat(again).startsWith(first.substring(0, "HTTP/1.1 200".length())).contains(switch (path) {
				case "/done" -> "Done: Done";
				case "/away" -> "Location: /there\r\n";
				case "/file" -> "sent already";
				default -> "You go north";
			});
			game.tester.send(Browser.filledIn(form, Map.of("way", "south")));
			game.tester.send(north);
			game.tester.send(Browser.filledIn(game.tester.html(path), Map.of("way", "north")));
			assertThat(game.moves).containsExactly("north", "south", "north", "north");
		});
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void aSecondClickWaitsForTheFirstWhoseClientHasLeft(boolean firstFails) {
		run((game) -> {
			String request = Browser.filledIn(game.tester.html("/slow"), Map.of("way", "north"));
			game.failures.set(firstFails ? 1 : 0);
			try (Wire first = Wire.toHttp(game.server); Wire second = Wire.toHttp(game.server)) {
				first.send(request);
				await().until(() -> game.entered.get() == 1);
				first.reset();
				second.send(request);
				await().until(() -> HttpPort.IS_MVC ? exchangesOnThreads() == 2
						: game.server.bytesReceived() >= 2L * request.length());
				game.gate.countDown();
				assertThat(second.readAll()).contains("You go north");
			}
			assertThat(game.moves).containsExactly("north");
			assertThat(game.entered).hasValue(firstFails ? 2 : 1);
		});
	}

	/** Each request that Tomcat has passed on keeps a thread. */
	private static long exchangesOnThreads() {
		return Thread.getAllStackTraces()
			.values()
			.stream()
			.filter((stack) -> Stream.of(stack).anyMatch((frame) -> frame.getMethodName().equals("takeTurn")))
			.count();
	}

	@Test
	void manyAtOnceAreOneWriteAndLeaveNothingHeld() {
		run((game) -> {
			String request = Browser.filledIn(game.tester.html("/later"), Map.of("way", "north"));
			List<Wire> clients = new ArrayList<>();
			for (int i = 0; i < 12; i++) {
				clients.add(Wire.toHttp(game.server).send(request));
			}
			for (Wire client : clients) {
				try (client) {
					assertThat(client.readAll()).contains("You go north");
				}
			}
			assertThat(game.moves).containsExactly("north");
			await().until(() -> game.server.openConnections() == 0);
		});
	}

	@Test
	void aMonoOutlivesTheFirstClicksConnection() {
		run((game) -> {
			String request = Browser.filledIn(game.tester.html("/mono"), Map.of("way", "north"));
			try (Wire first = Wire.toHttp(game.server)) {
				first.send(request);
				await().until(() -> game.entered.get() == 1);
				first.reset();
			}
			game.tester.send(request).containsText("You go north");
			assertThat(game.moves).containsExactly("north");
		});
	}

	@Test
	void aPageInPlaceOfAFailedWriteIsNoReceipt() {
		run((game) -> {
			String request = Browser.filledIn(game.tester.html("/fragile"), Map.of("way", "north"));
			game.failures.set(1);
			game.tester.send(request).containsText("The database is down");
			game.tester.send(request).containsText("You go north");
			assertThat(game.moves).containsExactly("north");
		});
	}

	@Test
	void aScriptsPlainPostWritesEachTime() {
		run((game) -> {
			game.tester.send(Wire.http("POST", "/page", "way=north", Applications.FORM)).containsText("You go north");
			game.tester.send(Wire.http("POST", "/page", "way=north", Applications.FORM));
			assertThat(game.moves).hasSize(2);
		});
	}

	@Test
	void aKeptPageGetsANewTokenForItsBoxEachTimeAndIsNeverCached() {
		run((game) -> {
			GopherResponse page = game.tester.html("/box").containsText("Cache-Control: private, no-cache");
			assertThat(page.text()).doesNotContain("ETag");
			String request = Browser.filledIn(page, Map.of("q", "north"));
			game.tester.send(request);
			game.tester.send(request);
			game.tester.send(Browser.filledIn(game.tester.html("/box"), Map.of("q", "north")));
			assertThat(game.moves).containsExactly("north", "north");
		});
	}

	@Test
	void theOldestOfTooManyIsForgottenAndNoLaterOne() {
		Applications.with(Game.class).run((context) -> {
			GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
			IntFunction<String> form = (i) -> Wire.http("POST", "/away", "way=north&_once=bounded" + i,
					Applications.FORM);
			IntStream.rangeClosed(0, 20_000).mapToObj(form).forEach(tester::send);
			List<String> moves = context.getBean(Game.class).moves;
			moves.clear();
			tester.send(form.apply(20_000));
			tester.send(form.apply(1_000));
			assertThat(moves).isEmpty();
			tester.send(form.apply(0));
			assertThat(moves).hasSize(1);
		});
	}

	record Move(String way) {
	}

	static class Game {

		private static final Menu BOX = Menu.builder().search("Go", "/page").build();

		final List<String> moves = Collections.synchronizedList(new ArrayList<>());

		final CountDownLatch gate = new CountDownLatch(1);

		final AtomicInteger entered = new AtomicInteger();

		final AtomicInteger failures = new AtomicInteger();

		GopherServer server;

		GopherTester tester;

		@GopherResource(value = "/page", method = Method.POST)
		Menu page(Move move) {
			this.moves.add(move.way());
			return Menu.builder().paragraph("You go " + move.way()).build();
		}

		@GopherResource(value = "/done", method = Method.POST)
		void done(Move move) {
			page(move);
		}

		@GopherResource(value = "/away", method = Method.POST)
		SeeOther away(Move move) {
			return new SeeOther("/there", page(move));
		}

		@GopherResource(value = "/later", method = Method.POST)
		CompletableFuture<Menu> later(Move move) {
			return CompletableFuture.supplyAsync(() -> page(move),
					CompletableFuture.delayedExecutor(50, TimeUnit.MILLISECONDS));
		}

		@GopherResource(value = "/mono", method = Method.POST)
		Mono<Menu> mono(Move move) {
			this.entered.incrementAndGet();
			return Mono.delay(Duration.ofMillis(400)).map((tick) -> page(move));
		}

		@GopherResource(value = "/fragile", method = Method.POST)
		CompletableFuture<Menu> fragile(Move move) {
			return (this.failures.getAndDecrement() > 0) ? CompletableFuture.failedFuture(new IOException())
					: later(move);
		}

		@GopherExceptionHandler
		Menu down(IOException ex) {
			return Menu.builder().paragraph("The database is down").build();
		}

		@GopherResource(value = "/file", method = Method.POST)
		byte[] file(Move move) {
			return page(move).toString().getBytes(UTF_8);
		}

		@GopherResource(value = "/slow", method = Method.POST)
		Menu slow(Move move) throws InterruptedException {
			this.entered.incrementAndGet();
			this.gate.await();
			if (this.failures.getAndDecrement() > 0) {
				throw new RefusalException(Reply.of(Outcome.TRY_LATER));
			}
			return page(move);
		}

		@Bean
		@GopherResource("/box")
		ResourceModule box() {
			return new ResourceModule() {

				@Override
				public String generateEtag(GopherRequest request) {
					return "same";
				}

				@Override
				public Content produceContent(GopherRequest request) {
					return BOX;
				}

			};
		}

	}

}
