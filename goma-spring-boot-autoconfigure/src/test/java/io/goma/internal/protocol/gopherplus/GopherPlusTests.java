package io.goma.internal.protocol.gopherplus;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.atomic.AtomicInteger;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.server.GopherServer;
import io.goma.testing.Servers;
import io.goma.testing.Wire;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.extension.RegisterExtension;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import reactor.core.publisher.Flux;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

import static org.assertj.core.api.Assertions.assertThat;

class GopherPlusTests {

	private static final Form SURVEY = Form.builder()
		.note("Hello")
		.line("name", "Name")
		.initial("anon")
		.password("word", "Word")
		.choice("colour", "Colour", "red", "blue")
		.initial("blue")
		.checkbox("ok", "Fine")
		.initial("true")
		.textArea("more", "More")
		.build();

	@RegisterExtension
	final Servers servers = new Servers();

	private final List<Map<String, String>> submitted = new CopyOnWriteArrayList<>();

	private GopherServer server;

	@BeforeEach
	void start() {
		Menu root = Menu.builder()
			.info("Hi")
			.text("Doc", "/doc")
			.form("Survey", "/survey")
			.item(ItemType.IMAGE, "Gone", "/x.png")
			.item(ItemType.MENU, "Far", "/", "example.org", 70)
			.build();
		DispatchTable.Builder table = DispatchTable.builder()
			.module("/", (request) -> root)
			.module("/doc", new Document())
			.module("/survey", new Survey())
			.module("/empty", (request) -> Content.text(""))
			.module("/text", (request) -> Content.text(".one\ntwo"))
			.module("/lines", (request) -> Content.lines(Flux.just(".", "b")))
			.module("/search", (request) -> Menu.builder().info(request.search().orElse("none")).build())
			.route(Route.of("/sign", new Survey()).withMethod(Method.POST));
		this.server = this.servers.start(table,
				(builder) -> builder.advertisedHost("hole").advertisedPort(70).adminEmail("me@hole"));
	}

	private String ask(String request) throws IOException {
		return Wire.askAndShut(this.server, request).replace("\r\n", "\n");
	}

	@Test
	void contentIsExactAndSaysItsLengthWhereThatIsKnownAndNotZero() throws IOException {
		assertThat(ask("/text\t+\r\n")).isEqualTo("+8\n.one\ntwo");
		assertThat(ask("/empty\t+\r\n")).isEqualTo("+-2\n");
		assertThat(ask("/lines\t+\r\n")).isEqualTo("+-2\n.\nb\n");
	}

	@Test
	void aViewIsChosenByName() throws IOException {
		assertThat(ask("/doc\t+\r\n")).endsWith("text/plain");
		assertThat(ask("/doc\t+Application/JSON En_US\r\n")).endsWith("application/json");
	}

	@Test
	void aMenuMarksLocalLinksOnly() throws IOException {
		assertThat(ask("\t+\r\n")).isEqualTo(
				"+-1\niHi\t\tinvalid\t1\n0Doc\t/doc\thole\t70\t+\n1Survey\t/survey\thole\t70\t?\nIGone\t/x.png\thole\t70\t+\n1Far\t/\texample.org\t70\n.\n");
	}

	@Test
	void attributesComeFromTheResourcesDescription() throws IOException {
		assertThat(ask("/doc\t!\r\n")).isEqualTo("""
				+-1
				+INFO: 0doc\t/doc\thole\t70\t+
				+ADMIN:
				 Admin: <me@hole>
				 Mod-Date: Wed Jul 28 17:02:01 1993 <19930728170201>
				+VIEWS:
				 text/plain: <1k>
				 application/json: (size unknown)
				+ABSTRACT:
				 First
				 +INFO: second
				.
				""");
	}

	@Test
	void blocksCanBeFilteredButInfoAlwaysComes() throws IOException {
		assertThat(ask("/doc\t!+ABSTRACT+NOSUCH\r\n"))
			.isEqualTo("+-1\n+INFO: 0doc\t/doc\thole\t70\t+\n+ABSTRACT:\n First\n +INFO: second\n.\n");
	}

	@Test
	void dollarDescribesEveryItemOfTheRealRootMenu() throws IOException {
		assertThat(ask("\t$+VIEWS+ASK\r\n")).isEqualTo("""
				+-1
				+INFO: iHi\t\tinvalid\t1
				+INFO: 0Doc\t/doc\thole\t70\t+
				+VIEWS:
				 text/plain: (size unknown)
				 application/json: (size unknown)
				+INFO: 1Survey\t/survey\thole\t70\t?
				+VIEWS:
				 application/gopher+-menu: (size unknown)
				 application/gopher-menu: (size unknown)
				+ASK:
				 Note: Hello
				 Ask: Name\tanon
				 AskP: Word
				 Choose: Colour\tblue\tred
				 Select: Fine:1
				 AskL: More
				+INFO: IGone\t/x.png\thole\t70\t+
				+VIEWS:
				 image/png: (size unknown)
				+INFO: 1Far\t/\texample.org\t70
				.
				""");
	}

