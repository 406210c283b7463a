package io.goma.internal.page.reader.markdown;

import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.commonmark.ext.gfm.tables.TableCell;
import org.commonmark.node.Block;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.jspecify.annotations.Nullable;

/** Ways through commonmark's tree. */
final class Nodes {

	private Nodes() {
	}

	static List<Node> children(Node parent) {
		return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext).toList();
	}

	/** A node and all below it, in reading order. */
	static List<Node> all(Node top) {
		List<Node> all = new ArrayList<>();
		collect(top, all);
		return all;
	}

	private static void collect(Node node, List<Node> all) {
		all.add(node);
		for (Node child = node.getFirstChild(); child != null; child = child.getNext()) {
			collect(child, all);
		}
	}

	static @Nullable String destination(Node node) {
		return (node instanceof Link link) ? link.getDestination()
				: ((node instanceof Image image) ? image.getDestination() : null);
	}

	/** The text of a code block, or null for any other node. */
	static @Nullable String code(Node node) {
		return (node instanceof FencedCodeBlock fenced) ? fenced.getLiteral()
				: ((node instanceof IndentedCodeBlock indented) ? indented.getLiteral() : null);
	}

	static String text(Node top) {
		StringBuilder text = new StringBuilder();
		for (Node node : all(top)) {
			if (node instanceof Text plain) {
				text.append(plain.getLiteral());
			}
			else if (node instanceof Code code) {
				text.append(code.getLiteral());
			}
			else if (node instanceof Block) {
				text.append('\n').append(Objects.requireNonNullElse(code(node), ""));
			}
			else if (node instanceof SoftLineBreak || node instanceof HardLineBreak || node instanceof TableCell) {
				text.append(' ');
			}
		}
		return text.toString().strip();
	}

}
