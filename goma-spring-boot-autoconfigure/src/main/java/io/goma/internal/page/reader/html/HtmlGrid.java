package io.goma.internal.page.reader.html;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import org.jsoup.nodes.Element;
import org.jsoup.nodes.Node;

/** Puts the cells of a document's tables in their columns, up to a limit for them all. */
final class HtmlGrid {

	private static final int MAX_CELLS = 100_000;

	/** Fills a place that a cell spans from the left or from above. */
	private final Element spanned = new Element("td");

	private int room = MAX_CELLS;

	static boolean holdsCells(Node node) {
		return node.nameIs("thead") || node.nameIs("tbody") || node.nameIs("tfoot");
	}

	/** One name over several columns is the table's own, and names none of them. */
	static boolean isHeader(List<Element> row) {
		long names = row.stream().filter((cell) -> cell.nameIs("th")).count();
		return names > (row.stream().allMatch(Element::hasParent) ? 0 : 1)
				&& row.stream().allMatch((cell) -> cell.nameIs("th") || cell.childNodeSize() == 0);
	}

	/** The rows of a table, or none if they pass the limit. */
	List<List<Element>> rows(Element table) {
		List<List<Element>> rows = new ArrayList<>();
		// For each column, the first row that no cell from above reaches into.
		Map<Integer, Integer> freeFrom = new HashMap<>();
		for (Element line : shown(table).filter(HtmlGrid::holdsCells)
			.sorted(Comparator.comparing((Element part) -> part.nameIs("tfoot")))
			.flatMap(HtmlGrid::shown)
			.toList()) {
			List<Element> row = new ArrayList<>();
			for (Element cell : shown(line).toList()) {
				while (freeFrom.getOrDefault(row.size(), 0) > rows.size()) {
					row.add(this.spanned);
				}
				int columns = Math.max(1, Elements.number(cell, "colspan"));
				int below = rows.size() + Elements.number(cell, "rowspan");
				for (int i = 0; i < columns && row.size() <= this.room; i++) {
					freeFrom.put(row.size(), below);
					row.add((i == 0) ? cell : this.spanned);
				}
			}
			this.room -= row.size();
			if (this.room < 0) {
				return List.of();
			}
			rows.add(row);
		}
		return rows;
	}

	private static Stream<Element> shown(Element parent) {
		return parent.children().stream().filter((child) -> !Elements.isUnread(child));
	}

}
