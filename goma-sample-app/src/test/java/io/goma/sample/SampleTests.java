package io.goma.sample;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.transaction.annotation.Transactional;

import static org.assertj.core.api.Assertions.assertThat;

@SpringBootTest(properties = "goma.server.port=0")
class SampleTests {

	@Autowired
	GopherServer server;

	@Test
	void everyLocalLinkOfTheHomeMenuOpens() {
		GopherTester tester = GopherTester.connect(this.server);
		assertThat(tester.get("").menu())
			.filteredOn((item) -> item.type().isLink() && item.port() == this.server.port())
			.hasSizeGreaterThan(8)
			.allSatisfy((item) -> assertThat(tester.get(item.selector()).exchange().outcome()).isIn(Outcome.OK,
					Outcome.INPUT_NEEDED));
	}

	@Test
	void theSmallResourcesSayWhatTheyShould() {
		GopherTester tester = GopherTester.inProcess(this.server);
		tester.get("/greet/you").hasText("Hello you!");
		tester.get("/quick/you").hasText("Hello /quick/you World!");
		tester.get("foo/bar/baz/quux").hasText("bar = bar\n* = baz/quux");
		tester.search("/search", "JOURNAL").containsText("Found 1 for: JOURNAL").containsText("Phlog");
	}

	@Test
	void aSignatureIsKeptAndStaysText() {
		GopherTester tester = GopherTester.connect(this.server);
		tester.search("/guestbook/sign", "Robert'); drop table guestbook; \033[2J")
			.hasItem(ItemType.INFO, "Thank you for signing.");
		tester.get("/guestbook").hasItem(ItemType.INFO, "Robert'); drop table guestbook; [2J");
		tester.search("/guestbook/sign", "x".repeat(281)).hasOutcome(Outcome.INVALID_ANSWERS);
		assertThat(tester.search("/guestbook", "only reading").text()).doesNotContain("only reading", "xxx");
	}

	@Test
	@Transactional
	void inProcessARequestJoinsTheTestsTransaction() {
		GopherTester.inProcess(this.server).search("/guestbook/sign", "uncommitted").containsText("uncommitted");
		assertThat(GopherTester.connect(this.server).get("/guestbook").text()).doesNotContain("uncommitted");
	}

	@Test
	void aVariableIsSetReadAndDeletedOverGopher() {
		GopherTester tester = GopherTester.connect(this.server);
		tester.submit("/_setenv", "webmachine", "wrong", "BY_FORM", "a").hasOutcome(Outcome.UNAUTHORIZED);
		tester.submit("/_setenv", "webmachine", "rules", "not a name", "a").hasOutcome(Outcome.INVALID_ANSWERS);
		tester.submit("/_setenv", "webmachine", "rules", "BY_FORM", "a=b").hasOutcome(Outcome.DONE);
		tester.send("/_env/BY_FORM\t+application/json\r\n").hasText("\"a=b\"");
		tester.search("/_env/BY_FORM/set", "webmachine rules two words").hasOutcome(Outcome.DONE);
		tester.get("/_env/BY_FORM/delete").hasOutcome(Outcome.INPUT_NEEDED);
		tester.get("/_env/BY_FORM").hasItem(ItemType.INFO, "BY_FORM=two words");
		tester.submit("/_env/BY_FORM/delete", "webmachine", "rules").hasOutcome(Outcome.DONE);
		tester.get("/_env/BY_FORM").hasOutcome(Outcome.NOT_FOUND);
		tester.get("/_env/PATH").hasOutcome(Outcome.NOT_FOUND);
	}

}
