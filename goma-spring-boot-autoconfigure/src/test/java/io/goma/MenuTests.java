package io.goma;

import java.util.List;

import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

class MenuTests {

	private static String wire(Menu.Builder menu) {
		return wire(menu.build(), "hole", 70);
	}

	private static String wire(Menu menu, String host, int port) {
		return new String(GopherTester
			.inProcess(GopherServer.builder(DispatchTable.builder().module("/", (request) -> menu).build())
				.advertisedHost(host)
				.advertisedPort(port)
				.build())
			.get("/")
			.bytes(), UTF_8);
	}

	@Test
	void localItemsGetTheServersAddressAndOthersKeepTheirs() {
		assertThat(wire(Menu.builder()
			.info("Hi")
			.text("T", "/t")
			.menu("M", "/m")
			.search("S", "/s")
			.form("F", "/f")
			.url("U", "https://example.org/")
			.item(ItemType.TELNET, "B", "guest", "bbs.example", 23))).isEqualTo("""
					iHi\t\tinvalid\t1\r
					0T\t/t\thole\t70\r
					1M\t/m\thole\t70\r
					7S\t/s\thole\t70\r
					1F\t/f\thole\t70\t?\r
					hU\tURL:https://example.org/\thole\t70\r
					8B\tguest\tbbs.example\t23\r
					.\r
					""");
	}

	@Test
	void aKeptMenuFollowsTheAddressItIsServedFrom() {
		Menu menu = Menu.builder().text("T", "/t").build();
		assertThat(List.of(wire(menu, "a", 1), wire(menu, "a", 1), wire(menu, "b", 1), wire(menu, "b", 2)))
			.containsExactly("0T\t/t\ta\t1\r\n.\r\n", "0T\t/t\ta\t1\r\n.\r\n", "0T\t/t\tb\t1\r\n.\r\n",
					"0T\t/t\tb\t2\r\n.\r\n");
	}

	@Test
	void infoKeepsLinesAndColumns() {
		assertThat(Menu.builder().info("  a\tb\r\n\n.").build().items()).extracting(MenuItem::label)
			.containsExactly("  a     b", "", ".");
	}

	@Test
	void paragraphsWrapAtSpacesAndKeepUrlsWhole() {
		String url = "https://example.org/" + "x".repeat(60);
		assertThat(Menu.builder().paragraph("one two\nthree " + url + " four").build().items())
			.extracting(MenuItem::label)
			.containsExactly("one two three", url, "four");
	}

	@Test
	void anIdeographTakesTwoColumnsOnAnyPage() {
		assertThat(Menu.builder().paragraph("茶".repeat(40)).build().items()).extracting(MenuItem::label)
			.containsExactly("茶".repeat(33), "茶".repeat(7));
	}

	@Test
	void onlyAReadyMadeItemKeepsColoursAndNoneKeepsOtherEscapes() {
		String label = "\033[31mred\033[2J";
		assertThat(Menu.builder().info(label).item(new MenuItem(ItemType.INFO, label, "")).build().items())
			.extracting(MenuItem::label)
			.containsExactly(" [31mred [2J", "\033[31mred [2J");
	}

	@Property(seed = "1436")
	void noTextAddsAFieldOrALine(@ForAll("hostile") String label, @ForAll("hostile") String selector,
			@ForAll("hostile") String host) {
		String wire = wire(Menu.builder()
			.item(ItemType.TEXT, label, selector, host, 70)
			.url(label, selector)
			.form(label, selector));
		assertThat(wire).matches("(0|h)([^\\p{Cc}]*\t){3}70\r\n".repeat(2) + "1([^\\p{Cc}]*\t){3}70\t\\?\r\n\\.\r\n");
		assertThat(wire(Menu.builder().info(label).paragraph(selector).error(host)))
			.matches("([i3][^\\p{Cc}]*\t\tinvalid\t1\r\n)+\\.\r\n");
	}

	@Provide
	Arbitrary<String> hostile() {
		return Arbitraries.strings().withChars("\t\r\n\0\033\205 .aé1[m").ofMaxLength(30);
	}

	@ParameterizedTest
	@ValueSource(strings = { "\n\n", "\r\n\r\n", "\r\r", "\n \t\n\n\n" })
	void aBlankLineStartsANewParagraph(String gap) {
		assertThat(Menu.builder().paragraph("\none\r\nmore" + gap + "two\n\n").build().items()).map(MenuItem::label)
			.containsExactly("one more", "", "two");
	}

	@Test
	void gophermapTextIsReadInThePlainDialect() {
		assertThat(Menu.parse("# Café\r\n=x\n\n0About\t/about\n1Far\t/\texample.org\n")).isEqualTo(Menu.builder()
			.info("# Café\n=x")
			.info("")
			.text("About", "/about")
			.item(ItemType.MENU, "Far", "/", "example.org", 70)
			.build());
	}

	@Test
	void aMenuAsAServerSendsItEndsAtItsDot() {
		String sent = "iHello\t\tinvalid\t1\r\n1Far\t/x\texample.org\t70\r\n.\r\n";
		assertThat(List.of(sent, sent + "junk", sent.replace("\t\tinvalid\t1", "").substring(1) + "\r\n"))
			.allSatisfy((text) -> assertThat(Menu.parse(text).items()).extracting(MenuItem::label)
				.containsExactly("Hello", "Far"));
		assertThat(Menu.parse(".\r\n").items()).isEmpty();
		assertThat(Menu.parse("a\n.\nb").items()).extracting(MenuItem::label).containsExactly("a", ".", "b");
	}

}
