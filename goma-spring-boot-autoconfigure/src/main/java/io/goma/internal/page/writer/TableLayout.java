package io.goma.internal.page.writer;

import java.util.List;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.page.Block;
import io.goma.internal.page.Inline;
import io.goma.internal.text.Columns;

/** A table as lines of text. */
final class TableLayout {

	private static final String BETWEEN = "  ";

	private static final int MAX_NAME_WIDTH = 24;

	private final List<String> header;

	private final List<List<String>> rows;

	private final int[] widths;

	TableLayout(Block.Table table, Function<List<Inline>, String> text) {
		this.header = texts(table.header(), text);
		this.rows = table.rows().stream().map((row) -> texts(row, text)).toList();
		this.widths = new int[Math.max(this.header.size(), this.rows.stream().mapToInt(List::size).max().orElse(0))];
		measure(this.header);
		this.rows.forEach(this::measure);
	}

	private static List<String> texts(List<Block.Table.Cell> row, Function<List<Inline>, String> text) {
		return row.stream().map(Block.Table.Cell::content).map(text).toList();
	}

	private void measure(List<String> row) {
		for (int i = 0; i < row.size(); i++) {
			this.widths[i] = Math.max(this.widths[i], Columns.width(row.get(i)));
		}
	}

	/** The width that it has in columns. */
	int width() {
		return IntStream.of(this.widths).sum() + BETWEEN.length() * (this.widths.length - 1);
	}

	String inColumns() {
		Stream<String> top = this.header.isEmpty() ? Stream.empty() : Stream.of(padded(this.header),
				IntStream.of(this.widths).mapToObj("-"::repeat).collect(Collectors.joining(BETWEEN)));
		return Stream.concat(top, this.rows.stream().map(this::padded)).collect(Collectors.joining("\n"));
	}

	private String padded(List<String> row) {
		return IntStream.range(0, row.size())
			.mapToObj((i) -> row.get(i) + " ".repeat(this.widths[i] - Columns.width(row.get(i))))
			.collect(Collectors.joining(BETWEEN))
			.stripTrailing();
	}

	/**
	 * The header on one line, and then a line for each cell, behind its column's name.
	 */
	String cellByCell() {
		List<String> names = this.header.stream()
			.map((name) -> name.isEmpty() ? "" : Columns.shorten(name, MAX_NAME_WIDTH) + ": ")
			.toList();
		Stream<String> body = this.rows.stream()
			.map((row) -> IntStream.range(0, row.size())
				.mapToObj((i) -> ((i < names.size()) ? names.get(i) : "") + row.get(i))
				.collect(Collectors.joining("\n")));
		return Stream.concat(this.header.isEmpty() ? Stream.empty() : Stream.of(String.join(" | ", this.header)), body)
			.collect(Collectors.joining("\n\n"));
	}

}
