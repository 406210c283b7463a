package io.goma.internal.page.reader.markdown;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.page.Inline;
import io.goma.internal.page.reader.html.HtmlReader;
import io.goma.internal.text.Columns;
import org.commonmark.Extension;
import org.commonmark.ext.footnotes.FootnoteDefinition;
import org.commonmark.ext.footnotes.FootnoteReference;
import org.commonmark.ext.footnotes.FootnotesExtension;
import org.commonmark.node.Code;
import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.Heading;
import org.commonmark.node.Image;
import org.commonmark.node.IndentedCodeBlock;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.SoftLineBreak;
import org.commonmark.node.Text;
import org.commonmark.renderer.NodeRenderer;
import org.commonmark.renderer.html.HtmlNodeRendererContext;
import org.commonmark.renderer.html.HtmlRenderer;
import org.commonmark.renderer.html.HtmlWriter;
import org.jspecify.annotations.Nullable;

/**
 * Writes the nodes for which commonmark's own HTML would lose something that a page
 * keeps.
 */
final class MarkdownRenderer implements NodeRenderer {

	private static final Pattern NOT_IN_ANCHOR = Pattern.compile("[^\\p{L}\\p{N}_ -]");

	/** Python-Markdown names the language in the first line of indented code. */
	private static final Pattern NAMED_LANGUAGE = Pattern.compile(":::([\\w+#-]++).*\n");

	private final HtmlNodeRendererContext context;

	private final HtmlWriter html;

	private long urlRoom = Inline.Link.MAX_URL_CHARACTERS;

	private MarkdownRenderer(HtmlNodeRendererContext context) {
		this.context = context;
		this.html = context.getWriter();
	}

	static String render(Node node, List<Extension> extensions) {
		return HtmlRenderer.builder()
			.nodeRendererFactory(MarkdownRenderer::new)
			.extensions(extensions.stream().filter((each) -> !(each instanceof FootnotesExtension)).toList())
			.build()
			.render(node);
	}

	@Override
	public Set<Class<? extends Node>> getNodeTypes() {
		return Set.of(Heading.class, FencedCodeBlock.class, IndentedCodeBlock.class, FootnoteDefinition.class,
				FootnoteReference.class, Link.class, Image.class, SoftLineBreak.class);
	}

	@Override
	public void render(Node node) {
		if (node instanceof Heading heading) {
			// The anchor that Jekyll and Hugo give a heading, which posts link to.
			element("h" + heading.getLevel(), Map.of("id",
					NOT_IN_ANCHOR.matcher(text(node).toLowerCase(Locale.ROOT)).replaceAll("").replace(' ', '-')), node);
		}
		else if (node instanceof FencedCodeBlock code) {
			code(code.getLiteral(), Objects.toString(code.getInfo(), ""));
		}
		else if (node instanceof IndentedCodeBlock code) {
			code(code.getLiteral(), "");
		}
		else if (node instanceof FootnoteDefinition note) {
			element("aside", Map.of(HtmlReader.FOOTNOTE, note.getLabel()), node);
		}
		else if (node instanceof FootnoteReference note) {
			element("sup", Map.of(HtmlReader.FOOTNOTE, note.getLabel()), node);
		}
		else if (node instanceof Link link) {
			element("a", destination("href", link.getDestination(), link.getTitle()), node);
		}
		else if (node instanceof Image image) {
			Map<String, String> attributes = destination("src", image.getDestination(), image.getTitle());
			attributes.put("alt", text(node));
			this.html.tag("img", attributes);
		}
		else {
			this.html.text((node.getPrevious() instanceof Text before && node.getNext() instanceof Text after)
					? Columns.between(before.getLiteral(), after.getLiteral()) : " ");
		}

	}

	private void element(String name, Map<String, String> attributes, Node parent) {
		this.html.tag(name, attributes);
		children(parent).forEach(this.context::render);
		this.html.tag("/" + name);
	}

	private void code(String code, String info) {
		Matcher named = NAMED_LANGUAGE.matcher(info.isEmpty() ? code : "");
		boolean inFirstLine = named.lookingAt();
		this.html.raw("<pre>");
		this.html.tag("code", Map.of("class", "language-"
				+ (inFirstLine ? named.group(1) : info.replaceFirst("^\\{ *\\.", "").split("[ ,{}]", 2)[0])));
		this.html.text(inFirstLine ? code.substring(named.end()) : code);
		this.html.raw("</code></pre>");
	}

	/** A short reference can repeat a long URL, so all of them together have a limit. */
	private Map<String, String> destination(String attribute, String url, @Nullable String title) {
		String tooltip = Objects.toString(title, "");
		this.urlRoom -= url.length() + tooltip.length();
		return new HashMap<>((this.urlRoom >= 0) ? Map.of(attribute, url, "title", tooltip) : Map.of());
	}

	private static String text(Node top) {
		return all(top)
			.map((node) -> (node instanceof Text text) ? text.getLiteral()
					: ((node instanceof Code code) ? code.getLiteral() : ((node instanceof SoftLineBreak) ? " " : "")))
			.collect(Collectors.joining())
			.strip();
	}

	static Stream<Node> children(Node parent) {
		return Stream.iterate(parent.getFirstChild(), Objects::nonNull, Node::getNext);
	}

	static Stream<Node> all(Node top) {
		return Stream.concat(Stream.of(top), children(top).flatMap(MarkdownRenderer::all));
	}

}
