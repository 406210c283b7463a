package io.goma.internal.page.reader.markdown;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.commonmark.node.FencedCodeBlock;
import org.commonmark.node.HardLineBreak;
import org.commonmark.node.HtmlBlock;
import org.commonmark.node.HtmlInline;
import org.commonmark.node.Image;
import org.commonmark.node.Link;
import org.commonmark.node.Node;
import org.commonmark.node.Paragraph;
import org.commonmark.node.Text;
import org.commonmark.parser.Parser;

import org.springframework.util.StringUtils;

/**
 * Puts text, links and pictures in the place of raw HTML, and makes links of bare URLs.
 */
final class RawHtml {

	private static final Pattern TAG = Pattern.compile("(?s)<!--.*?(?:-->|\\z)|<[!?][^<>]*+>|</?[A-Za-z][^<>]*+>");

	private static final Pattern NAME = Pattern.compile("<(/?)([A-Za-z][A-Za-z0-9-]*+)");

	private static final Pattern ENTITY = Pattern.compile("&#?\\p{Alnum}{1,32};");

	private static final Pattern BARE_URL = Pattern.compile("\\b(?:https?|gophers?|gemini)://[!#-;=?-~]*[\\w/=#]");

	private static final Set<String> BREAKS = words(
			"address article aside blockquote br caption center dd details div dl dt figcaption figure footer form h1 h2 h3 h4 h5 h6 header hr li main nav ol p pre section summary table tr ul");

	private static final Set<String> EMBEDS = words("audio embed iframe source video");

	private static final Set<String> STRUCK = words("del s strike");

	private static final Set<String> INLINE = words(
			"a abbr acronym b bdi bdo big body button cite code col colgroup del dfn em font head html i img input ins kbd label link mark meta noscript object param path picture q rp rt ruby s samp small span strike strong sub sup svg tbody td tfoot th thead time title track tt u var wbr");

	private final Parser parser;

	private RawHtml(Parser parser) {
		this.parser = parser;
	}

	private static Set<String> words(String words) {
		return Set.of(words.split(" ", -1));
	}

	static void reduce(Node document, Parser parser) {
		RawHtml html = new RawHtml(parser);
		UnreadHtml.remove(document,
				Nodes.all(document)
					.stream()
					.filter(HtmlBlock.class::isInstance)
					.map((block) -> html.open((HtmlBlock) block))
					.collect(Collectors.toSet()));
		parentsOfTags(document).forEach(RawHtml::strikeOut);
		parentsOfTags(document).forEach(html::reduceChildren);
		linkBareUrls(document);
	}

	/** Moves what stands between the tags for deleted text into a node for it. */
	private static void strikeOut(Node parent) {
		List<Node> children = Nodes.children(parent);
		int start = -1;
		for (int i = 0; i < children.size(); i++) {
			Matcher tag = NAME.matcher((children.get(i) instanceof HtmlInline html) ? html.getLiteral() : "");
			if (!tag.lookingAt() || !STRUCK.contains(tag.group(2).toLowerCase(Locale.ROOT))) {
				continue;
			}
			if (!tag.group(1).isEmpty() && start >= 0 && start + 1 < i) {
				Deleted deleted = new Deleted();
				children.subList(start + 1, i).forEach(deleted::appendChild);
				children.get(start).insertAfter(deleted);
			}
			start = tag.group(1).isEmpty() ? i : -1;
		}
	}

	private static List<Node> parentsOfTags(Node document) {
		return Nodes.all(document)
			.stream()
			.filter(HtmlInline.class::isInstance)
			.map(Node::getParent)
			.distinct()
			.toList();
	}

	/** Makes a block into a paragraph of tags and text. */
	private Node open(HtmlBlock block) {
		String html = block.getLiteral();
		Node opened = StringUtils.startsWithIgnoreCase(html.stripLeading(), "<pre") ? code(html) : paragraph(html);
		block.insertBefore(opened);
		block.unlink();
		return opened;
	}

