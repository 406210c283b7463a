package io.goma.internal.protocol.gopher;

import java.security.Principal;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.CountDownLatch;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.SearchText;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.internal.flow.FormFields;
import io.goma.server.GopherServer;
import io.goma.test.GopherResponse;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import io.goma.testing.Browser;
import io.goma.testing.Wire;
import jakarta.validation.Valid;
import jakarta.validation.constraints.Size;
import org.jspecify.annotations.Nullable;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import org.springframework.context.annotation.Bean;
import org.springframework.security.core.userdetails.User;
import org.springframework.security.core.userdetails.UserDetailsService;
import org.springframework.security.provisioning.InMemoryUserDetailsManager;

import static org.assertj.core.api.Assertions.assertThat;

/** A form in plain Gopher, which shares its dialog with Gemini. */
class DialogTests {

	private static final String LONG = "An old line.\n".repeat(290);

	private static void run(BiConsumer<GopherTester, List<String>> test) {
		Applications.with(Posts.class)
			.withPropertyValues("goma.gemini.enabled=true")
			.run((context) -> test.accept(GopherTester.inProcess(context.getBean(GopherServer.class)),
					context.getBean(Posts.class).written));
	}

	private static String prompt(GopherResponse response) {
		return response.menu()
			.stream()
			.filter((item) -> item.type().equals(ItemType.SEARCH))
			.findFirst()
			.orElseThrow()
			.selector();
	}

	@Test
	void eachFieldIsAskedForInTurnAndAReloadWritesNothing() {
		run((tester, written) -> {
			GopherResponse first = tester.get("/post")
				.hasOutcome(Outcome.INPUT_NEEDED)
				.hasItem(ItemType.INFO, "Add post")
				.hasItem(ItemType.SEARCH, "Title")
				.hasItem(ItemType.INFO, "At most 10 characters");
			GopherResponse second = tester.search(prompt(first), "Green tea").hasItem(ItemType.SEARCH, "Body");
			assertThat(prompt(tester.search(prompt(first), "Green tea"))).isEqualTo(prompt(second));
			assertThat(written).isEmpty();
			tester.search(prompt(second), "+ is nice?")
				.hasOutcome(Outcome.OK)
				.hasItem(ItemType.INFO, "Posted Green tea");
			tester.search(prompt(second), "+ is nice?").hasItem(ItemType.INFO, "Posted Green tea");
			assertThat(written).containsExactly("Green tea|+ is nice?");
		});
	}

	@Test
	void bothProtocolsAskAgainForWhatWasRefusedAlone() {
		run((tester, written) -> {
			tester.dialog("/post", "Far too long a title", "?")
				.hasOutcome(Outcome.INVALID_ANSWERS)
				.hasItem(ItemType.SEARCH, "Title size must be between 0 and 10")
				.containsText("Far too long a title");
			tester.dialog("/post", "Far too long a title", "One", "Short").hasOutcome(Outcome.OK);
			tester.geminiDialog("/post", "Far too long a title", "Two", "Short").containsText("30 /post~~");
			assertThat(written).containsExactly("Short|One", "Short|Two");
		});
	}

	@Test
	void aLineAnswersAWholeFormOnlyIfItCanBeReadInOneWay() {
		run((tester, written) -> {
			tester.search("/post", "Green tea is nice")
				.hasOutcome(Outcome.INPUT_NEEDED)
				.containsText("nothing has been saved")
				.hasItem(ItemType.INFO, "Green tea is nice")
				.hasItem(ItemType.SEARCH, "Title");
			tester.send("/post\tGreen tea is nice\t+\r\n").hasOutcome(Outcome.INPUT_NEEDED);
			tester.send(Wire.http("POST", "/post", "q=Green+tea+is+nice", Applications.FORM, "Accept: text/html"))
				.containsText("HTTP/1.1 400")
				.containsText("Green tea is nice")
				.containsText("name=\"title\"");
			assertThat(written).isEmpty();
			tester.search("/order", "green yes 2 no milk please").hasOutcome(Outcome.DONE);
			tester.search("/order", "green yes 2 no milk please").hasOutcome(Outcome.DONE);
			assertThat(written).hasSize(2).containsOnly("Order[tea=GREEN, hot=true, cups=2, wish=no milk please]");
		});
	}

