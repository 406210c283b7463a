package io.goma.internal.handler;

import java.io.IOException;
import java.util.concurrent.atomic.AtomicInteger;

import io.goma.GopherArgumentResolver;
import io.goma.GopherExceptionHandler;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.ItemType;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.SearchText;
import io.goma.testing.Applications;
import org.junit.jupiter.api.Test;
import org.springframework.core.MethodParameter;
import org.springframework.core.annotation.Order;

import static org.assertj.core.api.Assertions.assertThat;

class ArgumentResolverTests {

	@Test
	void aBeanSuppliesItsParameterAndIsChosenOnce() {
		Applications.with(Accounts.class, Pages.class).run((context) -> {
			int asked = context.getBean(Accounts.class).asked.get();
			Applications.tester(context).get("/me/ann").hasText("Account[name=ann]");
			assertThat(context.getBean(Accounts.class).asked).hasValue(asked).hasPositiveValue();
		});
	}

	@Test
	void aRecordThatABeanSuppliesIsNoPartOfAForm() {
		Applications.test((tester) -> {
			tester.get("/say/ann").hasItem(ItemType.SEARCH, "Text");
			tester.search("/say/ann", "two words").containsText("ann: two words");
		}, Accounts.class, Pages.class);
	}

	@Test
	void whatAResolverThrowsEndsTheRequestAsIfTheMethodHadThrownIt() {
		Applications.test((tester) -> {
			tester.get("/me/banned").hasOutcome(Outcome.FORBIDDEN).containsText("You are banned");
			tester.get("/me/lost").hasOutcome(Outcome.TRY_LATER);
		}, Accounts.class, Pages.class);
	}

	@Test
	void theFirstBeanInOrderWinsAndAValueOfTheWrongTypeNamesIt() {
		Applications.test(
				(tester) -> assertThat(tester.get("/me/ann").exchange().error().orElseThrow())
					.hasMessageContainingAll("Careless resolved 'account'", "Pages.me", "to a java.lang.String"),
				Accounts.class, Careless.class, Pages.class);
	}

	record Account(String name) {
	}

	static class Accounts implements GopherArgumentResolver {

		final AtomicInteger asked = new AtomicInteger();

		@Override
		public boolean supportsParameter(MethodParameter parameter) {
			this.asked.incrementAndGet();
			return parameter.getParameterType() == Account.class && "account".equals(parameter.getParameterName());
		}

		@Override
		public Object resolveArgument(MethodParameter parameter, GopherRequest request) throws IOException {
			return switch (request.binding("who")) {
				case "banned" -> throw new RefusalException(Outcome.FORBIDDEN, "You are banned");
				case "lost" -> throw new IOException();
				default -> new Account(request.binding("who"));
			};
		}

	}

	@Order(1)
	static class Careless extends Accounts {

		@Override
		public Object resolveArgument(MethodParameter parameter, GopherRequest request) {
			return "ann";
		}

	}

	static class Pages {

		@GopherResource("/me/{who}")
		String me(Account account) {
			return account.toString();
		}

		@GopherResource(value = "/say/{who}", method = Method.POST)
		String say(Account account, @SearchText String text) {
			return account.name() + ": " + text;
		}

		@GopherExceptionHandler(IOException.class)
		Reply down() {
			return Reply.of(Outcome.TRY_LATER);
		}

	}

}
