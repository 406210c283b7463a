package io.goma.internal.security;

import java.util.Base64;
import java.util.List;
import java.util.concurrent.CompletableFuture;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;

import io.goma.Content;
import io.goma.GopherInterceptor;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.reactivestreams.Subscriber;
import reactor.core.publisher.Flux;
import reactor.core.publisher.FluxSink;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Operators;
import reactor.core.publisher.Sinks;

import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.annotation.Bean;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.security.authentication.UsernamePasswordAuthenticationToken;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import org.springframework.security.core.context.SecurityContextImpl;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.core.userdetails.UsernameNotFoundException;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.awaitility.Awaitility.await;

/** One request feeds what another is reading, in each of the usual ways. */
class SharedSinkTests {

	private static final String POSTER = "Authorization: Basic "
			+ Base64.getEncoder().encodeToString("ann:pw".getBytes(UTF_8));

	private final ApplicationContextRunner runner = Applications.with(Chat.class)
		.withBean(UserDetailsService.class,
				() -> new InMemoryUserDetailsManager(User.withUsername("ann").password("{noop}pw").build()));

	@ParameterizedTest
	@CsvSource({ "/sink, /post", "/shared, /post", "/listener, /post", "/next, /post", "/future, /post",
			"/sink, /chained", "/listener, /chained", "/future, /chained", "/sink, /module", "/sink, /bound",
			"/listener, /bound", "/publisher, /post", "/stage, /post", "/cached, /load" })
	void aReaderNeverSeesWhoPosted(String feed, String post) {
		this.runner.run((context) -> {
			Chat chat = context.getBean(Chat.class);
			try (Wire reader = Wire.to(context.getBean(GopherServer.class)).send(feed + "\r\n")) {
				await().until(chat::hasReader);
				Applications.tester(context)
					.send(Wire.http("GET", post, "", POSTER, "Accept-Language: is"))
					.containsText("posted by ann");
				assertThat(reader.readAll()).startsWith("read by").doesNotContain("ann", " in is");
			}
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "/done", "/next" })
	void norDoesAWriteThatWaits(String path) {
		this.runner.run((context) -> {
			Chat chat = context.getBean(Chat.class);
			try (Wire writer = Wire.to(context.getBean(GopherServer.class))
				.send(Wire.http("DELETE", path, "", path.equals("/next") ? "If-Match: *" : "Accept: */*"))) {
				await().until(chat::hasReader);
				Applications.tester(context).send(Wire.http("GET", "/post", "", POSTER)).containsText("posted by ann");
				assertThat(writer.readAll()).startsWith("HTTP/1.1 204");
				assertThat(chat.seen).singleElement().asString().startsWith("read by").doesNotContain("ann");
			}
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "/post", "/module" })
	void norDoesTheLastReaderAsItsReplyEnds(String post) {
		this.runner.run((context) -> {
			Chat chat = context.getBean(Chat.class);
			try (Wire reader = Wire.to(context.getBean(GopherServer.class)).send("/leaving\r\n")) {
				await().until(chat::hasReader);
				Applications.tester(context)
					.send(Wire.http("GET", post, "", POSTER, "Accept-Language: is"))
					.containsText("posted by ann");
				assertThat(reader.readAll()).startsWith("left");
				assertThat(chat.seen).singleElement().asString().startsWith("read by").doesNotContain("ann", " in is");
			}
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "/post", "/module", "/bound" })
	void norDoesACacheThatWasFilledWhileNobodyRead(String post) {
		this.runner.run((context) -> {
			Applications.tester(context)
				.send(Wire.http("GET", post, "", POSTER, "Accept-Language: is"))
				.containsText("posted by ann");
			assertThat(Applications.tester(context).get("/history").text()).startsWith("read by")
				.doesNotContain("ann", " in is");
		});
	}

	@Test
	void aWriteThatWaitsLendsItsLoginToNoOperator() {
		this.runner.run((context) -> {
			Chat chat = context.getBean(Chat.class);
			try (Wire writer = Wire.to(context.getBean(GopherServer.class))
				.send(Wire.http("DELETE", "/done", "", POSTER))) {
				await().until(chat::hasReader);
				Applications.tester(context).get("/post");
				assertThat(writer.readAll()).startsWith("HTTP/1.1 204");
				assertThat(chat.seen).singleElement().asString().startsWith("read by").doesNotContain("ann");
			}
		});
	}

	@Test
	void hidingALoginDoesNotCheckIt() {
		AtomicInteger checks = new AtomicInteger();
		Applications.with(Chat.class).withBean(UserDetailsService.class, () -> (name) -> {
			checks.incrementAndGet();
			throw new UsernameNotFoundException(name);
		})
			.run((context) -> Applications.tester(context)
				.send(Wire.http("GET", "/incurious", "", POSTER))
				.containsText("done"));
		assertThat(checks).hasValue(0);
	}

	@Test
	void aPublishersOwnWorkSeesTheLoginAndItsOperatorsDoNot() {
		this.runner.run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.send(Wire.http("GET", "/own/called", "", POSTER, "Accept-Language: is")).containsText("ann in is");
			assertThat(tester.send(Wire.http("GET", "/own/mapped", "", POSTER, "Accept-Language: is")).text())
				.contains("a by anonymousUser")
				.doesNotContain(" in is");
		});
	}

	static class Chat {

		private final Sinks.Many<String> sink = Sinks.many().multicast().directBestEffort();

		private final Flux<String> shared = this.sink.asFlux().share();

		private final List<FluxSink<String>> listeners = new CopyOnWriteArrayList<>();

		private final CompletableFuture<String> future = new CompletableFuture<>();

		private final List<String> seen = new CopyOnWriteArrayList<>();

		private final List<Subscriber<? super String>> subscribers = new CopyOnWriteArrayList<>();

		private final Sinks.Many<String> log = Sinks.many().multicast().directBestEffort();

		private final Flux<String> history = this.log.asFlux().map(Chat::who).replay().autoConnect(0);

		private final Mono<String> cache = this.sink.asFlux().next().cache();

		private static String who(String what) {
			Authentication user = SecurityContextHolder.getContext().getAuthentication();
			return what + " by " + ((user != null) ? user.getName() : "nobody") + " in "
					+ LocaleContextHolder.getLocale();
		}

		boolean hasReader() {
			return this.sink.currentSubscriberCount() + this.listeners.size() + this.subscribers.size()
					+ this.future.getNumberOfDependents() > 0;
		}

		@GopherResource("/sink")
		Flux<String> sink() {
			return this.sink.asFlux().flatMap((line) -> Mono.fromCallable(() -> who(line))).take(1);
		}

		@GopherResource("/shared")
		Flux<String> shared() {
			return this.shared.map(Chat::who).take(1);
		}

		@GopherResource("/listener")
		Flux<String> listener() {
			return Flux.<String>create(this.listeners::add).map(Chat::who).take(1);
		}

		/** Ends while its operator is still running on the poster's thread. */
		@GopherResource("/leaving")
		Mono<String> leaving() {
			Sinks.One<String> timeout = Sinks.one();
			return Mono.firstWithSignal(timeout.asMono(), this.sink.asFlux().doOnNext((line) -> {
				timeout.tryEmitValue("left");
				this.seen.add(who(line));
			}).next());
		}

		@GopherResource("/next")
		Mono<String> next() {
			return this.sink.asFlux().next().map(Chat::who).doOnNext(this.seen::add);
		}

		@GopherResource(value = "/next", method = Method.DELETE)
		void deleteNext() {
		}

		@GopherResource(value = "/done", method = Method.DELETE)
		Mono<Void> done() {
			return next().then();
		}

		@GopherResource("/future")
		Mono<String> future() {
			return Mono.fromFuture(this.future).map(Chat::who);
		}

		@GopherResource("/post")
		String post() {
			this.sink.tryEmitNext("read");
			this.listeners.forEach((listener) -> listener.next("read"));
			this.future.complete("read");
			this.subscribers.forEach((subscriber) -> subscriber.onNext("read"));
			this.log.tryEmitNext("read");
			return who("posted");
		}

		@GopherResource("/chained")
		Mono<String> chained() {
			return Mono.fromCallable(this::post);
		}

		@Bean
		@GopherResource("/module")
		ResourceModule module() {
			return (request) -> Content.text(post());
		}

		/** Binds a login of its own. */
		@Bean
		GopherInterceptor ownLogin() {
			return (request, chain) -> {
				if (request.selector().equals("/bound")) {
					SecurityContextHolder.setContext(new SecurityContextImpl(
							UsernamePasswordAuthenticationToken.authenticated("ann", null, List.of())));
				}
				return chain.proceed();
			};
		}

		@Bean
		@GopherResource("/bound")
		ResourceModule bound() {
			return (request) -> Content.text(post());
		}

		@GopherResource("/stage")
		CompletableFuture<String> stage() {
			return this.future.thenApply(Chat::who);
		}

		@GopherResource("/cached")
		Mono<String> cached() {
			return this.cache.map(Chat::who);
		}

		@GopherResource("/load")
		String load() {
			this.sink.tryEmitNext("read");
			return who("posted");
		}

		/** A source that is not Reactor's. */
		@GopherResource("/publisher")
		Flux<String> publisher() {
			return Flux.<String>from((subscriber) -> {
				subscriber.onSubscribe(Operators.emptySubscription());
				this.subscribers.add(subscriber);
			}).map(Chat::who).take(1);
		}

		@GopherResource("/incurious")
		Mono<String> incurious() {
			return Mono.fromFuture(CompletableFuture.completedFuture("done"));
		}

		@GopherResource("/history")
		Flux<String> history() {
			return this.history.take(1);
		}

		@GopherResource("/own/called")
		Mono<String> called() {
			return Mono.fromCallable(() -> who("a"));
		}

		@GopherResource("/own/mapped")
		Mono<String> mapped() {
			return Mono.just("a").hide().map(Chat::who);
		}

	}

}
