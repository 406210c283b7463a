package io.goma.internal.handler;

import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CyclicBarrier;
import java.util.concurrent.TimeUnit;
import java.util.function.UnaryOperator;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.ResourceModule;
import io.goma.SearchText;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Wire;
import org.aopalliance.intercept.MethodInterceptor;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import reactor.core.publisher.Flux;
import reactor.core.publisher.Mono;
import reactor.core.scheduler.Schedulers;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class HandlerMethodTests {

	@Test
	void bindingsAreDecodedAndConvertedAndOneThatDoesNotConvertIsNotFound() {
		Applications.test((tester) -> {
			tester.get("/r/TCP%2FIP/2026-12-20/7")
				.hasText("TCP/IP SUNDAY 7")
				.passedThrough("resourceExists", "produceContent");
			tester.get("/r/caf%C3%A9/2026-12-20/7").containsText("café");
			tester.get("/r/rest/a/b%20c/d/e").hasText("a/b c/d/e");
			for (String selector : List.of("/r/a/never/7", "/r/a/2026-12-20/x", "/r/a/2026-12-20/%20",
					"/r/a/2026-12-20/99999999999")) {
				tester.get(selector).hasOutcome(Outcome.NOT_FOUND);
			}
		}, Reads.class);
	}

	@Test
	void searchTextIsPromptedForUnlessItIsOptional() {
		Applications.test((tester) -> {
			tester.search("/r/find", "two words").hasText("two words");
			tester.get("/r/find").hasOutcome(Outcome.INPUT_NEEDED).hasItem(ItemType.SEARCH, "Type your search");
			tester.send("/r/find\t!\r\n").containsText("+INFO: 7find");
			tester.send(Wire.http("GET", "/r/find", "")).containsText("method=\"get\" action=\"/r/find\"");
			tester.get("/r/count").hasText("Optional.empty");
			tester.search("/r/count", "3").hasText("Optional[3]");
			tester.search("/r/count", "x").hasItem(ItemType.ERROR, "Bad request: the text must be a whole number");
		}, Reads.class);
	}

	@Test
	void everyKindOfReturnValueIsSent() {
		Applications.test((tester) -> {
			tester.get("/r").hasItem(ItemType.INFO, "home");
			assertThat(tester.get("/r/bytes").bytes()).containsExactly(1, 2);
			tester.get("/r/path").containsText("<artifactId>");
			tester.get("/r/lines").hasText("a\nb");
			for (String kind : List.of("optional", "mono", "nullable")) {
				tester.get("/r/" + kind + "/true").hasText("here");
				tester.get("/r/" + kind + "/false").hasOutcome(Outcome.NOT_FOUND);
			}
			tester.send("/r/about\t+text/plain De_DE\r\n").hasText("GOPHER_PLUS de_DE");
			tester.get("/r/quick").hasText("true");
		}, Reads.class);
	}

	@Test
	void aWriteThatIsAloneOnItsPatternStandsForItsMethod() {
		Applications.with(Writes.class).run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.get("/add").hasOutcome(Outcome.INPUT_NEEDED).hasItem(ItemType.SEARCH, "Note");
			tester.search("/add", "by search").hasOutcome(Outcome.DONE);
			tester.submit("/add", "by block").hasOutcome(Outcome.DONE);
			tester.send(Wire.http("POST", "/add", "q=by+box", Applications.FORM)).hasOutcome(Outcome.DONE);
			tester.search("/drop/1", "yes").hasItem(ItemType.INFO, "dropped by block");
			tester.search("/later", "x").hasOutcome(Outcome.DONE);
			assertThat(context.getBean(Writes.class).log).containsExactly("by search", "by box", "later");
		});
	}

	@Test
	void severalMethodsOnAPatternAreChosenByVerbOrBlockAndNeverBySearchText() {
		Applications.with(Writes.class).run((context) -> {
			GopherTester tester = Applications.tester(context);
			tester.search("/doc/a", "text").hasText("read a");
			tester.send("/doc/a\t+\t1\r\n+5\r\nblock").hasOutcome(Outcome.DONE);
			tester.send(Wire.http("PUT", "/doc/b", "body")).hasOutcome(Outcome.DONE);
			tester.send(Wire.http("DELETE", "/doc/c", "")).hasOutcome(Outcome.DONE);
			tester.send(Wire.http("POST", "/doc/d", "x")).containsText("Allow: GET, HEAD, PUT, DELETE, OPTIONS");
			tester.send("/raw\t+\t1\r\n+3\r\nabc").hasText("posted 3");
			assertThat(context.getBean(Writes.class).log).containsExactly("put a block", "put b body", "delete c");
		});
	}

	@Test
	void writesRunSideBySide() {
		Applications.with(Writes.class).run((context) -> {
			try (Wire first = Wire.to(context.getBean(GopherServer.class)).send("/meet\tx\r\n")) {
				Applications.tester(context).search("/meet", "x").hasOutcome(Outcome.DONE);
				assertThat(first.readAll()).contains("Done");
			}
		});
	}

	private static ApplicationContextRunner proxied(Class<?> type, boolean subclass) {
		return Applications.with(type).withBean(BeanPostProcessor.class, () -> new BeanPostProcessor() {
			@Override
			public Object postProcessAfterInitialization(Object bean, String name) {
				ProxyFactory proxy = new ProxyFactory(bean);
				proxy.setProxyTargetClass(subclass);
				proxy.addAdvice((MethodInterceptor) (call) -> call.getMethod().getName().equals("apply")
						? "advised " + call.proceed() : call.proceed());
				return type.isInstance(bean) ? proxy.getProxy() : bean;
			}
		});
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void aMethodIsCalledThroughItsBeansProxy(boolean subclass) {
		proxied(Echo.class, subclass)
			.run((context) -> Applications.tester(context).get("/echo/a").hasText("advised a"));
	}

	@Test
	void aMethodThatItsProxyCannotReachStopsStartUp() {
		proxied(Sealed.class, true)
			.run((context) -> assertThat(context).getFailure().hasMessageContainingAll("Sealed#page", "nor final"));
		proxied(Sealed.class, false).run((context) -> assertThat(context).getFailure()
			.hasMessageContainingAll("Sealed#page", "proxy-target-class"));
	}

	static Stream<Arguments> mistakes() {
		return Stream
			.of(arguments(Misnamed.class, "Misnamed#page has a parameter 'nmae' that matches nothing", "[name]"),
					arguments(FormOnRead.class, "FormOnRead#page has a parameter 'form'", "such as POST"),
					arguments(Unconvertible.class, "Unconvertible#page needs 'id' as java.lang.Runnable",
							"Converter<String, Runnable>"),
					arguments(Unsendable.class, "Unsendable#page returns java.util.List<java.lang.String>",
							"Return Content"),
					arguments(SilentRead.class, "SilentRead#page returns void", "Only a write"),
					arguments(Clash.class,
							"Clash#two and io.goma.internal.handler.HandlerMethodTests$Clash#one both answer GET",
							"another pattern"),
					arguments(ClashWithModule.class, "ClashWithModule#page", "match the same selectors"));
	}

	@ParameterizedTest
	@MethodSource("mistakes")
	void whatCannotWorkStopsStartUpNamingTheMethodAndTheCure(Class<?> bean, String problem, String cure) {
		Applications.with(bean)
			.run((context) -> assertThat(context).getFailure().hasMessageContainingAll(problem, cure));
	}

	@Test
	void aClassWithoutParameterNamesStopsStartUp(@TempDir Path directory) throws Exception {
		Path source = Files.writeString(directory.resolve("Bare.java"),
				"public class Bare { @io.goma.GopherResource(\"/{id}\") public String page(String id) { return id; } }");
		assertThat(
				javax.tools.ToolProvider.getSystemJavaCompiler().run(null, null, null, "-proc:none", source.toString()))
			.isZero();
		try (URLClassLoader loader = new URLClassLoader(new URL[] { directory.toUri().toURL() })) {
			Applications.with()
				.withBean(loader.loadClass("Bare"))
				.run((context) -> assertThat(context).getFailure()
					.hasMessageContainingAll("Bare#page was compiled without parameter names", "-parameters"));
		}
	}

	@GopherResource("/r")
	static class Reads {

		@GopherResource
		Menu home() {
			return Menu.builder().info("home").build();
		}

		@GopherResource("/{name}/{day}/{number}")
		String bound(int number, String name, LocalDate day) {
			return name + " " + day.getDayOfWeek() + " " + number;
		}

		@GopherResource("rest/{*path}")
		String rest(String path) {
			return path;
		}

		@GopherResource("/find")
		String find(@SearchText String text) {
			return text;
		}

		@GopherResource("/count")
		String count(@SearchText Optional<Integer> count) {
			return count.toString();
		}

		@GopherResource("/bytes")
		byte[] bytes() {
			return new byte[] { 1, 2 };
		}

		@GopherResource("/path")
		Path path() {
			return Path.of("pom.xml");
		}

		@GopherResource("/lines")
		Flux<String> lines() {
			return Flux.just("a", "b");
		}

		@GopherResource("/optional/{present}")
		Optional<Content> optional(boolean present) {
			return Optional.ofNullable(nullable(present)).map(Content::text);
		}

		@GopherResource("/mono/{present}")
		Mono<String> mono(boolean present) {
			return Mono.justOrEmpty(nullable(present));
		}

		@GopherResource("/nullable/{present}")
		String nullable(boolean present) {
			return present ? "here" : null;
		}

		@GopherResource("/about")
		String about(GopherRequest request, Locale locale) {
			return request.protocol() + " " + locale;
		}

		@GopherResource(value = "/quick", nonBlocking = true)
		String quick() {
			return String.valueOf(Schedulers.isInNonBlockingThread());
		}

	}

	static class Writes {

		final List<String> log = new CopyOnWriteArrayList<>();

		private final CyclicBarrier both = new CyclicBarrier(2);

		@GopherResource(value = "/add", method = Method.POST)
		void add(@SearchText String note) {
			this.log.add(note);
		}

		@GopherResource(value = "/drop/{index}", method = Method.DELETE)
		String drop(int index) {
			return "dropped " + this.log.remove(index);
		}

		@GopherResource(value = "/later", method = Method.PUT)
		Mono<Void> later() {
			return Mono.fromRunnable(() -> this.log.add("later"));
		}

		@GopherResource(value = "/meet", method = Method.POST)
		void meet() throws Exception {
			this.both.await(10, TimeUnit.SECONDS);
		}

		@GopherResource("/doc/{name}")
		String read(String name) {
			return "read " + name;
		}

		@GopherResource(value = "/doc/{key}", method = Method.PUT)
		void put(String key, byte[] body) {
			this.log.add("put " + key + " " + new String(body, UTF_8));
		}

		@GopherResource(value = "/doc/{name}", method = Method.DELETE)
		void delete(String name) {
			this.log.add("delete " + name);
		}

		@GopherResource("/raw")
		@GopherResource(value = "/raw", method = Method.POST)
		String raw(byte[] body) {
			return "posted " + body.length;
		}

	}

	static class Echo implements UnaryOperator<String> {

		@Override
		@GopherResource("/echo/{text}")
		public String apply(String text) {
			return text;
		}

	}

	static class Sealed implements Runnable {

		@GopherResource("/")
		final String page() {
			return "";
		}

		@Override
		public void run() {
		}

	}

	static class Misnamed {

		@GopherResource("/{name}")
		String page(String nmae) {
			return nmae;
		}

	}

	record Note(String text) {
	}

	static class FormOnRead {

		@GopherResource("/")
		String page(Note form) {
			return form.text();
		}

	}

	static class Unconvertible {

		@GopherResource("/{id}")
		String page(Runnable id) {
			return "";
		}

	}

	static class Unsendable {

		@GopherResource("/")
		List<String> page() {
			return List.of();
		}

	}

	static class SilentRead {

		@GopherResource("/")
		void page() {
		}

	}

	static class Clash {

		@GopherResource("/{a}")
		String one() {
			return "";
		}

		@GopherResource("/{b}")
		String two() {
			return "";
		}

	}

	@GopherResource("/a")
	static class ClashWithModule implements ResourceModule {

		@GopherResource(value = "/a", method = Method.POST)
		void page() {
		}

		@Override
		public Content produceContent(GopherRequest request) {
			return Content.text("");
		}

	}

}
