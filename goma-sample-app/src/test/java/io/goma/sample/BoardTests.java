package io.goma.sample;

import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;

import org.springframework.beans.factory.annotation.Autowired;
import org.springframework.boot.test.context.SpringBootTest;
import org.springframework.transaction.annotation.Transactional;

import static org.assertj.core.api.Assertions.assertThat;

@SpringBootTest(properties = "goma.server.port=0")
@Transactional
class BoardTests {

	@Autowired
	GopherTester tester;

	private String start(String title, String body) {
		return this.tester.submit("/boards/Caf%C3%A9/new", Map.of("author", "ann", "title", title, "body", body))
			.selectorOf("Reply")
			.replace("/reply", "");
	}

	@Test
	void aTopicTakesRepliesStaysTextAndIsFound() {
		String topic = start("Hello\tthere", "1Click\t/evil\n\nSecond 100%");
		this.tester.dialog(topic + "/reply", "bob", "Ça va?")
			.hasItem(ItemType.INFO, "1Click /evil")
			.hasItem(ItemType.INFO, "Ça va?");
		this.tester.search("/boards/find", "ÇA VA").hasItem(ItemType.MENU, "Hello   there, by ann");
		this.tester.search("/boards/find", "_").containsText("Found 0");
		this.tester.submit(topic + "/reply", Map.of("author", "x".repeat(21))).hasOutcome(Outcome.INVALID_ANSWERS);
	}

	@Test
	void topicsArePagedNewestFirst() {
		IntStream.rangeClosed(1, 21).forEach((i) -> start("Topic " + i, "text"));
		this.tester.get("/boards/Caf%C3%A9")
			.hasItem(ItemType.MENU, "Topic 21, by ann")
			.hasItem(ItemType.MENU, "Next page");
		this.tester.get(this.tester.search("/boards/find", "text").selectorOf("Next page"))
			.hasItem(ItemType.MENU, "Topic 1, by ann")
			.containsText("Found 21");
		this.tester.search("/boards/find", "text").containsText("Found 21");
		assertThat(this.tester.get("/boards/Caf%C3%A9/page/2").hasItem(ItemType.MENU, "Topic 1, by ann").text())
			.doesNotContain("Next", "Topic 2");
		for (String selector : List.of("Caf%C3%A9/page/3", "Caf%C3%A9/page/0", "None", "Gopher/999999")) {
			this.tester.get("/boards/" + selector).hasOutcome(Outcome.NOT_FOUND);
		}
	}

	@Test
	void aPostKeepsItsLines() {
		String topic = start("Verse", "Roses are red\nTea is green");
		this.tester.get(topic).hasItem(ItemType.INFO, "Roses are red").hasItem(ItemType.INFO, "Tea is green");
		this.tester.html(topic).containsText("<p>Roses are red</p>\n<p>Tea is green</p>");
	}

	@Test
	void theGuestbookIgnoresAReload() {
		this.tester.search("/guestbook/sign", "Signed twice");
		this.tester.search("/guestbook/sign", "In between");
		assertThat(this.tester.search("/guestbook/sign", "Signed twice").text()).containsOnlyOnce("Signed twice");
	}

	@Test
	void onlyTheAdministratorDeletes() {
		String topic = start("Spam", "spam");
		this.tester.dialog(topic + "/reply", "bob", "more spam");
		this.tester.search(topic + "/delete", "admin wrong").hasOutcome(Outcome.UNAUTHORIZED);
		this.tester.get(topic).hasOutcome(Outcome.OK);
		this.tester.search(topic + "/delete", "admin rules")
			.containsText("The topic \"Spam\" and its replies have been deleted.");
		this.tester.dialog(topic + "/reply", "bob", "Too late").hasOutcome(Outcome.NOT_FOUND).containsText("Too late");
		this.tester.search("/boards/find", "spam").containsText("Found 0");
	}

}
