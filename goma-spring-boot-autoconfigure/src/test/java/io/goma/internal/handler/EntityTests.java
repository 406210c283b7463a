package io.goma.internal.handler;

import java.security.Principal;
import java.util.Optional;
import java.util.function.Consumer;

import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.test.GopherTester;
import io.goma.testing.Applications;
import org.junit.jupiter.api.Test;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.data.repository.CrudRepository;
import org.springframework.web.bind.annotation.PathVariable;

import static org.assertj.core.api.Assertions.assertThat;
import static org.mockito.BDDMockito.given;
import static org.mockito.Mockito.mock;
import static org.mockito.Mockito.verifyNoInteractions;

class EntityTests {

	private final Books books = mock();

	private void test(Consumer<GopherTester> test) {
		Applications.with(Pages.class)
			.withBean(Books.class, () -> this.books)
			.run((context) -> test.accept(Applications.tester(context)));
	}

	@Test
	void anEntityIsFoundByItsRepository() {
		given(this.books.findById(7L)).willReturn(Optional.of(new Book(7, "Holes")));
		test((tester) -> {
			tester.get("/books/7").hasText("Holes");
			tester.get("/books/8").hasOutcome(Outcome.NOT_FOUND);
			tester.get("/books/seven").hasOutcome(Outcome.NOT_FOUND);
			tester.search("/books/7/lend", "8 Forged").containsText("Holes");
			tester.get("/maybe/7").hasText("Holes");
			tester.get("/maybe").hasText("none");
		});
	}

	@Test
	void aStrangerCostsNoQuery() {
		test((tester) -> tester.get("/private/7").hasOutcome(Outcome.UNAUTHORIZED));
		verifyNoInteractions(this.books);
	}

	@Test
	void withNoRepositoryStartUpNamesTheCure() {
		Applications.with(Pages.class)
			.run((context) -> assertThat(context).getFailure().hasMessageContaining("Converter<String, Book>"));
	}

	@Test
	void ofSeveralRepositoriesThePrimaryOneIsAsked() {
		given(this.books.findById(7L)).willReturn(Optional.of(new Book(7, "Holes")));
		ApplicationContextRunner application = Applications.with(Pages.class)
			.withBean("archive", Books.class, () -> mock(Books.class));
		application.withBean("shelf", Books.class, () -> this.books, (bean) -> bean.setPrimary(true))
			.run((context) -> Applications.tester(context).get("/books/7").hasText("Holes"));
		application.withBean("shelf", Books.class, () -> this.books)
			.run((context) -> assertThat(context).getFailure()
				.hasMessageContainingAll("'book'", "[archive, shelf]", "@Primary"));
	}

	record Book(long id, String title) {
	}

	interface Books extends CrudRepository<Book, Long> {

	}

	static class Pages {

		@GopherResource("/books/{id}")
		@GopherResource(value = "/books/{id}/lend", method = Method.POST)
		String book(@PathVariable("id") Book book) {
			return book.title();
		}

		@GopherResource({ "/maybe", "/maybe/{book}" })
		String maybe(Optional<Book> book) {
			return book.map(Book::title).orElse("none");
		}

		@GopherResource("/private/{book}")
		String guarded(Book book, Principal user) {
			return book.title();
		}

	}

}
