package io.goma.internal.flow;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.Method;
import io.goma.Outcome;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.test.Testers;
import io.goma.testing.HttpPort;
import io.goma.testing.OnEachWebServer;
import io.goma.testing.Servers;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import static io.goma.testing.Wire.http;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

/**
 * Takes every edge of the flowchart, in each protocol that can say what the edge needs.
 */
@OnEachWebServer
class FlowchartTests {

	private static final String FORM = "Content-Type: application/x-www-form-urlencoded";

	private static final String TEXT = "Content-Type: text/plain";

	private static final String TO_AUTHORIZED = "requestParses routeMatches init serviceAvailable allowedMethods malformedRequest isAuthorized";

	private static final String TO_EXISTS = TO_AUTHORIZED
			+ " forbidden isOptions contentTypesProvided languagesProvided resourceExists";

	private static final String TO_READ = TO_EXISTS + " needsInput preconditionsHold isRead";

	private static final String TO_DELETE = TO_READ + " contentTypesAccepted answersValid isConflict isDelete";

	@RegisterExtension
	final Servers servers = new Servers();

	static List<Case> cases() {
		return List.of(
				new Case("", Outcome.BAD_REQUEST, "requestParses", "/r\t+\t1\r\nnonsense\r\n",
						plusError(1, "Bad request: a data block"), "GET /r HTTP/1.1\r\n\r\n", "HTTP/1.1 400"),
				read("/none", "", Outcome.NOT_FOUND, "requestParses routeMatches", "Resource not found", 1, 404),
				read("/r", "down", Outcome.TRY_LATER, "requestParses routeMatches init serviceAvailable",
						"Busy, try later", 2, 503),
				write("/put", "readOnly", Outcome.NOT_ALLOWED,
						"requestParses routeMatches init serviceAvailable allowedMethods", "Method not allowed", 405),
				read("/r", "malformed", Outcome.BAD_REQUEST, TO_AUTHORIZED.replace(" isAuthorized", ""), "Bad request",
						1, 400),
				read("/r", "locked", Outcome.UNAUTHORIZED, TO_AUTHORIZED + " offersLogin", "Unauthorized", 1, 401),
				new Case("locked login", Outcome.INPUT_NEEDED, TO_AUTHORIZED + " offersLogin", "/delete\r\n",
						"7User\t/delete~~", "/delete\t!\r\n", "+ASK:\r\n Ask: User\r\n AskP: Password\r\n",
						http("GET", "/delete", ""), "<input type=\"password\""),
				read("/r", "forbidden", Outcome.FORBIDDEN, TO_AUTHORIZED + " forbidden", "Forbidden", 1, 403),
				new Case("readOnly", Outcome.DONE, TO_AUTHORIZED + " forbidden isOptions", http("OPTIONS", "/r", ""),
						"HTTP/1.1 204 No Content\r\nAllow: GET, HEAD, OPTIONS\r\n"),
				new Case("", Outcome.NO_SUCH_VIEW, TO_AUTHORIZED + " forbidden isOptions contentTypesProvided",
						"/r\t+image/gif\r\n", plusError(1, "No such view"), http("GET", "/r", "", "Accept: image/gif"),
						"HTTP/1.1 406"),
				new Case("bilingual", Outcome.NO_SUCH_VIEW, TO_EXISTS.replace(" resourceExists", ""),
						"/r\t+text/plain Fr_FR\r\n", plusError(1, "No such language"),
						http("GET", "/r", "", "Accept-Language: fr"), "HTTP/1.1 406"),
				new Case("absent away", Outcome.MOVED_TEMPORARILY, TO_EXISTS + " movedTo movedTemporarilyTo", "/r\r\n",
						"1Go to /away\t/away", "/r\t+\r\n", plusError(3, "1Go to /away"), http("GET", "/r", ""),
						"307 Temporary Redirect\r\nLocation: /away\r\n"),
				write("/put", "conflict", Outcome.CONFLICT, TO_DELETE.replace(" isDelete", ""), "Conflict", 409),
				new Case("seeOther", Outcome.DONE, TO_DELETE + " deleteResource seeOther hasReply", "/delete\tyes\r\n",
						"1Go to /list\t/list", "/delete\tyes\t+\r\n", "1Go to /list\t/list", http("DELETE", "/r", ""),
						"303 See Other\r\nLocation: /list\r\n"),
				new Case("absent moved", Outcome.MOVED, TO_EXISTS + " movedTo", "/r\r\n",
						"3Resource has moved\t\tinvalid\t1\r\n0Go to /new place.txt\t/new place.txt\thole\t70\r\n",
						"/r\t+\r\n", plusError(3, "0Go to /new place.txt\t/new place.txt\thole\t70\t+\r\n.\r\n"),
						http("GET", "/r", ""), "301 Moved Permanently\r\nLocation: /new%20place.txt\r\n"),
				read("/r", "absent gone", Outcome.GONE, TO_EXISTS + " movedTo movedTemporarilyTo previouslyExisted",
						"Resource is gone", 1, 410),
				read("/r", "absent", Outcome.NOT_FOUND,
						TO_EXISTS + " movedTo movedTemporarilyTo previouslyExisted canCreate", "Resource not found", 1,
						404),
				new Case("", Outcome.INPUT_NEEDED, TO_EXISTS + " needsInput", "/delete\r\n",
						"7Type anything to delete\t/delete", "/delete\t+\r\n", "7Type anything to delete\t/delete",
						http("GET", "/delete?q=yes", ""), "method=\"post\" action=\"/delete\""),
				new Case("", Outcome.PRECONDITION_FAILED, TO_EXISTS + " needsInput preconditionsHold",
						http("PUT", "/r", "x", "If-Match: \"v0\""), "HTTP/1.1 412"),
				new Case("", Outcome.NOT_MODIFIED, TO_READ + " expires unchanged",
						http("GET", "/r", "", "If-None-Match: \"v1\""),
						"HTTP/1.1 304 Not Modified\r\nETag: \"v1\"\r\n"),
				new Case("", Outcome.OK, TO_READ + " expires unchanged produceContent", "/r\r\n", "content\r\n.\r\n",
						"/r\t+\r\n", "+7\r\ncontent", http("GET", "/r", ""), "\r\n\r\ncontent"),
				write("/put", "jsonOnly", Outcome.UNSUPPORTED_TYPE, TO_READ + " contentTypesAccepted",
						"Unsupported content type", 415),
				new Case("form", Outcome.INVALID_ANSWERS, TO_READ + " contentTypesAccepted answersValid",
						"/post\tlong\r\n", "3Word must be at most 3", "/r\t+\t1\r\n+-1\r\nlong\r\n.\r\n",
						plusError(1, "The form was not accepted\r\nWord must be"),
						http("POST", "/r", "word=long", FORM), "HTTP/1.1 400"),
				new Case("", Outcome.DONE, TO_DELETE + " deleteResource seeOther isNew hasReply", "/delete\tyes\r\n",
						"iDone\t", "/delete\tyes\t+\r\n", "+-1\r\niDone\t", http("DELETE", "/r", ""), "HTTP/1.1 204"),
				new Case("", Outcome.DONE, TO_DELETE + " isPut acceptContent seeOther isNew hasReply", "/put\tx\r\n",
						"iDone\t", "/r\t+\t1\r\n+1\r\nx", "+-1\r\niDone\t", http("PUT", "/r", "x"), "HTTP/1.1 204"),
				new Case("absent", Outcome.CREATED,
						TO_DELETE.replace("resourceExists",
								"resourceExists movedTo movedTemporarilyTo previouslyExisted canCreate")
								+ " isPut acceptContent seeOther isNew",
						"/put\tx\r\n", "iCreated\t", "/r\t+text/plain\t1\r\n+1\r\nx", "+8\r\nCreated",
						http("PUT", "/r", "x"), "HTTP/1.1 201"),
				new Case("form", Outcome.OK, TO_DELETE + " isPut processForm seeOther isNew hasReply", "/post\tabc\r\n",
						"igot abc\t", "/r\t+\t1\r\n+-1\r\nabc\r\n.\r\n", "+7\r\ngot abc",
						http("POST", "/r", "word=abc", FORM), "\r\n\r\ngot abc"));
	}

