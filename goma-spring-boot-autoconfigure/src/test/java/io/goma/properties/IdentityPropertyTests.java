package io.goma.properties;

import java.io.IOException;
import java.time.Duration;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Queue;
import java.util.Set;
import java.util.TreeSet;
import java.util.concurrent.Callable;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.ConcurrentLinkedQueue;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.ExecutorService;
import java.util.concurrent.Executors;
import java.util.concurrent.Future;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.stream.IntStream;

import io.goma.Content;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.server.GopherServer;
import io.goma.testing.Dice;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.springframework.context.annotation.Bean;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.security.core.Authentication;
import org.springframework.security.core.context.SecurityContextHolder;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.publisher.Sinks;

import static org.assertj.core.api.Assertions.assertThat;

/** With several users at once, no code sees another's login, locale or receipt. */
class IdentityPropertyTests {

	private static final Map<String, String> LANGUAGES = Map.of("client", "is", "friend", "fi", "visitor", "hu",
			"nobody", "lt");

	/** The URLs of dialogs and receipts, which everyone tries. */
	private final List<Map.Entry<String, String>> overheard = new CopyOnWriteArrayList<>();

	private final AtomicInteger receipts = new AtomicInteger();

	@Test
	void nobodyIsTakenForAnother() throws Exception {
		Members.application(Room.class).withPropertyValues("goma.server.max-threads=4").run((context) -> {
			GopherServer server = context.getBean(GopherServer.class);
			ExecutorService visitors = Executors.newFixedThreadPool(8);
			try {
				for (Future<Object> visit : visitors.invokeAll(IntStream.range(0, 600)
					.<Callable<Object>>mapToObj((round) -> () -> visit(server, new Dice(round)))
					.toList())) {
					visit.get();
				}
			}
			finally {
				visitors.shutdownNow();
			}
			Room room = context.getBean(Room.class);
			assertThat(room.mistakes).isEmpty();
			assertThat(room.recognized).as("where a user was seen")
				.contains("plain", "module", "later", "post", "sign");
			assertThat(room.pushed).as("lines that one request fed to another").hasValueGreaterThan(20);
			assertThat(this.receipts).hasValueGreaterThan(20);
		});
	}

	private Object visit(GopherServer server, Dice dice) throws IOException {
		String name = dice.pick(List.copyOf(new TreeSet<>(LANGUAGES.keySet())));
		String certificate = name.equals("nobody") ? "" : name;
		String page = dice.pick("plain", "module", "later", "stream", "feed", "feed", "next", "post", "post", "post",
				"sign", "steal");
		if (page.equals("sign")) {
			sign(server, name, certificate);
		}
		else if (page.equals("steal") && !this.overheard.isEmpty()) {
			Map.Entry<String, String> other = dice.pick(List.copyOf(this.overheard));
			if (!other.getKey().equals(name)) {
				String url = other.getValue() + dice.pick("", "?stolen");
				// A prompt gives the thief's text back. A receipt asks for none.
				assertThat(Members.gemini(server, certificate, url)).isEqualTo(url.endsWith("t?stolen")
						? "52 This form has been sent already, or has expired (What you typed: stolen)\r\n"
						: "30 /sign/" + other.getKey() + "\r\n");
			}
		}
		else if (!page.equals("steal")) {
			String selector = "/" + page + "/" + name;
			String reply = switch (dice.below(3)) {
				case 0 -> Members.ask(server, "",
						Wire.http("GET", selector, "", certificate.isEmpty() ? "X: 1" : Members.basic(name),
								"Accept-Language: " + LANGUAGES.get(name)));
				case 1 -> Members.ask(server, certificate, selector + "\t+text/plain " + LANGUAGES.get(name) + "\r\n");
				default -> Members.gemini(server, certificate, selector);
			};
			assertThat(reply).contains("for " + name);
		}
		return name;
	}

	private void sign(GopherServer server, String name, String certificate) throws IOException {
		String reply = Members.gemini(server, certificate, "/sign/" + name);
		for (int step = 0; step < 5 && reply.startsWith("30 "); step++) {
			String url = reply.substring(3).strip();
			this.overheard.add(Map.entry(name, url));
			reply = Members.gemini(server, certificate, url);
			reply = reply.startsWith("10 ") ? Members.gemini(server, certificate, url + "?" + name) : reply;
		}
		// So many dialogs from one address may push this one out.
		if (reply.startsWith("20 ")) {
			assertThat(reply).contains("for " + name + ": " + name + " " + name);
			this.receipts.incrementAndGet();
		}
	}

	/** Each selector ends in the name of whoever sends it. */
	static class Room {

		final Queue<String> mistakes = new ConcurrentLinkedQueue<>();

		final Set<String> recognized = ConcurrentHashMap.newKeySet();

		final AtomicInteger pushed = new AtomicInteger();

		private final Sinks.Many<String> sink = Sinks.many().multicast().directBestEffort();

		private String look(String place, String name) {
			Authentication user = SecurityContextHolder.getContext().getAuthentication();
			String language = LocaleContextHolder.getLocale().getLanguage();
			boolean known = user != null && Members.NAMES.contains(user.getName());
			if ((known && !user.getName().equals(name)) || (LANGUAGES.containsValue(language)
					&& !language.equals(LANGUAGES.get(name)) && !language.equals(Locale.getDefault().getLanguage()))) {
				this.mistakes.add(place + " of " + name + " saw " + user + " in " + language);
			}
			if (known) {
				this.recognized.add(place);
			}
			return "for " + name;
		}

		private Flux<String> posts(String place, String name) {
			return this.sink.asFlux()
				.doOnNext((line) -> this.pushed.incrementAndGet())
				.map((line) -> look(place, name))
				.take(Duration.ofMillis(60))
				.concatWithValues("for " + name);
		}

		@GopherResource("/plain/{name}")
		String plain(String name) {
			return look("plain", name);
		}

		@Bean
		@GopherResource("/module/{name}")
		ResourceModule module() {
			return (request) -> Content.text(look("module", request.binding("name")));
		}

		@GopherResource("/later/{name}")
		Mono<String> later(String name) {
			return Mono.fromCallable(() -> look("later", name))
				.delayElement(Duration.ofMillis(2))
				.map((text) -> look("timer", name));
		}

		@GopherResource("/stream/{name}")
		Flux<String> stream(String name) {
			return Flux.range(0, 1500).map((line) -> look("stream", name));
		}

		@GopherResource("/feed/{name}")
		Flux<String> feed(String name) {
			return posts("feed", name);
		}

		@GopherResource("/next/{name}")
		Mono<String> next(String name) {
			return posts("next", name).next();
		}

		@GopherResource("/post/{name}")
		synchronized String post(String name) {
			this.sink.tryEmitNext(name);
			return look("post", name);
		}

		@GopherResource(value = "/sign/{name}", method = Method.POST)
		String sign(String name, Signature signature) {
			if (!signature.equals(new Signature(name, name))) {
				this.mistakes.add(name + " signed " + signature);
			}
			return look("sign", name) + ": " + signature.first() + " " + signature.second();
		}

	}

	record Signature(String first, String second) {
	}

}
