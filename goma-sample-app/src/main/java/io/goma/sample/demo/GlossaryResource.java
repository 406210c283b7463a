package io.goma.sample.demo;

import java.util.List;
import java.util.Locale;

import org.springframework.util.StringUtils;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Menu;
import io.goma.ResourceModule;

/** A search through a glossary of Gopher. */
@GopherResource("/search")
class GlossaryResource implements ResourceModule {

	private static final List<String> ENTRIES = List.of(
			"Abstract: a few lines about an item, which a Gopher+ client can show before opening it.",
			"caps.txt: a file in which a server tells clients how its selectors are built.",
			"Gopher+: the extensions of 1993, which add attributes, views and forms.",
			"Gopherhole: a site in Gopherspace.", "Gophermap: a file that holds the menu of its directory.",
			"Item type: the first character of a menu line, such as 0 for text, 1 for a menu and 7 for a search.",
			"Menu: a list of items, one to a line, that ends with a dot.",
			"Phlog: a journal that is kept in a gopherhole.",
			"Selector: the text that a client sends to ask for an item.");

	@Override
	public Content produceContent(GopherRequest request) {
		Menu.Builder menu = Menu.builder();
		request.search().ifPresent((text) -> {
			List<String> words = List.of(StringUtils.tokenizeToStringArray(text.toLowerCase(Locale.ROOT), " "));
			List<String> found = ENTRIES.stream()
				.filter((entry) -> words.stream().allMatch(entry.toLowerCase(Locale.ROOT)::contains))
				.toList();
			menu.paragraph("Found " + found.size() + " for: " + text).info("");
			found.forEach((entry) -> menu.paragraph(entry).info(""));
		});
		return menu.search("Search the glossary", "/search").menu("Home", "/").build();
	}

}