	private Node code(String html) {
		FencedCodeBlock code = new FencedCodeBlock();
		code.setLiteral(decode(TAG.matcher(html).replaceAll("")).replaceFirst("^\n", "") + "\n");
		return code;
	}

	private Node paragraph(String html) {
		Paragraph paragraph = new Paragraph();
		int end = 0;
		for (Matcher tag = TAG.matcher(html); tag.find(); end = tag.end()) {
			paragraph.appendChild(new Text(decode(html.substring(end, tag.start()))));
			HtmlInline inline = new HtmlInline();
			inline.setLiteral(tag.group());
			paragraph.appendChild(inline);
		}
		paragraph.appendChild(new Text(decode(html.substring(end))));
		return paragraph;
	}

	private String decode(String html) {
		return ENTITY.matcher(html)
			.replaceAll((entity) -> Matcher.quoteReplacement(
					(this.parser.parse(entity.group()).getFirstChild().getFirstChild() instanceof Text text)
							? text.getLiteral() : " "));
	}

	private void reduceChildren(Node parent) {
		Node into = parent;

		boolean lineStarted = false;
		for (Node child : Nodes.children(parent)) {
			child.unlink();
			String tag = (child instanceof HtmlInline inline) ? inline.getLiteral() : null;
			Matcher parts = NAME.matcher((tag != null) ? tag : "");
			String name = parts.lookingAt() ? parts.group(2).toLowerCase(Locale.ROOT) : "";
			boolean opens = !name.isEmpty() && parts.group(1).isEmpty();
			if (name.equals("a")) {
				String href = opens ? attribute(Objects.requireNonNull(tag), "href") : "";
				into = href.isEmpty() ? parent : append(parent, new Link(href, null));
			}
			else if (BREAKS.contains(name)) {
				append(into, lineStarted ? new HardLineBreak() : new Text(""));
				lineStarted = false;
			}
			else {
				Node kept = append(into, (tag != null) ? replacement(tag, name) : child);
				lineStarted |= !(kept instanceof Text text && text.getLiteral().isBlank());
			}
		}
	}

	private static Node append(Node parent, Node child) {
		parent.appendChild(child);
		return child;
	}

	private Node replacement(String tag, String name) {
		String source = (name.equals("img") || EMBEDS.contains(name)) ? attribute(tag, "src") : "";
		if (!source.isEmpty()) {
			Node link = name.equals("img") ? new Image(source, null) : new Link(source, null);
			link.appendChild(new Text(name.equals("img") ? attribute(tag, "alt") : source));
			return link;
		}
		// What is no HTML, such as List<String>, was meant to be read.
		boolean html = name.isEmpty() || INLINE.contains(name) || EMBEDS.contains(name) || tag.contains("=")
				|| tag.startsWith("</");
		return new Text(html ? ((name.equals("td") || name.equals("th")) ? " " : "") : tag);
	}

	private String attribute(String tag, String name) {
		Matcher value = Pattern.compile("(?i)\\s" + name + "\\s*+=\\s*+(?:\"([^\"]*+)\"|'([^']*+)'|([^\\s>]++))")
			.matcher(tag);
		return value.find() ? decode(Stream.of(value.group(1), value.group(2), value.group(3))
			.filter(Objects::nonNull)
			.findFirst()
			.orElse("")).strip() : "";
	}

	private static void linkBareUrls(Node node) {
		if (node instanceof Text text && text.getLiteral().contains("://")) {
			String literal = text.getLiteral();
			int end = 0;
			for (Matcher url = BARE_URL.matcher(literal); url.find(); end = url.end()) {
				Link link = new Link(url.group(), null);
				link.appendChild(new Text(url.group()));
				text.insertBefore(new Text(literal.substring(end, url.start())));
				text.insertBefore(link);
			}
			text.setLiteral(literal.substring(end));
		}
		else if (Nodes.destination(node) == null) {
			Nodes.children(node).forEach(RawHtml::linkBareUrls);
		}
	}

}
