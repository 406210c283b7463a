package io.goma.internal.handler;

import java.net.URLDecoder;
import java.net.URLEncoder;
import java.util.List;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BiConsumer;
import java.util.stream.Stream;

import io.goma.GopherArgumentResolver;
import io.goma.GopherInterceptor;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.PageLinks;
import io.goma.Reply;
import io.goma.SearchText;
import io.goma.Selectors;
import io.goma.internal.text.Urls;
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

import org.springframework.core.MethodParameter;
import org.springframework.data.domain.Page;
import org.springframework.data.domain.PageImpl;
import org.springframework.data.domain.PageRequest;
import org.springframework.data.domain.Pageable;
import org.springframework.data.domain.SliceImpl;
import org.springframework.data.domain.Sort;
import org.springframework.data.web.PageableDefault;
import org.springframework.data.web.SortDefault;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

@OnEachWebServer
class PagingTests {

	private static void test(BiConsumer<GopherTester, Lists> test, Class<?>... more) {
		Applications.with(Lists.class)
			.withUserConfiguration(more)
			.withPropertyValues("goma.gemini.enabled=true")
			.run((context) -> test.accept(GopherTester.inProcess(context.getBean(GopherServer.class)),
					context.getBean(Lists.class)));
	}

	private static List<String> links(GopherResponse page) {
		return page.menu()
			.stream()
			.filter((item) -> item.type().equals(ItemType.MENU))
			.map((item) -> item.label() + " " + item.selector())
			.toList();
	}

	private static String next(GopherResponse page) {
		return page.selectorOf("Next page");
	}

	@Test
	void eachPageLinksThePreviousAndThenTheNext() {
		test((tester, lists) -> {
			assertThat(links(tester.get("/list/").containsText("[0, 1]"))).containsExactly("Next page /list/~~page2");
			assertThat(links(tester.get("/list/~~page2").containsText("[2, 3]"))).containsExactly("Previous page /list",
					"Next page /list/~~page3");
			assertThat(links(tester.get("/list/~~page3").containsText("[4]")))
				.containsExactly("Previous page /list/~~page2");
			tester.get("/list/~~page4").hasOutcome(Outcome.NOT_FOUND);
			assertThat(links(tester.get(next(tester.get(""))))).containsExactly("Previous page /",
					"Next page /~~page3");
		});
	}

	@Test
	void anEmptyListHasItsFirstPageAndAnEndlessOneALast() {
		GopherRequest request = GopherRequest.builder("/list").build();
		assertThat(PageLinks.of(request, Page.empty(PageRequest.ofSize(2))).items()).isEmpty();
		assertThat(PageLinks.of(request, Page.empty()).items()).isEmpty();
		assertThat(PageLinks.of(request, new SliceImpl<>(List.of(1), PageRequest.of(9999, 1), true)).items())
			.extracting(MenuItem::label)
			.containsExactly("Previous page");
	}

	@ParameterizedTest
	@ValueSource(
			strings = { "0", "-1", "02", "x", "", "10001", "2147483648", "99999999999999999999", "2/a", "2/a/b", "٢" })
	void anAbsurdPageCostsNoQuery(String number) {
		test((tester, lists) -> {
			tester.get("/list/~~page" + number).hasOutcome(Outcome.NOT_FOUND);
			tester.get("/own/page/" + number).hasOutcome(Outcome.NOT_FOUND);
			tester.get("/huge/~~page9999").hasOutcome(Outcome.NOT_FOUND);
			assertThat(lists.asked).isEmpty();
		});
	}

	@Test
	void sizeAndOrderAreTheMethodsAlone() {
		test((tester, lists) -> {
			tester.send(Wire.http("GET", "/list/~~page2?size=500&sort=secret&page=7", ""));
			tester.get("/");
			tester.get("/plain");
			assertThat(lists.asked).containsExactly(PageRequest.of(1, 2, Sort.Direction.DESC, "date", "id"),
					PageRequest.of(0, 2, Sort.by(Sort.Order.asc("name").ignoreCase(), Sort.Order.desc("id"))),
					PageRequest.of(0, 20));
		});
	}