	private static Case read(String selector, String traits, Outcome outcome, String path, String message, int code,
			int status) {
		return new Case(traits, outcome, path, selector + "\r\n", "3" + message, selector + "\t+\r\n",
				plusError(code, message), http("GET", selector, ""), "HTTP/1.1 " + status);
	}

	private static Case write(String selector, String traits, Outcome outcome, String path, String message,
			int status) {
		return new Case(traits, outcome, path, selector + "\tx\r\n", "3" + message, "/r\t+text/plain\t1\r\n+1\r\nx",
				plusError(1, message), http("PUT", "/r", "x", TEXT), "HTTP/1.1 " + status);
	}

	private static String plusError(int code, String message) {
		return "--1\r\n" + code + " <gopher@localhost>\r\n" + message;
	}

	private GopherTester serve(Described resource) {
		DispatchTable.Builder table = DispatchTable.builder().route("/r", resource);
		Stream.of(Method.PUT, Method.POST, Method.DELETE)
			.forEach((method) -> table
				.route(Route.of(method.name().toLowerCase(Locale.ROOT), resource).withMethod(method)));
		return Testers.connect(
				this.servers.start(table, (server) -> server.http(true).advertisedHost("hole").advertisedPort(70)));
	}

	@ParameterizedTest
	@MethodSource("cases")
	void eachProtocolTakesThePathAndSaysTheOutcome(Case each) {
		Described resource = new Described(Set.of(each.traits.split(" ", -1)));
		GopherTester tester = serve(resource);
		for (int i = 0; i < each.requestsAndReplies.size(); i += 2) {
			resource.asked.clear();
			String reply = each.requestsAndReplies.get(i + 1);
			if (HttpPort.IS_MVC && each.requestsAndReplies.get(i).contains(" HTTP/1.")) {
				// Tomcat answers what has no route, and sends no reason after a status.
				assumeTrue(each.path.contains("init"));
				reply = reply.replaceFirst("([0-9]{3} )[A-Z][A-Za-z ]+\r", "$1\r");
			}
			GopherResponse response = tester.send(each.requestsAndReplies.get(i)).hasOutcome(each.outcome);
			assertThat(String.join(" ", response.exchange().path()))
				.isEqualTo(each.path + (each.path.contains("init") ? " finishRequest" : ""));
			assertThat(new String(response.bytes(), UTF_8)).contains(reply);
			assertThat(resource.asked).doesNotHaveDuplicates();
		}
	}

