package io.goma.internal.site;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.attribute.FileTime;
import java.util.List;
import java.util.concurrent.TimeUnit;

import io.goma.ItemType;
import io.goma.Outcome;
import io.goma.files.DirectoryResource;
import io.goma.testing.Wire;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;

/** The forms that holes from Gophernicus, PyGopherd, geomyidae and phd have. */
class OtherServersTests extends HoleFixture {

	private static final Charset KOI8 = Charset.forName("KOI8-R");

	@Test
	void anAbstractHeadsItsOwnDirectorysMenu() throws IOException {
		write("d/.abstract", "About");
		write("d/gophermap", "Map");
		assertThat(menu("/d")).containsExactly("iAbout", "iMap");
	}

	@ParameterizedTest
	@CsvSource(delimiter = '|', textBlock = """
			a.txt,hole.example,7070  | /d/a.txt,hole.example,7070
			a.txt,HOLE.example       | /d/a.txt,hole.example,7070
			a.txt,hole.example,70    | /d/a.txt,hole.example,70
			../d/,hole.example.,7070 | /d/,hole.example,7070
			d/a.txt,hole.example,70  | d/a.txt,hole.example,70
			/x,hole.example          | /x,hole.example,7070
			,hole.example,7070       | ,hole.example,7070
			a.txt,hole.example,71    | a.txt,hole.example,71
			a.txt,other.example      | a.txt,other.example,70
			a.txt,@hostname,@port    | /d/a.txt,hole.example,7070
			/x,other.example,@port   | /x,other.example,7070
			""")
	void aLinkToTheAdvertisedHostIsALinkHere(String written, String sent) throws IOException {
		write("d/a.txt", "");
		write("d/gophermap", "0A\t" + written.replace(',', '\t'));
		write("d/page.gph", "[0|A|" + written.replace(',', '|') + "]");
		assertThat(raw("/d")).isEqualTo(raw("/d/page.gph")).isEqualTo("0A\t" + sent.replace(',', '\t') + "\r\n.\r\n");
	}

	@Test
	void aDotGophermapIsTheMapWhereThereIsNoOtherAndIsNeverSent() throws IOException {
		write("a/.gophermap", "Dot");
		write("a/private.txt", "");
		write("b/.gophermap", "Dot");
		write("b/gophermap", "!Title\t");
		write("c/.gophermap", "#!/bin/sh");
		assertThat(menu("/a")).containsExactly("iDot");
		assertThat(raw("/b")).startsWith("iTitle\tTITLE\t");
		get("/c").hasOutcome(Outcome.FORBIDDEN);
		get("/a/.gophermap").hasOutcome(Outcome.NOT_FOUND);
	}

	@Test
	void phdsFilesFrameAndReverseAListingAndAMapOpensWithoutItsExtension() throws IOException {
		for (String name : List.of(".reverse", "1.txt", "2.txt", "old/x")) {
			write(name, "");
		}
		write("header.gph", "Head\n[1|Dog|dog|server|port]");
		write("footer.gph", "Foot");
		write("dog.gph", "Woof");
		assertThat(menu("/")).containsExactly("iHead", "1Dog > /dog", "1old > /old", "1dog.gph > /dog.gph",
				"02.txt > /2.txt", "01.txt > /1.txt", "iFoot");
		assertThat(menu("/dog")).isEqualTo(menu("/dog/")).containsExactly("iWoof");
	}

	@Test
	void aMapsSelectorIsEncodedAsInAListingWhereItNamesAFile() throws IOException {
		writeBytes("ma%C3%A7%C3%A3/ma%C3%A7%C3%A3.txt", new byte[0]);
		write("what?.txt", "");
		write("gophermap", "0A\tmaçã/maçã.txt\n1B\t/maçã/\n0C\twhat?.txt\n0D\twhat%3F.txt\n0E\t/app/café\n7F\t/find?x");
		assertThat(menu("/")).containsExactly("0A > /ma%C3%A7%C3%A3/ma%C3%A7%C3%A3.txt", "1B > /ma%C3%A7%C3%A3/",
				"0C > /what%3F.txt", "0D > /what%3F.txt", "0E > /app/café", "7F > /find?x");
	}

	@Test
	void mapsNamesAndTextAreInTheHolesCharset() throws IOException {
		writeBytes("gophermap", "Привет\n0Файл\tда.txt\n*".getBytes(KOI8));
		writeBytes("%C4%C1.txt", "текст".getBytes(KOI8));
		writeBytes("large.txt", ("x".repeat(100_000) + "текст").getBytes(KOI8));
		write("modern/gophermap", "Ещё");
		serve("/*", (options) -> options.charset(KOI8));
		assertThat(menu("/")).containsExactly("iПривет", "0Файл > /%C4%C1.txt", "1modern > /modern",
				"0large.txt > /large.txt", "0да.txt > /%C4%C1.txt");
		assertThat(menu("/modern")).containsExactly("iЕщё");
		assertThat(get("/да.txt").bytes()).isEqualTo("текст".getBytes(KOI8));
		for (String path : List.of("/%25C4%25C1.txt", "/large.txt")) {
			assertThat(Wire.ask(server(), Wire.http("HEAD", path, ""))).contains("text/plain;charset=KOI8-R");
		}
	}

	@Test
	void aLineOfBoxDrawingThatIsAlsoUtf8StaysBoxDrawing() throws IOException {
		writeBytes("gophermap", "┌─┐\n ─┐".getBytes("IBM437"));
		serve("/*", (options) -> options.charset(Charset.forName("IBM437")));
		assertThat(menu("/")).containsExactly("i┌─┐", "i ─┐");
		assertThatIllegalArgumentException()
			.isThrownBy(() -> DirectoryResource.builder(this.root).charset(Charset.forName("UTF-16")))
			.withMessageContaining("ASCII");
	}

	@ParameterizedTest
	@CsvSource({ "NAME, d a b c", "REVERSE, d c b a", "NEWEST, d b c a" })
	void aListingHasTheOrderAndTypesThatItIsGiven(DirectoryResource.Order order, String names) throws IOException {
		write("d/x", "");
		int day = 0;
		for (String name : List.of("a", "c", "b")) {
			Files.setLastModifiedTime(write(name + ".PDF", ""), FileTime.from(++day, TimeUnit.DAYS));
		}
		serve("/*", (options) -> options.order(order).type(".pdf", ItemType.DOCUMENT));
		assertThat(get("/").menu()).map((item) -> item.label().substring(0, 1)).containsExactly(names.split(" ", -1));
		assertThat(menu("/")).contains("da.PDF > /a.PDF");
	}

	@Test
	void aGopherPlusClientGetsDetailsBelowABareName() throws IOException {
		write("a.txt", "x");
		serve("/*", (options) -> options.showDetails(true));
		assertThat(raw("/")).startsWith("0a.txt   ");
		assertThat(raw("/\t$")).contains("+INFO: 0a.txt\t/a.txt\t")
			.containsPattern("\\+INFO: i  [0-9-]{10} [0-9:]{5} +1 B\t");
	}

}