	@ParameterizedTest
	@ValueSource(
			strings = { "plain", "two words", "café/crème", "100% + %41", "what? #1", "~~page3", ".", "日本語", "a~~ask" })
	void linksAreAsciiAndKeepBindingsAndSearchTextInEveryProtocol(String text) {
		String start = Selectors.expand("/tags/{tag}/{*path}", text, "a/" + text);
		String second = text + "|a/" + text + "|" + text + " [2, 3]";
		String query = URLEncoder.encode(text, UTF_8).replace("+", "%20");
		test((tester, lists) -> {
			for (String first : List.of(start, URLDecoder.decode(start, UTF_8))) {
				String link = next(tester.search(first, text));
				assertThat(link).matches("[!-~]+");
				tester.get(link).containsText(second);
				tester.get(URLDecoder.decode(link.replace("+", "%2B"), UTF_8)).containsText(second);
				tester.send(link + "\t+\r\n").containsText(second);
			}
			tester.gemini(next(tester.gemini(start + "?" + query))).containsText(second);
			tester.html(next(tester.html(start + "?q=" + query))).containsText(second);
		});
	}

	@ParameterizedTest
	@CsvSource({ "/list, /list", "/list/~~page2, /list/~~page2", "/list?q=text, /list/~~page1/dGV4dA",
			"/list/~~page2/dGV4dA, /list/~~page2/dGV4dA", "/own/page/2, /own/page/2" })
	void aBrowserIsOfferedTheSamePageInGopher(String path, String selector) {
		test((tester, lists) -> assertThat(tester.html(path).selectorOf("Open in a Gopher client"))
			.matches("gopher://[^/]+/1" + selector));
	}

	@Test
	void aLiteralThatIsNotAsciiIsFoundAgain() {
		test((tester, lists) -> assertThat(links(tester.get(next(tester.get("/café")))))
			.containsExactly("Previous page /caf%C3%A9/~~page1", "Next page /caf%C3%A9/~~page3"));
	}

	@Test
	void theLongestSearchStillHasLinksThatOpen() {
		test((tester, lists) -> {
			String link = next(tester.search("/tags/a/b", "é".repeat(256)));
			tester.gemini(link).hasOutcome(Outcome.OK);
			tester.search("/tags/a/b", "é".repeat(257)).hasOutcome(Outcome.BAD_REQUEST).containsText("512 bytes");
		});
	}

	@Test
	void aPatternMayNumberItsOwnPages() {
		test((tester, lists) -> {
			assertThat(links(tester.get("/own/page/2").containsText("[2, 3]")))
				.containsExactly("Previous page /own/page/1", "Next page /own/page/3");
			tester.get(next(tester.search("/own/page/1", "text"))).containsText("text [2, 3]");
			assertThat(next(tester.get("/wiki/1").containsText("[0, 1]"))).isEqualTo("/wiki/1/~~page2");
		});
	}

	@Test
	void anInterceptorThatGuardsAListGuardsEveryPage() {
		test((tester, lists) -> tester.get("/list/~~page2").hasOutcome(Outcome.FORBIDDEN).containsText("page 2"),
				Guard.class);
	}

	@Test
	void theMarkMeansNothingWhereNoMethodTakesAPageable() {
		test((tester, lists) -> tester.get("/files/a/~~page2").hasText("a/~~page2"));
	}

	@Test
	void aLinksTextNeverWritesAndAWritesTextIsNeverLinked() {
		test((tester, lists) -> {
			tester.send(Wire.http("POST", "/list/~~page2/dGV4dA", "")).containsText("<p>Optional.empty");
			assertThat(tester.send(Wire.http("POST", "/add", "q=secret", Applications.FORM))
				.selectorOf("Open in a Gopher client")).endsWith("/1/add");
			assertThat(links(tester.search("/add", "ann secret"))).containsExactly("Next page /add/~~page2");
		});
	}

	@Test
	void theSearchTextOfAPageIsNeverLogged() {
		String link = PageLinks
			.of(GopherRequest.builder("/find").search("private").build(),
					new SliceImpl<>(List.of(1), PageRequest.ofSize(1), true))
			.items()
			.get(0)
			.selector();
		assertThat(Urls.withoutSearch("http://host" + link)).isEqualTo("http://host/find/~~page2");
	}

	@Test
	void anEscapeThatMustStayDoesNotHideALiteral() {
		test((tester, lists) -> tester.get(next(tester.get("/café/a%2Fb"))).containsText("[2, 3]"));
	}

