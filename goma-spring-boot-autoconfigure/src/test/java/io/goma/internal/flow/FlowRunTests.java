package io.goma.internal.flow;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.concurrent.locks.LockSupport;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.Outcome;
import io.goma.Reply;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.ExtendWith;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.boot.test.system.CapturedOutput;
import org.springframework.boot.test.system.OutputCaptureExtension;

import static org.assertj.core.api.Assertions.assertThat;

@ExtendWith(OutputCaptureExtension.class)
class FlowRunTests {

	@RegisterExtension
	final Servers servers = new Servers();

	@Test
	void ofManyPutsWithOneEtagExactlyOneSucceedsEvenAcrossListeners() throws Exception {
		AtomicInteger version = new AtomicInteger();
		ResourceFactory counter = (request) -> new Described(Set.of()) {

			private final int read = version.get();

			@Override
			public String generateEtag(GopherRequest request) {
				return "v" + this.read;
			}

			@Override
			public void acceptContent(GopherRequest request) {
				LockSupport.parkNanos(50_000_000);
				version.incrementAndGet();
			}

		};
		List<GopherServer> listeners = Stream.of("/a", "/b")
			.map((pattern) -> this.servers.start(
					DispatchTable.builder().route(Route.of("/*", counter).withNonBlocking(true)),
					(server) -> server.http(true)))
			.toList();
		List<Wire> clients = new ArrayList<>();
		for (int i = 0; i < 40; i++) {
			clients.add(Wire.to(listeners.get(i % 2)).send(Wire.http("PUT", "/alias" + i, "x", "If-Match: \"v0\"")));
		}
		List<String> statuses = new ArrayList<>();
		for (Wire client : clients) {
			try (client) {
				statuses.add(client.readAll().substring(9, 12));
			}
		}
		assertThat(statuses).containsOnlyOnce("204").containsOnly("204", "412");
		assertThat(version).hasValue(1);
	}

	@Test
	void interceptorsWrapInOrderAndSeeRequestsWithNoRoute() {
		GopherTester tester = GopherTester.inProcess(GopherServer.builder(DispatchTable.builder().build())
			.interceptor(appending("outer"))
			.interceptor(appending("inner"))
			.build());
		tester.get("/none").hasItem(ItemType.ERROR, "Resource not found inner outer");
	}

	private static GopherInterceptor appending(String word) {
		return (request, chain) -> {
			Reply reply = chain.proceed();
			return Reply.of(reply.outcome(), reply.message() + " " + word);
		};
	}

	@Test
	void anInterceptorCanRefuseBeforeTheResourceIsAsked() {
		Described resource = new Described(Set.of());
		GopherTester
			.connect(this.servers.start(resource,
					(server) -> server.interceptor((request, chain) -> Reply.of(Outcome.FORBIDDEN, "Closed"))))
			.get("/")
			.hasItem(ItemType.ERROR, "Closed");
		assertThat(resource.asked).isEmpty();
	}

	@Test
	void anInterceptorCannotRunTheResourceTwice() {
		Described resource = new Described(Set.of());
		GopherTester.connect(this.servers.start(resource, (server) -> server.interceptor((request, chain) -> {
			chain.proceed();
			return chain.proceed();
		}))).get("/").hasOutcome(Outcome.ERROR);
		assertThat(resource.asked).containsOnlyOnce("produceContent");
	}

	@Test
	void theClientGetsAnIdAndTheLogGetsTheException(CapturedOutput output) throws IOException {
		GopherServer server = this.servers.start((request) -> {
			if (request.selector().equals("/fine")) {
				return Content.text("fine");
			}
			throw new StackOverflowError("secret");
		});
		String reply = Wire.ask(server, "/bad\r\n");
		assertThat(reply).matches("3Internal error, logged as \\p{XDigit}{8}\t\tinvalid\t1\r\n.\r\n");
		assertThat(output).contains("Request " + reply.substring(27, 35) + " failed: GET \"/bad\"",
				"StackOverflowError: secret");
		assertThat(Wire.ask(server, "/fine\r\n")).startsWith("fine");
	}

	@Test
	void aClientCannotForgeALineOfTheLog(CapturedOutput output) throws IOException {
		GopherServer server = this.servers.start((request) -> {
			Exception wrapped = new IllegalStateException("wrapped", new IllegalArgumentException(request.selector()));
			wrapped.addSuppressed(new IOException(request.selector()));
			throw wrapped;
		}, (builder) -> builder.http(true));
		Wire.ask(server, Wire.http("GET", "/a%0AFORGED%1B", ""));
		assertThat(output).contains("IllegalArgumentException: /a\\x0aFORGED\\x1b")
			.doesNotContain("\nFORGED", "FORGED\033");
	}

	@Test
	void anErrorRendererShapesRefusalsInEveryProtocol() throws IOException {
		GopherServer server = this.servers.start(ResourceModule.missing(), (builder) -> builder.http(true)
			.errorRenderer(
					(refusal) -> Menu.builder().error("Oh dear: " + refusal.outcome()).menu("Home", "/").build()));
		for (String request : List.of("/\r\n", "/\t+\r\n", Wire.http("GET", "/", ""))) {
			assertThat(Wire.ask(server, request)).contains("Oh dear: NOT_FOUND");
		}
		assertThat(Wire.ask(server, "/\r\n")).contains("1Home\t/\t");
	}

	@Test
	void anErrorRendererThatThrowsFallsBackToThePlainOne() throws IOException {
		assertThat(
				Wire.ask(this.servers.start(ResourceModule.missing(), (builder) -> builder.errorRenderer((refusal) -> {
					throw new IllegalStateException();
				})), "/\r\n"))
			.startsWith("3Internal error");
	}

	@Test
	void aWriteToSomethingMissingIsNotFound() throws IOException {
		assertThat(Wire.ask(this.servers.start(ResourceModule.missing(), (builder) -> builder.http(true)),
				Wire.http("DELETE", "/", "")))
			.startsWith("HTTP/1.1 404");
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void anInterceptorSeesANotFoundExceptionAndMayWrapIt(boolean wraps) {
		List<Exception> seen = new CopyOnWriteArrayList<>();
		GopherTester.connect(this.servers.start((request) -> {
			throw new ResourceNotFoundException("gone");
		}, (builder) -> builder.interceptor((request, chain) -> {
			try {
				return chain.proceed();
			}
			catch (Exception ex) {
				seen.add(ex);
				throw wraps ? new IllegalStateException(ex) : ex;
			}
		}))).get("/").hasOutcome(Outcome.NOT_FOUND);
		assertThat(seen).singleElement().isInstanceOf(ResourceNotFoundException.class);
	}

	@Test
	void aRequestKnowsTheAdvertisedAddress() {
		GopherTester.connect(this.servers.start(
				(request) -> Content
					.text(request.serverAddress().getHostString() + " " + request.serverAddress().getPort()),
				(builder) -> builder.advertisedHost("hole").advertisedPort(70)))
			.get("/")
			.hasText("hole 70");
	}

}
