package io.goma.manual;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;

import org.commonmark.ext.gfm.tables.TablesExtension;
import org.commonmark.node.AbstractVisitor;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.parser.Parser;
import org.commonmark.renderer.text.TextContentRenderer;

/** The links of a Markdown file that name no host, and the anchors of its headings. */
final class MarkdownFile extends AbstractVisitor {

	private final List<String> links = new ArrayList<>();

	private final List<String> anchors = new ArrayList<>();

	private final Path path;

	MarkdownFile(Path path) throws IOException {
		this.path = path;
		Parser.builder()
			.extensions(List.of(TablesExtension.create()))
			.build()
			.parse(Files.readString(path))
			.accept(this);
		this.links.removeIf((link) -> link.matches("[a-z]+:.*"));
	}

	List<String> links() {
		return this.links;
	}

	List<String> deadLinks() throws IOException {
		List<String> dead = new ArrayList<>();
		for (String link : this.links) {
			if (!opens(link)) {
				dead.add(link);
			}
		}
		return dead;
	}

	/** Whether a link from this file would find its file, and its heading. */
	private boolean opens(String link) throws IOException {
		String[] parts = link.split("#", 2);
		Path target = parts[0].isEmpty() ? this.path : this.path.resolveSibling(parts[0]);
		return Files.exists(target) && (parts.length == 1 || new MarkdownFile(target).anchors.contains(parts[1]));
	}

	@Override
	public void visit(Link link) {
		this.links.add(link.getDestination());
		visitChildren(link);
	}

	@Override
	public void visit(Image image) {
		this.links.add(image.getDestination());
	}

	/** Names a heading's anchor as GitHub does. */
	@Override
	public void visit(Heading heading) {
		String text = TextContentRenderer.builder().build().render(heading);
		this.anchors.add(text.toLowerCase(Locale.ROOT).replaceAll("[^\\p{L}\\p{N} _-]", "").replace(' ', '-'));
		visitChildren(heading);
	}

}
