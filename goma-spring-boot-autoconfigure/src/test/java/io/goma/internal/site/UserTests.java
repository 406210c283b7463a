package io.goma.internal.site;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;

import io.goma.Outcome;
import io.goma.files.DirectoryResource;
import io.goma.internal.site.disk.ConfinedAccess;
import io.goma.internal.site.disk.HomePattern;
import io.goma.testing.Wire;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Test;

import org.springframework.util.unit.DataSize;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatNoException;

class UserTests extends HoleFixture {

	private static final String ANN = "../home/ann/public_gopher/";

	@BeforeEach
	void createUsers() throws IOException {
		write(ANN + "a.txt", "Ann's");
		write("../home/bob/public_gopher/gophermap", "Bob\n0Near\ta.txt\n1Up\t../..\n~");
		write("../home/cat/notes.txt", "TOPSECRET");
		write("../secret/a.txt", "TOPSECRET");
		write("gophermap", "Users\n~");
		serve("/pub/*",
				(options) -> options.users(this.outside + "/home/*/public_gopher").cacheSize(DataSize.ofBytes(0)));
	}

	@Test
	void eachUserHasARootAndATildeListsThem() {
		assertThat(menu("/pub")).containsExactly("iUsers", "1~ann > /pub/~ann/", "1~bob > /pub/~bob/");
		assertThat(menu("/pub/~ann/")).isEqualTo(menu("/pub/%7Eann")).containsExactly("0a.txt > /pub/~ann/a.txt");
		assertThat(menu("/pub/~bob")).containsExactly("iBob", "0Near > /pub/~bob/a.txt", "1Up > /pub/~bob/",
				"1~ann > /pub/~ann/", "1~bob > /pub/~bob/");
		get("/pub/~ann/a.txt").hasText("Ann's");
		assertThat(List.of("~cat", "~..", "~%2E%2E", "~ann/../notes.txt", "~ann/../../bob/public_gopher",
				"~ann%2F..%2Fbob", "~ann/none"))
			.allSatisfy((path) -> get("/pub/" + path).hasOutcome(Outcome.NOT_FOUND));
	}

	@Test
	void noLinkOrIncludeLeavesItAndOnlyWhatEveryoneMayReadIsSent() throws IOException {
		write("main.txt", "TOPSECRET");
		write(ANN + "private.txt", "TOPSECRET", "rw-r-----");
		Map.of("out", "../../../secret", "main", "../../../root/main.txt", "other", "../../bob/public_gopher", "own",
				"a.txt")
			.forEach((name, target) -> assertThatNoException().isThrownBy(() -> link(ANN + name, target)));
		write(ANN + "gophermap", "=out/a.txt\n=main\n=/main.txt\n=private.txt\n=" + this.root + "/main.txt\n=own\n*");
		link("../home/cat/public_gopher", "../../secret");
		assertThat(menu("/pub/~ann")).containsExactly("iAnn's", "0a.txt > /pub/~ann/a.txt", "0own > /pub/~ann/own");
		assertThat(List.of("~ann/out/a.txt", "~ann/main", "~ann/other", "~ann/private.txt", "~cat/a.txt"))
			.allSatisfy((path) -> get("/pub/" + path).hasOutcome(Outcome.NOT_FOUND));
	}

	@Test
	void aLargeFileHasItsLength() throws IOException {
		write(ANN + "large", "x".repeat(200_000));
		assertThat(raw("/pub/~ann/large\t+")).startsWith("+200000\r\nxx").hasSize(200_009);
	}

	@Test
	void aDirectoryThatBecomesALinkAfterItWasCheckedIsNotFollowed() throws IOException {
		write(ANN + "d/a.txt", "Ann's");
		HomePattern users = HomePattern.of(this.outside + "/home/*/public_gopher");
		for (String swapped : List.of(ANN + "d/a.txt", ANN + "d", ANN)) {
			ConfinedAccess access = users.find("ann");
			Path file = access.root().resolve("d/a.txt");
			write("../secret/d/a.txt", "TOPSECRET");
			Path place = this.root.resolve(swapped).normalize();
			Path aside = Files.move(place, this.outside.resolve("aside"));
			Files.createSymbolicLink(place, this.outside.resolve(swapped.replace(ANN, "secret/")));

			assertThatExceptionOfType(AccessDeniedException.class).isThrownBy(() -> access.read(file).close());
			assertThatExceptionOfType(AccessDeniedException.class).isThrownBy(() -> access.send(file));
			Files.delete(place);
			Files.move(aside, place);
			try (InputStream input = access.read(file)) {
				assertThat(input).hasContent("Ann's");
			}
		}
	}

	@Test
	void aPatternWithoutItsStarIsRefused() {
		assertThatIllegalArgumentException().isThrownBy(() -> DirectoryResource.builder(this.root).users("/home"))
			.withMessageContaining("/home/*/public_gopher");
	}

	@Test
	void aUsersPageHasNoScriptsAndNotTheSitesOriginInABrowser() throws IOException {
		write("own.html", "<p>");
		for (String name : List.of("p.html", "p.svg", "p.xml")) {
			write(ANN + name, "<script>");
			assertThat(Wire.ask(server(), Wire.http("GET", "/pub/~ann/" + name, "")))
				.contains("Content-Security-Policy: sandbox allow-downloads\r\n");
		}
		assertThat(Wire.ask(server(), Wire.http("GET", "/pub/own.html", ""))).contains("200 OK")
			.doesNotContain("sandbox");
	}

}