	@Test
	void dollarAsksOnlySoManyResourcesAndProducesNoneOfTheirContent() throws IOException {
		AtomicInteger asked = new AtomicInteger();
		Menu.Builder menu = Menu.builder();
		IntStream.range(0, 150).forEach((i) -> menu.text("Item", "/item"));
		GopherServer server = this.servers
			.start(DispatchTable.builder().module("/", (request) -> menu.build()).route("/item", (request) -> {
				asked.incrementAndGet();
				return (again) -> Content.text("produced " + asked.addAndGet(1000));
			}), UnaryOperator.identity());
		assertThat(Wire.ask(server, "\t$\r\n").split("\\+VIEWS:", -1)).hasSize(151);
		assertThat(asked).hasValue(AttributeBlocks.MAX_ASKED);
	}

	@Test
	void aFieldLikeAViewIsOneWhereItIsOfferedAndOtherwiseASearch() throws IOException {
		GopherServer server = this.servers.start((request) -> request.search()
			.<Content>map((text) -> Menu.builder().info(text).build())
			.orElse(Content.text("ATOM").withType(MimeType.valueOf("chemical/x-pdb"))));
		assertThat(Wire.ask(server, "/\t!\r\n")).contains(" chemical/x-pdb:");
		assertThat(Wire.ask(server, "/\t+chemical/x-pdb\r\n")).isEqualTo("+4\r\nATOM");
		assertThat(Wire.ask(server, "/\t\t+chemical/x-pdb En_US\r\n")).isEqualTo("+4\r\nATOM");
		assertThat(Wire.ask(server, "/\t+tcp/ip\r\n")).startsWith("i+tcp/ip\t");
	}

	@ParameterizedTest
	@ValueSource(strings = { "%09two%20words", "?two words", "?two%20words\t+", "%09two words\t$" })
	void aSearchInTheSelectorIsASearchAndNeverAWrite(String search) throws IOException {
		assertThat(ask("/search" + search + "\r\n")).contains("itwo words\t");
		assertThat(ask("/sign" + search.replace("two", "a b red 1") + "\r\n")).contains("iSign\tTITLE");
		assertThat(ask("/none" + search + "\r\n")).contains("Resource not found");
		assertThat(this.submitted).isEmpty();
	}

	@Test
	void aSelectorThatIsFoundAsSentIsNoSearch() throws IOException {
		assertThat(Wire.ask(this.servers.start((request) -> Content.text(request.rest() + request.search())),
				"/why?not\r\n"))
			.startsWith("why?notOptional.empty");
	}

	@ParameterizedTest
	@CsvSource({ "'\tx', true", "'\tx', false", "'\tx\t+', true", "'\tx\t+', false", "'\tx\t$', true",
			"'\tx\t+application/gopher-menu', true" })
	void textInReplyToAWriteBySearchItemStaysText(String input, boolean streamed) throws IOException {
		String text = "1Click\t/evil\n.\nend";
		GopherServer server = this.servers.start(DispatchTable.builder().route(Route.of("/", new ResourceModule() {
			@Override
			public Set<Method> allowedMethods(GopherRequest request) {
				return Set.of(Method.POST);
			}

			@Override
			public Content processForm(GopherRequest request) {
				return produceContent(request);
			}

			@Override
			public Content produceContent(GopherRequest request) {
				return streamed ? Content.lines(Flux.just(text)) : Content.text(text);
			}
		}).withMethod(Method.POST)), UnaryOperator.identity());
		assertThat(Wire.ask(server, input + "\r\n").replace("+INFO: ", ""))
			.endsWith("i1Click  /evil\t\tinvalid\t1\r\ni.\t\tinvalid\t1\r\niend\t\tinvalid\t1\r\n.\r\n");
	}

	@Test
	void dollarOnTextShowsItAsAMenuSinceTheClientCanShowNothingElse() throws IOException {
		assertThat(ask("/text\t$\r\n")).isEqualTo("+-1\n+INFO: i.one\t\tinvalid\t1\n+INFO: itwo\t\tinvalid\t1\n.\n");
	}

	@Test
	void aSearchWorksWithEitherCommandAndHasAttributes() throws IOException {
		assertThat(ask("/search\t+java\t+\r\n")).startsWith("+-1\ni+java\t");
		assertThat(ask("/search\twords\t$\r\n")).startsWith("+-1\n+INFO: iwords\t");
		assertThat(ask("/search\twords\t!\r\n")).startsWith("+-1\n+INFO: 7search\t/search\t");
	}

