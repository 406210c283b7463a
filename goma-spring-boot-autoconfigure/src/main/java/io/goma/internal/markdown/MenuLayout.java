package io.goma.internal.markdown;

import java.util.ArrayList;
import java.util.List;

import io.goma.Menu;
import io.goma.MenuItem;
import io.goma.internal.text.Columns;
import io.goma.internal.text.WordWrap;

/** Sets passages as the lines of a menu. */
final class MenuLayout {

	private MenuLayout() {
	}

	static Menu of(List<Passage> passages) {
		Menu.Builder menu = Menu.builder();
		List<MenuItem> links = new ArrayList<>();
		boolean started = false;
		for (Passage passage : passages) {
			// The links of a tight list wait for its end.
			if (started && !passage.tight()) {
				menu.items(links).info("");
				links.clear();
			}
			String start = passage.marker();
			for (String line : lines(passage)) {
				menu.info((start + line).stripTrailing());
				start = passage.indent();
			}
			links.addAll(passage.links());
			started = true;
		}
		return menu.items(links).build();
	}

	private static List<String> lines(Passage passage) {
		if (passage.kind() == Passage.Kind.PREFORMATTED) {
			// The builder expands tabs, which must come before the indent.
			return Menu.builder()
				.info(passage.text())
				.build()
				.items()
				.stream()
				.map((item) -> "    " + item.label())
				.toList();
		}
		int width = Columns.MENU_WIDTH - Math.max(Columns.width(passage.marker()), passage.indent().length());
		String text = ((passage.level() > 2) ? "#".repeat(passage.level()) + " " : "") + passage.text();
		List<String> lines = new ArrayList<>(
				text.lines().flatMap((line) -> WordWrap.STRICT.lines(line, width).stream()).toList());
		if (passage.level() == 1 || passage.level() == 2) {
			lines.add(((passage.level() == 1) ? "=" : "-")
				.repeat(Math.min(width, lines.stream().mapToInt(Columns::width).max().orElse(0))));
		}
		return lines;
	}

}
