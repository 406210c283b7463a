package io.goma.internal.phlog;

import java.io.IOException;

import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class PostLinkTests extends PhlogFixture {

	@Test
	void aLinkAloneInItsParagraphIsItsItemAlone() throws IOException {
		String words = "word ".repeat(15).strip();
		write("2020-01-01-a.md",
				"**[One](https://a.example/#x)**\n\n- [Two](https://b.example/)\n- And [three](https://c.example/)\n\n1. ["
						+ words + "](https://d.example/)");
		assertThat(body("/2020-01-01-a")).isEqualTo("""
				hOne > URL:https://a.example/#x

				hTwo > URL:https://b.example/
				* And three[1]
				h[1] three > URL:https://c.example/

				h1. %s > URL:https://d.example/
				   word word""".formatted("word ".repeat(13).strip()));
		tester().gemini("/phlog/2020-01-01-a")
			.containsText("2020-01-01\n\n=> https://a.example/#x One\n\n=> https://b.example/ Two\n")
			.containsText("=> https://d.example/ 1. " + words + "\n");
		tester().html("/phlog/2020-01-01-a")
			.containsText("<p><strong><a href=\"https://a.example/#x\">One</a></strong></p>");
	}

}