	@Test
	void optionsAreLinksAndAFieldCanBeLeftEmpty() {
		run((tester, written) -> {
			GopherResponse hot = tester.get(tester.get("/order").hasItem(ItemType.MENU, "GREEN").selectorOf("BLACK"));
			GopherResponse wish = tester.search(prompt(tester.get(hot.selectorOf("no"))), "3");
			tester.get(wish.selectorOf("Leave it empty")).hasOutcome(Outcome.DONE);
			assertThat(written).containsExactly("Order[tea=BLACK, hot=false, cups=3, wish=]");
		});
	}

	@Test
	void aCrawlerThatFollowsEveryLinkWritesNothingAndComesToAnEnd() {
		run((tester, written) -> {
			Set<String> seen = new HashSet<>();
			Deque<String> links = new ArrayDeque<>(List.of("/vote", "/order", "/post", "/page"));
			while (!links.isEmpty() && seen.size() < 200) {
				tester.get(links.remove())
					.menu()
					.stream()
					.filter((item) -> item.type().isLink())
					.map(MenuItem::selector)
					.filter(seen::add)
					.forEach(links::add);
			}
			assertThat(links).isEmpty();
			tester.dialog("/post", "", "!", "", "+").hasItem(ItemType.SEARCH, "Type anything to go on");
			assertThat(written).isEmpty();
			tester
				.search(prompt(tester.get(tester.get("/vote").selectorOf("BLACK"))
					.hasItem(ItemType.SEARCH, "Type anything to go on")), "ok")
				.hasOutcome(Outcome.DONE);
			assertThat(written).containsExactly("BLACK");
		});
	}

	@Test
	void aDialogIsItsOwnersAlone() {
		run((tester, written) -> {
			String step = prompt(tester.withCertificate("ann").get("/vote"));
			tester.search(step, "green").hasOutcome(Outcome.GONE).hasItem(ItemType.MENU, "Open it again");
			tester.withCertificate("bob").search(step, "green").hasOutcome(Outcome.GONE);
			tester.withCertificate("ann").search(step.replace("/vote", "/post"), "green").hasOutcome(Outcome.GONE);
			tester.withCertificate("ann").send(step + "\tgre").hasOutcome(Outcome.BAD_REQUEST);
			assertThat(written).isEmpty();
			tester.withCertificate("ann").search(step, "green").hasOutcome(Outcome.DONE);
		});
	}

	@Test
	void aWrongPasswordIsAskedForAgainAndNeverShown() {
		run((tester, written) -> {
			assertThat(tester.dialog("/ban", "ann", "hunter3", "bob")
				.hasOutcome(Outcome.UNAUTHORIZED)
				.containsText("That login was refused")
				.text()).doesNotContain("hunter");
			tester.dialog("/ban", "ann", "hunter3", "bob", "hunter2").hasOutcome(Outcome.DONE);
			tester.search("/ban", "ann hunter2 cy").hasOutcome(Outcome.DONE);
			tester
				.send(Wire.http("POST", "/ban", "user=di", Applications.FORM, "Authorization: Basic YW5uOmh1bnRlcjI="))
				.hasOutcome(Outcome.DONE);
			tester.send(Wire.http("POST", "/invite", "user=ed&password=new", Applications.FORM,
					"Authorization: Basic YW5uOmh1bnRlcjI="))
				.hasOutcome(Outcome.DONE);
			assertThat(written).containsExactly("ann bans bob", "ann bans cy", "ann bans di",
					"ann invites ed with new");
		});
	}

	@Test
	void aFormBelowAPageOpensByItsLink() {
		run((tester, written) -> {
			tester.get(tester.get("/page").selectorOf("Fill in the form")).hasItem(ItemType.SEARCH, "Title");
			tester.get("/plain~~form").hasText("No form");
			tester.search("/page", "stray text").hasItem(ItemType.INFO, "A page");
			tester.dialog("/page", "Below", "a page").hasOutcome(Outcome.DONE);
			assertThat(written).containsExactly("Below|a page");
		});
	}

