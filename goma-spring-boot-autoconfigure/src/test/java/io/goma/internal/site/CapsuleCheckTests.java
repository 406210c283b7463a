package io.goma.internal.site;

import java.io.IOException;
import java.util.List;

import io.goma.ItemType;
import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.SiteCheck;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;

class CapsuleCheckTests extends HoleFixture {

	private List<String> check(String host) throws IOException {
		return new SiteCheck().files("/", DirectoryResource.builder(this.root).type("gmi", ItemType.MENU).build())
			.address(host, 70)
			.run()
			.stream()
			.map(Finding::toString)
			.toList();
	}

	@Test
	void eachLinkThatLeadsNowhereIsNamedWithItsLine() throws IOException {
		write("index.gmi",
				"=> d/a\n=> none.gmi\n```\n=> drawn\n```\n=> gemini://hole.example/lost\n=> old.gmi\n=> gone.gmi\n=> guppy://far.example/\n=> gemini://far.example/x\n=> #top");
		write("d/a.gmi", "=> ../b.png");
		write("gone.gmi", "");
		write(".meta", "old.gmi: 31 d/a.gmi\ngone.gmi: 52 Gone\nolder.gmi: 31 /void");
		assertThat(check("hole.example")).map((finding) -> finding.replaceFirst("\\. .*|, since.*", ""))
			.containsExactly(".meta:3: broken link: /void", "d/a.gmi:1: broken link: /b.png",
					"gone.gmi: withheld: a .meta file answers 52 Gone", "index.gmi:2: broken link: /none.gmi",
					"index.gmi:6: broken link: /lost", "index.gmi:8: broken link: /gone.gmi",
					"index.gmi:9: link shown as text");
	}

	@Test
	void theHostIsNamedWhenManyLinksShareItAndTheirFilesAreHere() throws IOException {
		write("index.gmi",
				"=> gemini://far.example/a.gmi\n=> gemini://me.example/a.gmi\n=> gemini://me.example/b\n=> //me.example/d/");
		for (String name : List.of("a.gmi", "b.gmi", "d/index.gmi")) {
			write(name, "");
		}
		assertThat(check("")).singleElement()
			.asString()
			.startsWith("index.gmi:2: ")
			.endsWith("set goma.server.advertised-host=me.example");
		assertThat(check("hole.example")).singleElement()
			.asString()
			.endsWith("set goma.server.host-aliases=me.example");
		assertThat(check("me.example")).isEmpty();
	}

	@Test
	void thePropertiesThatACapsuleNeedsAreNamed() throws IOException {
		write("index.gmi", "=> /~ann/a.gmi\n=> one\n=> two");
		write("a.gmi", "");
		write("one", "#!/bin/sh\necho 20 text/gemini", "rwxr-xr-x");
		write("two", "#!/bin/sh\necho 30 $GEMINI_URL", "rwxr-xr-x");
		assertThat(new SiteCheck().files("/", new DirectoryResource(this.root)).run())
			.map((finding) -> finding.property().orElseThrow())
			.containsExactly("goma.files.selector=/~ann", "goma.files.gemini-scripts=one,two",
					"goma.files.gemini-scripts=one,two");
	}

	@Test
	void aDirectoryIsJudgedByItsIndexAndAPageMayEndInASlash() throws IOException {
		write("index.gmi", "=> d/\n=> a/");
		write("a.gmi", "");
		write("d/index.gmi", "");
		write("d/.meta", "index.gmi: 52 Gone.");
		assertThat(check("")).containsExactly(
				"d/index.gmi: withheld: a .meta file answers 52 Gone. To publish it, remove that line.",
				"index.gmi:1: broken link: /d/");
	}

}
