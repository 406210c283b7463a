package io.goma;

import java.util.List;
import java.util.Map;

import net.jqwik.api.Arbitraries;
import net.jqwik.api.Arbitrary;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.Provide;
import org.junit.jupiter.api.Test;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

class GopherTemplatesTests {

	@Test
	void aMenuHasSectionsPartialsAndValuesOfSeveralLines() {
		assertThat(GopherTemplates.menu("page", new Page("A & B\nnext", List.of(new Link("One\ntwo", 1)))))
			.isEqualTo(Menu.builder()
				.info("A & B\nnext")
				.menu("One two", "/t/1")
				.info("A & B\nnext\t/raw")
				.info("The end")
				.build());
	}

	@Property(seed = "1436", tries = 500)
	void noValueCanStartAnItemOrAField(@ForAll("hostile") String value) {
		assertThat(GopherTemplates.menu("page", new Page(value, List.of(new Link(value, 1)))).items())
			.noneMatch((item) -> item.label().contains("\033"))
			.filteredOn((item) -> !item.type().equals(ItemType.INFO))
			.singleElement()
			.matches((item) -> item.type().equals(ItemType.MENU) && item.selector().equals("/t/1") && item.isLocal());
	}

	@Provide
	Arbitrary<String> hostile() {
		return Arbitraries
			.of("\t", "\n", "\r", "1Click", "/evil", "host", "70", ".", "\ufdd0", "\ufdd1", "\033[31m", "{{title}}",
					"\u2028")
			.list()
			.ofMaxSize(8)
			.map((parts) -> String.join("", parts));
	}

	@Test
	void textKeepsAValuesLinesAndNoEscapes() {
		assertThat(GopherTemplates.text("letter", Map.of("title", "<ann>\r\n\033[2J")))
			.isEqualTo(Content.text("Dear <ann>\n [2J,\n"));
	}

	@Test
	void aMissingTemplateOrValueIsNamed() {
		assertThatIllegalArgumentException().isThrownBy(() -> GopherTemplates.menu("none", Map.of()))
			.withMessageContaining("templates/gopher/none.mustache");
		assertThatIllegalArgumentException().isThrownBy(() -> GopherTemplates.menu("../gopher/page", Map.of()))
			.withMessageContaining("not the name");
		assertThatThrownBy(() -> GopherTemplates.text("letter", new Link("", 1))).hasMessageContaining("title");
	}

	record Page(String title, List<Link> links) {
	}

	record Link(String label, int id) {
	}

}
