package io.goma.internal.page.writer;

import java.util.List;

import io.goma.internal.page.Inline;
import io.goma.internal.text.Messages;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

/** Writes the parts of a line as HTML. */
final class HtmlInlines {

	private final StringBuilder html;

	private final Destinations destinations;

	private final HtmlFootnotes notes;

	private final Messages messages;

	/** While a link is open, what must wait for its end, since links do not nest. */
	private @Nullable StringBuilder afterLink;

	HtmlInlines(StringBuilder html, Destinations destinations, HtmlFootnotes notes, Messages messages) {
		this.html = html;
		this.destinations = destinations;
		this.notes = notes;
		this.messages = messages;
	}

	static boolean areBlank(List<Inline> content) {
		return content.stream().allMatch((inline) -> inline instanceof Inline.Text && inline.text().isBlank());
	}

	void write(List<Inline> content) {
		for (Inline inline : content) {
			if (inline instanceof Inline.Styled styled) {
				String tag = switch (styled.style()) {
					case EMPHASIS -> "em";
					case STRONG -> "strong";
					case CODE -> "code";
					case DELETED -> "del";
				};
				this.html.append('<').append(tag).append('>');
				write(styled.content());
				this.html.append("</").append(tag).append('>');
			}
			else if (inline instanceof Inline.Link link) {
				link(link);
			}
			else if (inline instanceof Inline.NoteMark mark) {
				this.html.append(this.notes.mark(mark.label()));
			}
			else {
				this.html.append((inline instanceof Inline.LineBreak) ? "<br />\n" : Texts.html(inline.text()));
			}
		}
	}

	private void link(Inline.Link link) {
		String url = url(link);
		String title = HtmlWriter.attribute("title", link.title());
		if (url == null) {
			write(link.content());
		}
		else if (link.role() == Inline.Role.PICTURE) {
			this.html
				.append("<img src=\"%s\" alt=\"%s\"%s />".formatted(Texts.html(url), Texts.html(link.text()), title));
		}
		else if (this.afterLink != null) {
			write(words(link));
			this.afterLink.append(' ')
				.append(HtmlWriter.link(url, this.messages
					.get((link.role() == Inline.Role.LINK) ? "page.inner-link" : "page.inner-picture")));
		}
		else {
			this.afterLink = new StringBuilder();
			this.html.append("<a href=\"").append(Texts.html(url)).append('"').append(title).append('>');
			write(words(link));
			this.html.append("</a>").append(this.afterLink);
			this.afterLink = null;
		}
	}

	/** A link with no words could not be seen. */
	private static List<Inline> words(Inline.Link link) {
		return (link.target() != null && areBlank(link.content())) ? Inline.of(link.target().label()) : link.content();
	}

	private @Nullable String url(Inline.Link link) {
		String url = (link.target() != null) ? this.destinations.url(link.target())
				: ((link.fragment() != null) ? "" : null);
		// A Gopher URL has no fragment.
		return (url == null || link.fragment() == null || url.contains("#") || url.startsWith("gopher")) ? url
				: url + "#" + PercentEncoding.URL.encode(link.fragment());
	}

}