	@Test
	void theCasesCoverEveryEdge() {
		Set<String> covered = new HashSet<>();
		for (Case each : cases()) {
			List<String> nodes = List.of((each.path + " " + each.outcome).split(" ", -1));
			IntStream.range(1, nodes.size()).forEach((i) -> covered.add(nodes.get(i - 1) + " to " + nodes.get(i)));
		}
		assertThat(covered).containsExactlyInAnyOrderElementsOf(Flowchart.NODES.stream()
			.flatMap((node) -> (node.isDecision() ? Stream.of(true, false) : Stream.of(true))
				.map((answer) -> node + " to " + node.next(answer)))
			.toList());
	}

	@ParameterizedTest
	@ValueSource(strings = { "serviceAvailable", "isAuthorized", "resourceExists", "produceContent" })
	void anExceptionEndsTheWalkThereAndFinishStillRuns(String callback) {
		GopherTester tester = serve(new Described(Set.of("throws:" + callback)));
		assertThat(tester.get("/r").hasOutcome(Outcome.ERROR).exchange().path()).endsWith(callback, "finishRequest");
	}

	@Test
	void aFailureInFinishDoesNotUndoTheReplyToAWrite() {
		serve(new Described(Set.of("throws:finishRequest"))).search("/put", "x").hasOutcome(Outcome.DONE);
	}

