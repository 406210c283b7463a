package io.goma.internal.page.reader.maps;

import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.site.check.LikelyMapMistakes;
import io.goma.internal.text.DecodedText;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class MapParserTests {

	/** Shows a line as kind, then type and label, selector, host and port. */
	private static String show(MapLine line) {
		MenuItem item = line.item();
		return ((line.kind() == MapLine.Kind.ITEM) ? "" : line.kind() + " ") + item.type().code() + item.label()
				+ (item.type().isLink() ? "|" + item.selector() + "|" + item.host() + "|" + item.port() : "");
	}

	private static List<String> gophermap(String... lines) {
		return Gophermap.parse(List.of(lines), true).stream().map(MapParserTests::show).toList();
	}

	static Stream<Arguments> gophermapLines() {
		return Stream.of(arguments("   /\\_/\\", "i   /\\_/\\"), arguments("1subdir", "i1subdir"),
				arguments("it is text", "iit is text"), arguments("1subdir\t", "1subdir|subdir||0"),
				arguments("0A\ta b.txt", "0A|a b.txt||0"), arguments("1A\t\texample.org", "1A||example.org|70"),
				arguments("1A\tx\texample.org\t 7070 ", "1A|x|example.org|7070"),
				arguments("1A\t/x\t\t71", "1A|/x||71"), arguments("1A\t/x\t+\t+", "1A|/x||0"),
				arguments("iInfo\tfake\t(NULL)\tjunk", "iInfo"), arguments("i\t", "i"), arguments("\t", "i        "),
				arguments("\033[31mred\033[0m", "i\033[31mred\033[0m"),
				arguments("x".repeat(500), "i" + "x".repeat(500)),
				arguments("\tindented", "MALFORMED i        indented"), arguments("* a\tb", "MALFORMED i* a     b"),
				arguments("1A\t/\thost\tseventy", "MALFORMED i1A      /       host    seventy"),
				arguments("1A\t/\thost\t70000", "MALFORMED i1A      /       host    70000"),
				arguments("!Title", "iTitle"), arguments("!!! Wow", "i!!! Wow"), arguments("! x !", "i! x !"),
				arguments(":md=0", "TYPE i:md=0"), arguments(":-) = fun", "i:-) = fun"), arguments("* item", "i* item"),
				arguments("...", "i..."), arguments("~", "USERS i~"), arguments("%", "HOSTS i%"),
				arguments("~~~", "i~~~"));
	}

	@ParameterizedTest
	@MethodSource("gophermapLines")
	void readsEachFormOfGophermapLine(String line, String expected) {
		assertThat(gophermap(line)).containsExactly(expected);
	}

	@Test
	void commentsVanishAndADotOrAStarStops() {
		assertThat(gophermap("#0a\tb", "a", ".", "b")).containsExactly("ia");
		assertThat(gophermap("a", "*", "b")).containsExactly("ia", "LISTING i*");
	}

	@Test
	void thePlainDialectHasNoDirectives() {
		List<String> lines = List.of("# a", "!b", "-c", ":d=0", "=e", "*", ".", "~", "%");
		assertThat(Gophermap.parse(lines, false)).extracting(MapParserTests::show)
			.isEqualTo(lines.stream().map((line) -> "i" + line).toList());
	}

	@Test
	void aLeadingIIsTheTypeOnlyWhenThreeOrMoreTextLinesAllHaveIt() {
		assertThat(gophermap("ione", "", "i", "0A\ta", "iit")).containsExactly("ione", "i", "i", "0A|a||0", "iit");
		assertThat(gophermap("in", "it")).containsExactly("iin", "iit");
		assertThat(gophermap("in", "it", "is", "not")).containsExactly("iin", "iit", "iis", "inot");
	}

	static Stream<Arguments> gphLines() {
		return Stream.of(arguments("[1|A|/a|server|port]", "1A|/a||0"),
				arguments("[0|a [b] \\| c|x|example.org|71]  ", "0a [b] | c|x|example.org|71"),
				arguments("[0|a|b|/x|server|port]", "0a|b|/x||0"),
				arguments("[1|A|/|example.org|port]", "1A|/|example.org|0"), arguments("[1|A|/a]", "1A|/a||0"),
				arguments("[i|Info|Err|server|port]", "iInfo"),
				arguments("[h|" + "x".repeat(1700) + "|URL:https://example.org/|server|port]",
						"h" + "x".repeat(1700) + "|URL:https://example.org/||0"),
				arguments("t[1|no|/|server|port]", "i[1|no|/|server|port]"), arguments("ttext", "itext"),
				arguments("text", "itext"), arguments("[1] A footnote", "i[1] A footnote"),
				arguments("# text", "i# text"), arguments("1A\t/a\tserver\tport", "1A|/a||0"),
				arguments("0A\ta.txt", "0A|a.txt||0"), arguments("dogs\tbark", "idogs    bark"),
				arguments("[1|open", "MALFORMED i[1|open"), arguments("[1|]", "MALFORMED i[1|]"));
	}

	@ParameterizedTest
	@MethodSource("gphLines")
	void readsEachFormOfGphLine(String line, String expected) {
		assertThat(Gph.parse(List.of(line))).extracting(MapParserTests::show).containsExactly(expected);
	}

	@Property(seed = "1436")
	void aLinkReadsTheSameFromEitherFormat(@ForAll("field") String label, @ForAll("field") String selector,
			@ForAll @net.jqwik.api.constraints.IntRange(min = 1, max = 65535) int port) {
		MenuItem item = new MenuItem(ItemType.TEXT, label, selector, "example.org", port, MenuItem.Mark.NONE);
		assertThat(Gophermap.parse(List.of(item.toLine("", 0)), true)).extracting(MapLine::item).containsExactly(item);
		assertThat(Gph.parse(List
			.of("[0|" + label.replace("|", "\\|") + "|" + selector.replace("|", "\\|") + "|example.org|" + port + "]")))
			.extracting(MapLine::item)
			.containsExactly(item);
	}

	@Property(seed = "1436", tries = 3000)
	void anyLinesGiveOneWellFormedItemEach(@ForAll("junk") List<String> lines) {
		assertThat(List.of(Gophermap.parse(lines, false), Gph.parse(lines)))
			.allSatisfy((parsed) -> assertThat(parsed).hasSameSizeAs(lines));
		assertThat(List.of(Gophermap.parse(lines, true), Gph.parse(lines)))
			.allSatisfy((parsed) -> assertThat(parsed).allSatisfy((line) -> assertThat(line.item().toLine("h", 70))
				.matches("[!-~]([^\t\r\n\0]*\t){3}[0-9]+(\t[+?])?")));
	}

	@Property(seed = "1436")
	void howAFileWasSavedMakesNoDifference(@ForAll("field") String text, @ForAll("encoding") String encoding,
			@ForAll("lineEnd") String lineEnd, @ForAll boolean mark, @ForAll boolean finalLineEnd) {
		List<String> lines = List.of("Café “quoted”", "", "0" + text + "\tfile");
		boolean marked = encoding.startsWith("UTF-16") || (mark && encoding.startsWith("UTF"));
		byte[] saved = ((marked ? "\ufeff" : "") + String.join(lineEnd, lines) + (finalLineEnd ? lineEnd : ""))
			.getBytes(Charset.forName(encoding));
		assertThat(DecodedText.of(saved, Charset.forName("windows-1252")).lines()).isEqualTo(lines);
	}

	@ParameterizedTest
	@ValueSource(strings = { "§ 3", "£5", "é", "日本", "😀" })
	void utf8IsRightWhateverIsNamedAndWhereverItIsCut(String text) {
		byte[] bytes = (text + "😀").getBytes(UTF_8);
		for (int limit = bytes.length - 3; limit <= bytes.length; limit++) {
			assertThat(DecodedText.of(Arrays.copyOf(bytes, limit), limit, Charset.forName("KOI8-R")))
				.isEqualTo(new DecodedText(text, UTF_8, false));
		}
	}

	@Provide
	Arbitrary<String> field() {
		return Arbitraries.strings().withChars("ab /[]|é#=*.").ofMaxLength(12);
	}

	@Provide
	Arbitrary<List<String>> junk() {
		return Arbitraries
			.of("[", "]", "|", "\\", "\t", "1", "i", "t", "=", "!", ":", "-", "*", " ", "é", "\0", "server", "port",
					"@hostname", "@port", "~", "!T", "70")
			.list()
			.ofMaxSize(12)
			.map((parts) -> String.join("", parts))
			.list()
			.ofMaxSize(5);
	}

	@Provide
	Arbitrary<String> encoding() {
		return Arbitraries.of("UTF-8", "UTF-16LE", "UTF-16BE", "windows-1252");
	}

	@Provide
	Arbitrary<String> lineEnd() {
		return Arbitraries.of("\n", "\r\n", "\r");
	}

	@Property(seed = "1436", tries = 2000)
	void aTitleOrALinkHereReadsTheSameHoweverItEnds(@ForAll("field") String text) {
		assertThat(gophermap("!T" + text + "\t")).isEqualTo(gophermap("!T" + text)).containsExactly("iT" + text);
		assertThat(gophermap("0" + text + "\t/x\t@hostname\t@port")).isEqualTo(gophermap("0" + text + "\t/x"));
		assertThat(Gophermap.parse(List.of("0" + text + "\t/x\thost", "0" + text + "\t/x\thost\t70"), true))
			.map(MapLine::portless)
			.containsExactly(true, false);
	}

	@Property(seed = "1436", tries = 2000)
	void doubtsAboutAnyLinesPointAtOneOfThem(@ForAll("junk") List<String> lines) {
		assertThat(Stream.concat(LikelyMapMistakes.droppedText(lines).stream(),
				Stream.of(LikelyMapMistakes.earlyEnd(lines))))
			.allMatch((number) -> number >= 0 && number <= lines.size());
		lines.forEach((line) -> assertThat(LikelyMapMistakes.selectorsAfterSpaces(line)).allMatch(line::contains));
	}

	@Property(seed = "1436", tries = 1000)
	void aMapInALegacyCharsetReadsAsItWasWritten(@ForAll("russian") List<String> lines, @ForAll("lineEnd") String end) {
		for (String name : List.of("KOI8-R", "windows-1251", "IBM866", "UTF-8")) {
			Charset charset = Charset.forName(name);
			assertThat(DecodedText.of((String.join(end, lines) + end).getBytes(charset), charset).lines())
				.isEqualTo(lines);
		}
	}

	@Provide
	Arbitrary<List<String>> russian() {
		return Arbitraries.of("Нора", "суслик", " ", "и", "Ёж", "a\t/b")
			.list()
			.ofMinSize(1)
			.ofMaxSize(5)
			.map((parts) -> "Нора " + String.join("", parts))
			.list()
			.ofMinSize(1)
			.ofMaxSize(5);
	}

}
