package io.goma.internal.handler;

import java.io.ByteArrayInputStream;
import java.net.Socket;
import java.util.List;
import java.util.NoSuchElementException;
import java.util.Optional;
import java.util.concurrent.CancellationException;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CompletionStage;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Semaphore;
import java.util.concurrent.atomic.AtomicInteger;

import io.goma.Content;
import io.goma.GopherExceptionHandler;
import io.goma.GopherInterceptor;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import org.springframework.scheduling.annotation.Async;
import org.springframework.scheduling.annotation.EnableAsync;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

class FutureTests {

	@Test
	void aFutureSendsWhatAMonoWould() {
		Applications.test((tester) -> {
			tester.get("/text/here").hasText("here");
			tester.get("/text/null").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/text/refused").hasOutcome(Outcome.FORBIDDEN).containsText("Not for you");
			tester.get("/text/handled").hasOutcome(Outcome.GONE);
			tester.get("/text/cancelled").hasOutcome(Outcome.ERROR);
			tester.get("/stage").hasItem(ItemType.INFO, "staged");
			tester.get("/optional/true").hasText("here");
			tester.get("/optional/false").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/reply").hasOutcome(Outcome.REDIRECTED);
		}, Pages.class);
	}

	@Test
	void aWriteIsDoneWhenItsFutureIs() {
		Applications.test((tester) -> {
			tester.search("/write/here", "x").hasOutcome(Outcome.DONE).hasItem(ItemType.INFO, "Done");
			tester.search("/write/refused", "x").hasOutcome(Outcome.FORBIDDEN);
			tester.send(Wire.http("PUT", "/write/here", "x", "If-None-Match: *")).hasOutcome(Outcome.CREATED);
		}, Pages.class);
	}

	@Test
	void anAsyncMethodRunsThroughItsProxy() {
		Applications.test((tester) -> tester.get("/thread").containsText("SimpleAsyncTaskExecutor"), Asynchrony.class,
				Background.class);
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void itIsCancelledWhenTheClientLeavesEvenBeforeTheMethodReturns(boolean returned) {
		Applications.with(Pages.class).run((context) -> {
			Pages pages = context.getBean(Pages.class);
			GopherServer server = context.getBean(GopherServer.class);
			List<Outcome> outcomes = new CopyOnWriteArrayList<>();
			server.onExchange((exchange) -> outcomes.add(exchange.outcome()));
			pages.mayReturn.release(returned ? 1 : 0);
			try (Socket client = new Socket(server.address().getAddress(), server.port())) {
				client.getOutputStream().write("/never\r\n".getBytes(UTF_8));
				await().until(
						() -> returned ? pages.never.getNumberOfDependents() > 0 : pages.mayReturn.hasQueuedThreads());
				client.setSoLinger(true, 0);
			}
			await().until(() -> outcomes.equals(List.of(Outcome.ABANDONED)));
			pages.mayReturn.release();
			await().until(pages.never::isCancelled);
		});
	}

	@Test
	void itIsCancelledWhenItsTimeIsUp() {
		Applications.with(Pages.class).withPropertyValues("goma.server.response-timeout=1s").run((context) -> {
			context.getBean(Pages.class).mayReturn.release();
			Applications.tester(context).get("/never").hasOutcome(Outcome.TRY_LATER);
			await().until(context.getBean(Pages.class).never::isCancelled);
		});
	}

	@Test
	void aStreamThatItHasBroughtIsClosedOnceWhetherOrNotItIsSent() {
		Applications.with(Pages.class).withBean(GopherInterceptor.class, () -> (request, chain) -> {
			Reply reply = chain.proceed();
			return request.search().isPresent() ? Reply.of(Outcome.GONE) : reply;
		}).run((context) -> {
			GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
			tester.get("/stream").hasOutcome(Outcome.OK);
			tester.search("/stream", "replaced").hasOutcome(Outcome.GONE);
			assertThat(context.getBean(Pages.class).closed).hasValue(2);
		});
	}

	@Test
	void itIsCancelledWhenAnInterceptorSendsSomethingElse() {
		Applications.with(Pages.class)
			.withBean(GopherInterceptor.class,
					() -> (request, chain) -> Reply.of(Outcome.GONE, chain.proceed().message()))
			.run((context) -> {
				context.getBean(Pages.class).mayReturn.release();
				Applications.tester(context).get("/never").hasOutcome(Outcome.GONE);
				await().until(context.getBean(Pages.class).never::isCancelled);
			});
	}

	static class Pages {

		final CompletableFuture<String> never = new CompletableFuture<>();

		final Semaphore mayReturn = new Semaphore(0);

		final AtomicInteger closed = new AtomicInteger();

		@GopherResource("/stream")
		CompletableFuture<Content> stream() {
			return CompletableFuture.completedFuture(Content.stream(new ByteArrayInputStream(new byte[1]) {

				@Override
				public void close() {
					Pages.this.closed.incrementAndGet();
				}

			}));
		}

		@GopherResource("/never")
		CompletableFuture<String> never() throws InterruptedException {
			this.mayReturn.acquire();
			return this.never;
		}

		@GopherResource("/text/{kind}")
		CompletableFuture<String> text(String kind) {
			return CompletableFuture.supplyAsync(() -> switch (kind) {
				case "refused" -> throw new RefusalException(Outcome.FORBIDDEN, "Not for you");
				case "handled" -> throw new NoSuchElementException();
				case "cancelled" -> throw new CancellationException();
				case "null" -> null;
				default -> kind;
			});
		}

		@GopherResource("/stage")
		CompletionStage<Menu> stage() {
			return CompletableFuture.completedStage(Menu.builder().info("staged").build());
		}

		@GopherResource("/optional/{present}")
		CompletableFuture<Optional<String>> optional(boolean present) {
			return text("here").thenApply((text) -> Optional.of(text).filter((each) -> present));
		}

		@GopherResource("/reply")
		CompletableFuture<Reply> reply() {
			return CompletableFuture.completedFuture(Reply.redirect("/"));
		}

		@GopherResource(value = "/write/{kind}", method = Method.PUT)
		CompletableFuture<Void> write(String kind) {
			return CompletableFuture.allOf(text(kind));
		}

		@GopherExceptionHandler(NoSuchElementException.class)
		Reply gone() {
			return Reply.of(Outcome.GONE);
		}

	}

	@EnableAsync
	static class Asynchrony {

	}

	static class Background {

		@Async
		@GopherResource("/thread")
		CompletableFuture<String> thread() {
			return CompletableFuture.completedFuture(Thread.currentThread().getName());
		}

	}

}