	/** Run with {@code -Dgoma.update-docs=true} to draw the diagram again. */
	@Test
	void theDiagramInTheDocsIsCurrent() throws IOException {
		StringBuilder diagram = new StringBuilder("```mermaid\nflowchart TD\n");
		for (Node node : Flowchart.NODES) {
			for (boolean answer : node.isDecision() ? List.of(true, false) : List.of(true)) {
				Node next = node.next(answer);
				diagram.append("  ")
					.append(node)
					.append(node.isDecision() ? "{{" + node + "}} -- " + (answer ? "yes" : "no") + " --> " : " --> ")
					.append((next.outcome() != null) ? node + "_" + next + "([" + next + "])" : next)
					.append('\n');
			}
		}
		diagram.append("  outcome([any outcome after init]) -.-> ").append(Flowchart.FINISH).append("\n```");
		Path page = Path.of("../docs/flowchart.md");
		if (Boolean.getBoolean("goma.update-docs")) {
			Files.writeString(page, Files.readString(page).replaceFirst("(?s)```mermaid.*?```", diagram.toString()));
		}
		assertThat(Files.readString(page)).as("docs/flowchart.md, which -Dgoma.update-docs=true redraws")
			.containsIgnoringNewLines(diagram);
	}

	record Case(String traits, Outcome outcome, String path, List<String> requestsAndReplies) {

		Case(String traits, Outcome outcome, String path, String... requestsAndReplies) {
			this(traits, outcome, path, List.of(requestsAndReplies));
		}

		@Override
		public String toString() {
			return this.outcome + " at " + this.path.substring(this.path.lastIndexOf(' ') + 1);
		}

	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', value = { "''|en-US|v1", "de-CH, en;q=0.5|de|v1;1", "en|en-US|v1",
			"fr, *;q=0.1|en-US|v1", "*, en;q=0|de|v1;1" })
	void eachLanguageIsAViewWithATagOfItsOwn(String accepted, String chosen, String tag) {
		GopherResponse response = serve(new Described(Set.of("bilingual")))
			.send(http("GET", "/r", "", "Accept-Language: " + accepted));
		assertThat(response.text()).contains("Content-Language: " + chosen + "\r\n", "ETag: \"" + tag + "\"",
				"Vary: Accept, Accept-Language");
		assertThat(response.exchange().request().language()).contains(Locale.forLanguageTag(chosen));
	}

	@Test
	void gopherPlusOffersAViewForEachLanguageAndAWriterMayHaveReadAny() {
		GopherTester tester = serve(new Described(Set.of("bilingual")));
		tester.send("/r\t!\r\n").containsText(" text/plain En_US: <1k>\n text/plain De: ");
		assertThat(tester.send("/r\t+text/plain De\r\n").exchange().request().language()).contains(Locale.GERMAN);
		tester.send(http("PUT", "/r", "x", "If-Match: \"v1;1\"")).hasOutcome(Outcome.DONE);
	}

	@Test
	void aCopyMayBeKeptUntilItExpiresAndByItsReaderAloneIfTheyLoggedIn() {
		GopherTester tester = serve(new Described(Set.of("expires")));
		assertThat(tester.send(http("GET", "/r", "", "If-None-Match: *")).text()).contains(" 304 ", "Expires: ")
			.containsPattern("Cache-Control: max-age=3[56]..\r\n");
		tester.send(http("GET", "/r", "", "Authorization: Basic YTpi"))
			.containsText("Cache-Control: private, max-age=");
		assertThat(tester.send(http("PUT", "/r", "x")).text()).contains("no-cache").doesNotContain("Expires");
	}

}