	@ParameterizedTest
	@ValueSource(strings = { "/doc", "/text", "/survey", "/sign" })
	void anEmptySearchFieldChangesNoAttributes(String selector) throws IOException {
		assertThat(ask(selector + "\t\t!+VIEWS+ASK\r\n")).startsWith("+-1\n+INFO")
			.isEqualTo(ask(selector + "\t!+VIEWS+ASK\r\n"));
	}

	@ParameterizedTest
	@ValueSource(strings = { "\t!+ADMIN +ASK", "\t\t!+ADMIN +ASK", "\t! +ASK  +ADMIN " })
	void attributeNamesMayBeSeparatedBySpaces(String command) throws IOException {
		assertThat(ask("/sign" + command + "\r\n")).contains("+ADMIN:", "+ASK:").doesNotContain("+VIEWS:");
		assertThat(this.submitted).isEmpty();
	}

	@ParameterizedTest
	@ValueSource(strings = { "+-1\r\n%s.\r\n", "+-2\r\n%s", "+30\r\n%s" })
	void answersArriveByNameInEachFraming(String framing) throws IOException {
		assertThat(ask(
				"/survey\t+text/plain\t1\r\n" + framing.formatted("ann\r\npw\r\nred\r\n1\r\n3\r\n..a\r\n\r\nb\r\n")))
			.isEqualTo("+6\nThanks");
		assertThat(this.submitted)
			.containsExactly(Map.of("name", "ann", "word", "pw", "colour", "red", "ok", "true", "more", "..a\n\nb"));
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			ann,pw,red,1          | too few answers: the form takes 5
			ann,pw,red,1,2,a      | too few answers
			ann,pw,red,1,0,extra  | too many answers
			ann,pw,red,1,many     | must start with its number of lines
			ann,pw,green,1,0      | Colour must be one of red, blue
			""")
	void badAnswersChangeNothing(String lines, String labelledMessage) throws IOException {
		assertThat(ask("/survey\t+\t1\r\n+-1\r\n" + lines.replace(",", "\r\n") + "\r\n.\r\n"))
			.startsWith("--1\n1 <me@hole>\n")
			.contains(labelledMessage)
			.endsWith("\n.\n");
		assertThat(this.submitted).isEmpty();
	}

	@Test
	void aPlainClientIsLedToTheFormsDialog() throws IOException {
		assertThat(ask("/survey\r\n")).contains("A survey", "at the menu /survey~~form");
		assertThat(ask("/survey~~form\r\n")).contains("7Name\t/survey~~");
		assertThat(ask("/survey~~form\t!\r\n")).contains("+ASK");
		assertThat(ask("/sign\r\n")).contains("iHello\t", "7Name\t/sign~~", "1Keep: anon\t",
				"in a Gopher+ client\t/sign\t");
	}

	@Test
	void aPlainClientAnswersFieldByFieldAndNoStrayLineDoes() throws IOException {
		ask("/survey\tann pw red yes the rest\r\n");
		assertThat(ask("/sign\tann pw red yes cut sho")).startsWith("3Bad request: a write must end with a line end");
		String reply = ask("/sign\tann pw red yes the  rest\r\n");
		for (String answer : List.of("ann", "pw", "red", "yes", "the  rest")) {
			assertThat(this.submitted).isEmpty();
			reply = ask(reply.replaceFirst("(?s).*\n7[^\t]*\t([^\t]*).*", "$1") + "\t" + answer + "\r\n");
		}
		assertThat(reply).startsWith("iThanks\t");
		assertThat(this.submitted)
			.containsExactly(Map.of("name", "ann", "word", "pw", "colour", "red", "ok", "true", "more", "the  rest"));
	}

	static class Document implements ResourceModule {

		@Override
		public List<MimeType> contentTypesProvided(GopherRequest request) {
			return List.of(MimeTypeUtils.TEXT_PLAIN, MimeTypeUtils.APPLICATION_JSON);
		}

		@Override
		public Instant lastModified(GopherRequest request) {
			return Instant.parse("1993-07-28T17:02:01Z");
		}

		@Override
		public String description(GopherRequest request) {
			return "First\n+INFO: second";
		}

		@Override
		public Content produceContent(GopherRequest request) {
			return Content.text(request.view().orElseThrow().toString());
		}

	}

	class Survey implements ResourceModule {

		@Override
		public Set<Method> allowedMethods(GopherRequest request) {
			return Set.of(Method.GET, Method.POST);
		}

		@Override
		public Form form(GopherRequest request) {
			return SURVEY;
		}

		@Override
		public Content processForm(GopherRequest request) {
			GopherPlusTests.this.submitted.add(request.answers());
			return Content.text("Thanks");
		}

		@Override
		public Content produceContent(GopherRequest request) {
			return Content.text("A survey");
		}

	}

}
