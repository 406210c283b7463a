package io.goma.internal.handler;

import java.util.Map;
import java.util.Optional;
import java.util.function.Consumer;

import io.goma.Content;
import io.goma.GopherExceptionHandler;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.SearchText;
import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Mono;

import static org.assertj.core.api.Assertions.assertThat;

@OnEachWebServer
class ReplyTests {

	private static void test(Consumer<GopherTester> test, Class<?>... more) {
		Applications.with(Pages.class, Moved.class)
			.withUserConfiguration(more)
			.withPropertyValues("goma.gemini.enabled=true")
			.run((context) -> test.accept(GopherTester.inProcess(context.getBean(GopherServer.class))));
	}

	private static GopherResponse http(GopherTester tester, String path) {
		return tester.send(Wire.http("GET", path, ""));
	}

	@Test
	void aRedirectKeepsItsTargetWhenItIsRewordedAndIsNoFailureWhenThrown() {
		ResourceModule thrown = (request) -> {
			throw new RefusalException(Reply.moved("/new.txt"));
		};
		GopherTester
			.inProcess(GopherServer.builder(DispatchTable.builder().module("/", thrown).build())
				.failureResolver((error, result) -> Reply.of(Outcome.FORBIDDEN))
				.build())
			.get("/")
			.hasItem(ItemType.TEXT, "Go to /new.txt");
		GopherTester
			.inProcess(GopherServer.builder(DispatchTable.builder().module("/", new Moved()).build())
				.interceptor((request, chain) -> Reply.of(chain.proceed().outcome(), "Gone over"))
				.build())
			.get("/")
			.containsText("Gone over")
			.hasItem(ItemType.TEXT, "Go to /new.txt");
	}

	@ParameterizedTest
	@CsvSource({ "/now/redirect, 302, 30", "/now/moved, 301, 31", "/later/redirect, 302, 30", "/later/moved, 301, 31" })
	void aMoveIsSaidAsEachProtocolSaysIt(String selector, int http, int gemini) {
		test((tester) -> {
			http(tester, selector).containsText("HTTP/1.1 " + http).containsText("\r\nLocation: /new.txt\r\n");
			tester.gemini(selector).hasText(gemini + " /new.txt\r\n");
			assertThat(tester.get(selector)
				.hasOutcome((http == 301) ? Outcome.MOVED : Outcome.REDIRECTED)
				.hasItem(ItemType.TEXT, "Go to /new.txt")
				.bytes()).isEqualTo(tester.get("/module").bytes());
			assertThat(tester.send(selector + "\t+\r\n").bytes()).isEqualTo(tester.send("/module\t+\r\n").bytes());
		});
	}

	@ParameterizedTest
	@ValueSource(strings = { "now", "later" })
	void contentAndRefusalsAreSentAndNoExceptionHandlerSeesThem(String when) {
		test((tester) -> {
			tester.get("/" + when + "/content").hasOutcome(Outcome.OK).hasText("here");
			tester.get("/" + when + "/gone").hasOutcome(Outcome.GONE).hasItem(ItemType.ERROR, "It left");
			http(tester, "/" + when + "/conflict").containsText("HTTP/1.1 409");
			tester.get("/" + when + "/nothing").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/" + when + "/thrown").hasOutcome(Outcome.NOT_FOUND);
			tester.send(Wire.http("GET", "/" + when + "/gone", "", "If-None-Match: *")).hasOutcome(Outcome.GONE);
		});
	}

	@Test
	void anInterceptorSeesTheReplyAndMayRedirectToo() {
		test((tester) -> {
			tester.gemini("/now/redirect").hasText("31 /new.txt/true\r\n");
			tester.get("/now/redirect").passedThrough("produceContent", "finishRequest");
		}, Lasting.class);
	}

	@Test
	void textThatLooksLikeTheNameOfAViewIsText() {
		test((tester) -> http(tester, "/text").containsText("HTTP/1.1 200").containsText("\r\n\r\nredirect:/new.txt"));
	}

	@Test
	void aRedirectFromAWriteDoesNotHaveItRepeated() {
		test((tester) -> tester.send(Wire.http("DELETE", "/now/redirect", "")).containsText("HTTP/1.1 303"));
	}

	@Test
	void aWriteThatMustCreateAsksTheReadWhetherAnythingIsThere() {
		test((tester) -> Map.of("gone", 201, "moved", 201, "done", 201, "content", 412, "forbidden", 403)
			.forEach((kind, status) -> tester.send(Wire.http("PUT", "/now/" + kind, "x", "If-None-Match: *"))
				.containsText("HTTP/1.1 " + status)));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', value = { "/a%0D%0ASet-Cookie:%20x%09y | /a%0D%0ASet-Cookie:%20x%09y",
			"//other.example/ | /%2Fother.example/", "/%5Cother.example | /%5Cother.example", "/%E2%80%A8 | /%E2%80%A8",
			"URL:https://other.example/%0D%0AX:%20y | https://other.example/%0D%0AX:%20y" })
	void aTargetReachesAHeaderOnlyAsText(String target, String sent) {
		test((tester) -> {
			http(tester, "/to?q=" + target).containsText("\r\nLocation: " + sent + "\r\n");
			tester.gemini("/to?" + target).hasText("30 " + sent + "\r\n");
			assertThat(tester.get("/to?" + target).menu()).hasSize(2);
		});
	}

	@Test
	void anAddressThatIsNotSafeToLinkToIsNeverSent() {
		test((tester) -> {
			assertThat(http(tester, "/to?q=URL:javascript:x").text()).doesNotContain("Location");
			tester.gemini("/to?URL:javascript:x").hasText("50 Resource has moved\r\n");
		});
	}

	static class Lasting implements GopherInterceptor {

		@Override
		public Reply intercept(GopherRequest request, Chain chain) throws Exception {
			Reply reply = chain.proceed();
			return Reply.moved(reply.location().orElseThrow() + "/" + (reply.outcome() == Outcome.REDIRECTED));
		}

	}

	@GopherResource("/module")
	static class Moved implements ResourceModule {

		@Override
		public boolean resourceExists(GopherRequest request) {
			return false;
		}

		@Override
		public String movedTo(GopherRequest request) {
			return "/new.txt";
		}

		@Override
		public Content produceContent(GopherRequest request) {
			throw new IllegalStateException();
		}

	}

	static class Pages {

		@GopherResource("/now/{kind}")
		@GopherResource(value = "/now/{kind}", method = Method.DELETE)
		Reply now(String kind) {
			return switch (kind) {
				case "redirect" -> Reply.redirect("/new.txt");
				case "moved" -> Reply.moved("/new.txt");
				case "content" -> Reply.of(Content.text("here"));
				case "gone" -> Reply.of(Outcome.GONE, "It left");
				case "done" -> Reply.of(Outcome.DONE);
				case "forbidden" -> Reply.of(Outcome.FORBIDDEN);
				case "conflict" -> Reply.conflict("Taken");
				case "thrown" -> Optional.<Reply>empty().orElseThrow(ResourceNotFoundException::new);
				default -> null;
			};
		}

		@GopherResource(value = "/now/{kind}", method = Method.PUT)
		void put() {
		}

		@GopherResource("/later/{kind}")
		Mono<Reply> later(String kind) {
			return Mono.fromSupplier(() -> now(kind));
		}

		@GopherResource("/text")
		String text() {
			return "redirect:/new.txt";
		}

		@GopherResource("/to")
		Reply to(@SearchText String target) {
			return Reply.redirect(target);
		}

		@GopherExceptionHandler(Throwable.class)
		Reply anything() {
			return Reply.of(Outcome.TRY_LATER);
		}

	}

}
