package io.goma.sample;

import java.io.IOException;

import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.SearchText;
import io.goma.test.GopherTester;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.context.annotation.Import;
import org.springframework.jdbc.core.simple.JdbcClient;
import org.springframework.transaction.annotation.Transactional;

import static org.assertj.core.api.Assertions.assertThat;

@SpringBootTest(properties = "goma.server.port=0")
@Import(TransactionTests.Failing.class)
class TransactionTests {

	@Autowired
	GopherTester tester;

	@Autowired
	JdbcClient jdbc;

	@ParameterizedTest
	@CsvSource({ "/plain/refusal, 0", "/plain/unchecked, 0", "/plain/checked, 1", "/strict/checked, 0" })
	void onlyACheckedExceptionCommitsUnlessItIsNamed(String selector, int kept) {
		assertThat(this.tester.search("/failing" + selector, selector).exchange().outcome().isRefusal()).isTrue();
		assertThat(this.jdbc.sql("delete from guestbook where message = ?").param(selector).update()).isEqualTo(kept);
	}

	static class Failing {

		@Autowired
		JdbcClient jdbc;

		@Transactional
		@GopherResource(value = "/failing/plain/{how}", method = Method.POST)
		void plain(String how, @SearchText String text) throws Exception {
			this.jdbc.sql("insert into guestbook (message) values (?)").param(text).update();
			throw switch (how) {
				case "refusal" -> new RefusalException(Outcome.FORBIDDEN, "No");
				case "unchecked" -> new IllegalStateException();
				default -> new IOException();
			};
		}

		@Transactional(rollbackFor = Exception.class)
		@GopherResource(value = "/failing/strict/{how}", method = Method.POST)
		void strict(String how, @SearchText String text) throws Exception {
			plain(how, text);
		}

	}

}