	@Test
	void aLongTextIsKeptByAClientThatCouldNotSendItBack() {
		run((tester, written) -> {
			tester.get("/edit").containsText("too long to edit");
			tester.search("/edit", "One line").hasOutcome(Outcome.INVALID_ANSWERS).containsText("web browser");
			tester.dialog("/edit", "One line").hasOutcome(Outcome.INVALID_ANSWERS);
			tester.gemini(tester.geminiDialog("/edit", "One line").text().substring(3).strip())
				.containsText("10 Text is too long to edit");
			assertThat(written).isEmpty();
			tester.dialog("/edit", "", "ok").hasOutcome(Outcome.OK);
			tester.geminiDialog("/edit", "");
			tester.submit("/edit", "1", "").hasOutcome(Outcome.OK);
			assertThat(tester.send("/edit\t!+ASK\r\n").text().lines()).contains(" AskL: Text")
				.allMatch((line) -> line.length() < 256);
			tester.submit("/edit", Map.of("text", "New")).hasOutcome(Outcome.OK);
			assertThat(written).containsExactly(LONG, LONG, LONG, "New");
		});
	}

	@ParameterizedTest
	@CsvSource({ "a, 800, true", "a, 801, false", "é, 133, true", "é, 134, false" })
	void aValueFitsALineUpTo800BytesWhenItIsEncoded(String letter, int count, boolean fits) {
		assertThat(FormFields
			.fitsALine(Form.builder().line("a", "A").initial(letter.repeat(count)).build().fields().get(0)))
			.isEqualTo(fits);
	}

	@Test
	void whatWasTypedIsShownBackWithARefusal() {
		run((tester, written) -> {
			tester.dialog("/gone", "My title", "My reply")
				.hasOutcome(Outcome.NOT_FOUND)
				.hasItem(ItemType.INFO, "My reply");
			tester.geminiDialog("/gone", "My title", "My reply")
				.containsText("51 Resource not found (What you typed: My title / My reply)");
			tester.submit("/gone", Map.of("title", "My title", "body", "My reply")).containsText("My reply");
			assertThat(tester.search("/gone/members", "ann hunter2 My reply").hasOutcome(Outcome.NOT_FOUND).text())
				.contains("My reply")
				.doesNotContain("hunter");
		});
	}

	@Test
	void aResourceThatHasGoneWithItsFormShowsADialogsTextsAndNoLine() {
		AtomicBoolean gone = new AtomicBoolean();
		ResourceModule topic = new ResourceModule() {

			@Override
			public Set<Method> allowedMethods(GopherRequest request) {
				return Set.of(Method.POST);
			}

			@Override
			public boolean resourceExists(GopherRequest request) {
				return !gone.get();
			}

			@Override
			public @Nullable Form form(GopherRequest request) {
				return gone.get() ? null
						: Form.builder()
							.line("user", "User")
							.password("password", "Password")
							.line("text", "Text")
							.build();
			}

			@Override
			public Content produceContent(GopherRequest request) {
				return Content.text("A topic");
			}

		};
		GopherTester tester = GopherTester
			.inProcess(DispatchTable.builder().route(Route.of("/", topic).withMethod(Method.POST)).build());
		String last = prompt(tester.dialog("/", "ann", "hunter2"));
		// Forms that are only opened do not push out one that has answers.
		IntStream.range(0, 40).forEach((i) -> tester.get("/"));
		gone.set(true);
		assertThat(tester.search(last, "My reply").hasOutcome(Outcome.NOT_FOUND).text()).contains("My reply")
			.doesNotContain("hunter");
		assertThat(tester.search("/", "ann hunter2 My reply").hasOutcome(Outcome.NOT_FOUND).text())
			.doesNotContain("hunter");
	}

	@Test
	void anAnswerToADialogThatARestartHasLostIsShownBackUnlessItIsALogin() {
		List<String> steps = new ArrayList<>();
		run((tester, written) -> steps.addAll(List.of(prompt(tester.dialog("/post", "Title")),
				prompt(tester.get("/ban")), prompt(tester.dialog("/ban", "ann")))));
		run((tester, written) -> {
			tester.search(steps.get(0), "A long reply")
				.hasOutcome(Outcome.GONE)
				.hasItem(ItemType.INFO, "A long reply")
				.hasItem(ItemType.MENU, "Open it again");
			tester.gemini(steps.get(0) + "?A%20long%20reply")
				.hasText("52 This form has been sent already, or has expired (What you typed: A long reply)\r\n");
			tester.gemini(steps.get(0)).hasText("30 /post\r\n");
			for (String login : steps.subList(1, 3)) {
				assertThat(tester.search(login, "hunter2").hasOutcome(Outcome.GONE).text()).doesNotContain("hunter");
				tester.gemini(login + "?hunter2").hasText("30 /ban\r\n");
			}
			assertThat(written).isEmpty();
		});
	}

