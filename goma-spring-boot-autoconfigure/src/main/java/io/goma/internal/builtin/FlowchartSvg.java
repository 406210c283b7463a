package io.goma.internal.builtin;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;

import io.goma.internal.flow.DecisionPath;
import io.goma.internal.flow.Flowchart;
import io.goma.internal.flow.Node;

/**
 * Draws the flowchart with one request's path on it. Nodes stand in a column, outcomes to
 * their right, and edges that skip rows go round on the left.
 */
final class FlowchartSvg {

	private static final int ROW = 44;

	private static final int HALF_HEIGHT = 12;

	private static final int LEFT = 70;

	private static final int WIDTH = 290;

	private static final int END_LEFT = LEFT + WIDTH + 50;

	private static final int END_WIDTH = 170;

	private final Map<Node, DecisionPath.Step> taken = new HashMap<>();

	private final StringBuilder svg = new StringBuilder();

	private FlowchartSvg() {
	}

	static String draw(List<DecisionPath.Step> steps) {
		FlowchartSvg drawing = new FlowchartSvg();
		steps.forEach((step) -> drawing.taken.put(step.node(), step));
		int rows = Flowchart.NODES.size();
		for (int row = 0; row < rows; row++) {
			drawing.edges(row);
			drawing.node(Flowchart.NODES.get(row), row);
		}
		drawing.node(Flowchart.FINISH, rows);
		return "<svg role=\"img\" aria-label=\"The flowchart\" viewBox=\"0 0 " + (END_LEFT + END_WIDTH + 4) + " "
				+ (y(rows) + ROW / 2) + "\">\n" + drawing.svg + "</svg>\n";
	}

	private void node(Node node, int row) {
		DecisionPath.Step step = this.taken.get(node);
		open(step != null);
		box(LEFT, y(row), WIDTH, node.isDecision() ? HALF_HEIGHT : 2, node.name() + (node.isDecision() ? "?" : ""));
		if (step != null) {
			add("<text class=\"note\" x=\"%d\" y=\"%d\" text-anchor=\"end\">%s %s</text>", LEFT + WIDTH - 10,
					y(row) + 4, TraceResource.answer(step), TraceResource.time(step));
		}
		add("</g>\n");
	}

	private void edges(int row) {
		Node node = Flowchart.NODES.get(row);
		DecisionPath.Step step = this.taken.get(node);
		int ends = 0;
		for (boolean answer : node.isDecision() ? List.of(true, false) : List.of(true)) {
			Node next = node.next(answer);
			int target = Flowchart.NODES.indexOf(next);
			String label = !node.isDecision() ? "" : (answer ? "yes" : "no");
			open(step != null && Objects.equals(step.answer(), answer));
			if (target < 0) {
				// Where both answers end the walk, one outcome moves up and the other
				// down.
				boolean both = node.isDecision() && node.next(!answer).outcome() != null;
				int y = y(row) + (both ? 22 * ends++ - 11 : 0);
				line(LEFT + WIDTH + 14, y - 4, label, "M%d %dL%d %dH%d", LEFT + WIDTH, y(row), LEFT + WIDTH + 10, y,
						END_LEFT);
				add("<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"18\"/><text x=\"%d\" y=\"%d\">%s</text>", END_LEFT,
						y - 9, END_WIDTH, END_LEFT + 10, y + 4, next.name());
			}
			else if (target == row + 1) {
				line(LEFT + 46, y(row) + ROW / 2 + 4, label, "M%d %dV%d", LEFT + 40, y(row) + HALF_HEIGHT,
						y(target) - HALF_HEIGHT);
			}
			else {
				line(LEFT - 28, y(row), label, "M%d %dh-36V%dh36", LEFT, y(row) + 4, y(target) - 4);
			}
			add("</g>\n");
		}
	}

	private void open(boolean onPath) {
		add(onPath ? "<g class=\"taken\">" : "<g>");
	}

	private void box(int x, int y, int width, int radius, String name) {
		add("<rect x=\"%d\" y=\"%d\" width=\"%d\" height=\"%d\" rx=\"%d\"/><text x=\"%d\" y=\"%d\">%s</text>", x,
				y - HALF_HEIGHT, width, 2 * HALF_HEIGHT, radius, x + 10, y + 4, name);
	}

	@SuppressWarnings("AnnotateFormatMethod")
	private void line(int labelX, int labelY, String label, String path, Object... points) {
		add("<path d=\"" + path + "\"/>", points);
		add("<text class=\"note\" x=\"%d\" y=\"%d\">%s</text>", labelX, labelY, label);
	}

	@SuppressWarnings("AnnotateFormatMethod")
	private void add(String format, Object... values) {
		this.svg.append(String.format(Locale.ROOT, format, values));
	}

	private static int y(int row) {
		return ROW / 2 + row * ROW;
	}

}
