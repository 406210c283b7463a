package io.goma.internal.handler;

import java.io.ByteArrayInputStream;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.atomic.AtomicInteger;

import io.goma.Content;
import io.goma.GopherExceptionHandler;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.SeeOther;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

import static org.assertj.core.api.Assertions.assertThat;

@OnEachWebServer
class SeeOtherTests {

	@ParameterizedTest
	@ValueSource(strings = { "/plain", "/optional", "/mono", "/future" })
	void aWriteSendsItsClientOnHoweverItReturns(String way) {
		Applications.with(Writes.class).withPropertyValues("goma.gemini.enabled=true").run((context) -> {
			GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
			tester.search(way + "/bare", "x")
				.hasOutcome(Outcome.DONE)
				.hasItem(ItemType.INFO, "Done")
				.hasItem(ItemType.MENU, "Go to /there");
			tester.search(way + "/text", "x").hasOutcome(Outcome.OK).hasItem(ItemType.INFO, "Saved");
			tester.search(way + "/none", "x").hasOutcome(Outcome.NOT_FOUND);
			for (String kind : new String[] { "/bare", "/text" }) {
				String prompt = tester.gemini(way + kind).text().substring("30 ".length()).strip();
				tester.gemini(prompt).containsText("10 ");
				tester.gemini(prompt + "?x").hasText("30 /there\r\n");
				for (String header : new String[] { "Accept: */*", "If-None-Match: *" }) {
					tester.send(Wire.http("PUT", way + kind, "x", header))
						.containsText("HTTP/1.1 303")
						.containsText("\r\nLocation: /there\r\n");
				}
			}
		});
	}

	@Test
	void aModuleThatRedirectsNeedsNoContent() {
		ResourceModule module = new ResourceModule() {

			@Override
			public Set<Method> allowedMethods(GopherRequest request) {
				return Set.of(Method.POST);
			}

			@Override
			public @Nullable Content processForm(GopherRequest request) {
				return null;
			}

			@Override
			public @Nullable String seeOther(GopherRequest request) {
				return request.search().filter("away"::equals).map((text) -> "/there").orElse(null);
			}

			@Override
			public Content produceContent(GopherRequest request) {
				return Content.text("read");
			}

		};
		GopherTester tester = GopherTester.inProcess(GopherServer
			.builder(DispatchTable.builder().route(Route.of("/", module).withMethod(Method.POST)).build())
			.http(true)
			.build());
		tester.send(Wire.http("POST", "/", "q=away", Applications.FORM))
			.containsText("HTTP/1.1 303")
			.containsText("Location: /there");
		tester.search("/", "stay").hasOutcome(Outcome.DONE);
	}

	@ParameterizedTest
	@ValueSource(strings = { "/plain", "/optional", "/mono", "/future" })
	void itsStreamIsClosedOnceWhetherOrNotItIsSent(String way) {
		Applications.with(Writes.class).run((context) -> {
			GopherTester tester = GopherTester.inProcess(context.getBean(GopherServer.class));
			assertThat(tester.search(way + "/stream", "x").bytes()).containsExactly(7);
			tester.send(Wire.http("PUT", way + "/stream", "x")).containsText("HTTP/1.1 303");
			tester.send(Wire.http("PUT", way + "/stream", "x", "If-None-Match: *")).containsText("HTTP/1.1 303");
			assertThat(context.getBean(Writes.class).closed).hasValue(3);
		});
	}

	@Test
	void aReadThatReturnsOneIsToldOfRedirects() {
		Applications.with(Read.class)
			.run((context) -> assertThat(context).getFailure()
				.hasStackTraceContaining("cannot be sent")
				.hasStackTraceContaining("Reply.redirect"));
	}

	static class Writes {

		final AtomicInteger closed = new AtomicInteger();

		@GopherResource(value = "/plain/{kind}", method = Method.PUT)
		@Nullable SeeOther plain(String kind) {
			return switch (kind) {
				case "bare" -> new SeeOther("/there");
				case "text" -> new SeeOther("/there", Content.text("Saved"));
				case "stream" -> new SeeOther("/there", Content.stream(new ByteArrayInputStream(new byte[] { 7 }) {

					@Override
					public void close() {
						Writes.this.closed.incrementAndGet();
					}

				}));
				default -> null;
			};
		}

		@GopherResource(value = "/optional/{kind}", method = Method.PUT)
		Optional<SeeOther> optional(String kind) {
			return Optional.ofNullable(plain(kind));
		}

		@GopherResource(value = "/mono/{kind}", method = Method.PUT)
		Mono<SeeOther> mono(String kind) {
			return Mono.fromSupplier(() -> plain(kind));
		}

		@GopherResource(value = "/future/{kind}", method = Method.PUT)
		CompletableFuture<Optional<SeeOther>> future(String kind) {
			return CompletableFuture.supplyAsync(() -> optional(kind));
		}

		@GopherExceptionHandler(Throwable.class)
		Reply anything() {
			return Reply.of(Outcome.TRY_LATER);
		}

	}

	static class Read {

		@GopherResource("/read")
		Mono<SeeOther> read() {
			return Mono.just(new SeeOther("/there"));
		}

	}

}