	@Test
	void aWriteThatTimedOutIsNotMadeAgainByAReload() {
		Applications.with(Posts.class).withPropertyValues("goma.server.response-timeout=500ms").run((context) -> {
			GopherTester tester = Applications.tester(context);
			String last = prompt(tester.dialog("/stuck", "Title"));
			tester.search(last, "Body")
				.hasOutcome(Outcome.TRY_LATER)
				.containsText("may have been saved")
				.hasItem(ItemType.INFO, "Body");
			tester.search(last, "Body").hasOutcome(Outcome.GONE);
			String form = Browser.filledIn(tester.html("/stuck"), Map.of("title", "Other", "body", "Kept"));
			tester.send(form).hasOutcome(Outcome.TRY_LATER);
			tester.send(form).containsText("may have been saved").containsText("Kept");
			assertThat(context.getBean(Posts.class).written).containsExactly("Title|Body", "Other|Kept");
		});
	}

	enum Tea {

		GREEN, BLACK

	}

	record Post(@Size(max = 10) String title, String body) {
	}

	record Order(Tea tea, boolean hot, int cups, String wish) {
	}

	record Vote(Tea tea) {
	}

	record Ban(String user) {
	}

	record Invitation(String user, String password) {
	}

	static class Posts {

		final List<String> written = new CopyOnWriteArrayList<>();

		@Bean
		UserDetailsService users() {
			return new InMemoryUserDetailsManager(User.withUsername("ann").password("{noop}hunter2").build());
		}

		@GopherResource(value = "/post", method = Method.POST)
		String addPost(@Valid Post post) {
			this.written.add(post.title() + "|" + post.body());
			return "Posted " + post.title();
		}

		@GopherResource("/plain")
		String plain() {
			return "No form";
		}

		@GopherResource("/page")
		Menu page() {
			return Menu.builder().info("A page").build();
		}

		@GopherResource(value = "/page", method = Method.POST)
		void comment(Post post) {
			addPost(post);
		}

		@GopherResource(value = "/gone", method = Method.POST)
		void reply(Post post) {
			throw new ResourceNotFoundException();
		}

		@GopherResource(value = "/gone/members", method = Method.POST)
		void replyAs(Principal user, @SearchText String text) {
			throw new ResourceNotFoundException();
		}

		@GopherResource(value = "/stuck", method = Method.POST)
		void stuck(Post post) throws InterruptedException {
			addPost(post);
			new CountDownLatch(1).await();
		}

		@GopherResource(value = "/order", method = Method.POST)
		void order(Order order) {
			this.written.add(order.toString());
		}

		@GopherResource(value = "/vote", method = Method.POST)
		void vote(Vote vote) {
			this.written.add(vote.tea().name());
		}

		@GopherResource(value = "/ban", method = Method.POST)
		void ban(Ban ban, Principal admin) {
			this.written.add(admin.getName() + " bans " + ban.user());
		}

		@GopherResource(value = "/invite", method = Method.POST)
		void invite(Invitation invitation, Principal admin) {
			this.written.add(admin.getName() + " invites " + invitation.user() + " with " + invitation.password());
		}

		@Bean
		@GopherResource(value = "/edit", method = Method.POST)
		ResourceModule edit() {
			return new ResourceModule() {

				@Override
				public Set<Method> allowedMethods(GopherRequest request) {
					return Set.of(Method.POST);
				}

				@Override
				public Form form(GopherRequest request) {
					return Form.builder().textArea("text", "Text").initial(LONG).build();
				}

				@Override
				public Content processForm(GopherRequest request) {
					Posts.this.written.add(request.answer("text"));
					return produceContent(request);
				}

				@Override
				public Content produceContent(GopherRequest request) {
					return Content.text("Saved");
				}

			};
		}

	}

}