	@Test
	void aPageHasOneNumber() {
		test((tester, lists) -> tester.get("/own/page/1/~~page2").hasOutcome(Outcome.NOT_FOUND));
	}

	@Test
	void anApplicationsOwnResolverOfPagesGetsTheirNumbers() {
		test((tester, lists) -> tester.get(next(tester.get("/plain"))).containsText("[1]"), OneByOne.class);
	}

	@Test
	void theSizeThatControllersHaveByDefaultHolds() {
		Applications.with(Lists.class)
			.withPropertyValues("spring.data.web.pageable.defaultPageSize=3")
			.run((context) -> {
				Applications.tester(context).get("/plain").containsText("[0, 1, 2]");
				Applications.tester(context).get("/list").containsText("[0, 1]");
			});
	}

	@Test
	void aPageOfNothingStopsStartUp() {
		Applications.with(Lists.class)
			.withPropertyValues("spring.data.web.pageable.default-page-size=0")
			.run((context) -> assertThat(context).getFailure()
				.hasMessageContainingAll("has pages of 0 items", "default-page-size a size of 1 or more"));
		Applications.with(Empty.class)
			.run((context) -> assertThat(context).getFailure()
				.hasMessageContainingAll("Empty#page has pages of 0 items in 'page'", "1 or more"));
	}

	static class Guard implements GopherInterceptor {

		@Override
		public Reply intercept(GopherRequest request, Chain chain) throws Exception {
			return request.selector().equals("/list")
					? Reply.of(Outcome.FORBIDDEN, "Not page " + request.binding("~~page")) : chain.proceed();
		}

	}

	static class Lists {

		final List<Pageable> asked = new CopyOnWriteArrayList<>();

		private Menu page(String text, Pageable page, GopherRequest request) {
			this.asked.add(page);
			Page<Integer> found = new PageImpl<>(
					Stream.of(0, 1, 2, 3, 4).skip(page.getOffset()).limit(page.getPageSize()).toList(), page, 5);
			return Menu.builder().info(text + " " + found.getContent()).include(PageLinks.of(request, found)).build();
		}

		@GopherResource({ "/list", "/café", "/café/{tag}", "/own/page/{page}", "/wiki/{page}" })
		Menu list(@PageableDefault(size = 2, sort = { "date", "id" }, direction = Sort.Direction.DESC) Pageable page,
				GopherRequest request) {
			return page(request.search().orElse(""), page, request);
		}

		@GopherResource(value = { "/list", "/add" }, method = Method.POST)
		Menu add(@PageableDefault(2) Pageable page, GopherRequest request) {
			return Menu.builder().paragraph(request.search().toString()).include(page("", page, request)).build();
		}

		@GopherResource("/")
		Menu root(
				@PageableDefault(size = 2, sort = "date") @SortDefault(sort = "name",
						caseSensitive = false) @SortDefault(sort = "id", direction = Sort.Direction.DESC) Pageable page,
				GopherRequest request) {
			return page("", page, request);
		}

		@GopherResource("/plain")
		Menu plain(Pageable page, GopherRequest request) {
			return page("", page, request);
		}

		@GopherResource("/huge")
		Menu huge(@PageableDefault(1_000_000) Pageable page, GopherRequest request) {
			return page("", page, request);
		}

		@GopherResource("/tags/{tag}/{*path}")
		Menu tags(String tag, String path, @SearchText String text, @PageableDefault(2) Pageable page,
				GopherRequest request) {
			return page(tag + "|" + path + "|" + text, page, request);
		}

		@GopherResource("/files/{*path}")
		String file(String path) {
			return path;
		}

	}

	static class Empty {

		@GopherResource("/")
		String page(@PageableDefault(size = 0) Pageable page) {
			return "";
		}

	}

	static class OneByOne implements GopherArgumentResolver {

		@Override
		public boolean supportsParameter(MethodParameter parameter) {
			return parameter.getParameterType() == Pageable.class;
		}

		@Override
		public Object resolveArgument(MethodParameter parameter, GopherRequest request) {
			return PageRequest.of(Integer.parseInt(request.bindings().getOrDefault("~~page", "1")) - 1, 1);
		}

	}

}
