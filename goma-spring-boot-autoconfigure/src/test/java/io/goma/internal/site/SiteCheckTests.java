package io.goma.internal.site;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import java.util.Optional;

import io.goma.files.DirectoryResource;
import io.goma.files.Finding;
import io.goma.files.PhlogResource;
import io.goma.files.SiteCheck;
import io.goma.testing.Checks;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.tuple;

class SiteCheckTests extends HoleFixture {

	@Test
	void aFindingHasAKindAPlaceAndACure() throws IOException {
		write("gophermap", "Hello\n0Gone\tgone.txt\n=date");
		List<Finding> findings = new SiteCheck().files("/", new DirectoryResource(this.root)).run();
		assertThat(findings).extracting(Finding::kind, Finding::file, Finding::line, Finding::cure, Finding::property)
			.containsExactly(
					tuple(Finding.Kind.BROKEN_LINK, "gophermap", 2, "Correct the line, or put back what it names.",
							Optional.empty()),
					tuple(Finding.Kind.LEFT_OUT, "gophermap", 3, "Set goma.files.scripts=true",
							Optional.of("goma.files.scripts=true")));
		assertThat(Checks.of("/", new DirectoryResource(this.root)))
			.isEqualTo(findings.stream().map(Finding::toString).toList());
	}

	@Test
	void linksAreFollowedFromOnePartIntoAnother() throws IOException {
		write("hole/gophermap",
				"1Post\t/phlog/2020-01-01-a\n0Feed\t/phlog/atom.xml\n7Find\t/find\n1Gone\t/phlog/b\n1Out\t/app");
		write("posts/2020-01-01-a.md", "Text");
		DirectoryResource hole = new DirectoryResource(this.root.resolve("hole"));
		assertThat(new SiteCheck().files("/pub", hole)
			.phlog("/phlog", new PhlogResource(this.root.resolve("posts")))
			.selector("/find")
			.run()).extracting(Finding::problem).containsExactly("broken link: /phlog/b", "broken link: /app");
	}

	@Test
	void aNameCannotSteerTheTerminal() throws IOException {
		write("\033[2J.cgi", "");
		assertThat(new SiteCheck().files("/", new DirectoryResource(this.root)).run()).extracting(Finding::file)
			.containsExactly("\\x1b[2J.cgi");
	}

	@Test
	void progressCountsEachFileAndDirectoryOnce() throws IOException {
		for (String name : List.of("hole/a.txt", "hole/d/b.txt", "posts/2020-01-01-a.md", "posts/cat.png")) {
			write(name, "Text");
		}
		List<Integer> counts = new ArrayList<>();
		new SiteCheck().files("/", new DirectoryResource(this.root.resolve("hole")))
			.phlog("/phlog", new PhlogResource(this.root.resolve("posts")))
			.onProgress(counts::add)
			.run();
		assertThat(counts).containsExactly(1, 2, 3, 4, 5);
	}

	@Test
	void whatAPhlogOrTheSearchHidesIsNamed() throws IOException {
		for (String name : List.of("hole/phlog/2020-01-01-a.txt", "hole/find", "posts/2020-01-01-b.txt")) {
			write(name, "Text");
		}
		DirectoryResource hole = new DirectoryResource(this.root.resolve("hole"));
		assertThat(new SiteCheck().files("/", hole)
			.phlog("/phlog", new PhlogResource(this.root.resolve("posts")))
			.selector("/find")
			.run()).extracting(Finding::problem)
			.containsExactly("left out: something else is served at /find",
					"left out: something else is served at /phlog");
		assertThat(new SiteCheck().files("/", hole)
			.phlog("/phlog", new PhlogResource(this.root.resolve("hole/phlog")))
			.run()).isEmpty();
	}

}
