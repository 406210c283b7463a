package io.goma.internal.phlog;

import java.util.regex.MatchResult;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.page.reader.markdown.MarkdownText;

/**
 * Rewrites the Liquid tags and Hugo shortcodes that only name the title, a link, a
 * picture or a block of code. None is run. Any other stays as text if it has arguments,
 * and goes if it has none.
 */
final class TemplateTags {

	private static final Pattern FENCE = Pattern.compile("[\\s>]*+(`{3,}+(?!.*`)|~{3,}+).*");

	private static final Pattern HIGHLIGHT = Pattern
		.compile("\\s*+\\{(?:%-?|\\{[<%])\\s*+(end|/)?\\s*+highlight\\b[^{}]*+\\}++\\s*+");

	private static final Pattern RAW = Pattern.compile("\\{%-? *+(end)?raw *+-?%}");

	private static final Pattern COMMENT = Pattern
		.compile("(?s)\\{%-? *+comment *+-?%}.*?(?:\\{%-? *+endcomment *+-?%}|\\z)");

	/**
	 * A code span, which is passed over; a tag; an expression; and kramdown's attributes.
	 */
	private static final Pattern TAG = Pattern.compile(
			"`[^`]{1,500}+`|\\{(?:%-?|\\{[<%]) *+([\\w/-]++)([^{}]{0,1000}?) *+(?:-?%}}?|/?>}})|\\{\\{-?([^{}]{1,500}+)}}|\\{:[^{}]{0,200}+}|(?<=\\s)\\{#[\\w-]++}$");

	private static final Pattern URL_FILTER = Pattern
		.compile("[\"']([^\"']*+)[\"'] *+\\| *+(?:relative_url|absolute_url|prepend: *+site\\.\\w++).*");

	private TemplateTags() {
	}

	static String rewrite(String markdown, String title) {
		if (markdown.indexOf('{') < 0) {
			return markdown;
		}
		StringBuilder text = new StringBuilder();
		String fence = null;
		boolean raw = false;
		for (String written : COMMENT.matcher(markdown).replaceAll("").lines().toList()) {
			Matcher highlight = HIGHLIGHT.matcher(written);
			String line = (!raw && highlight.matches()
					&& (fence == null || (highlight.group(1) != null && fence.equals("~~~~~~"))))
							? written.substring(0, written.indexOf('{')) + "~~~~~~" : written;
			boolean verbatim = raw || fence != null;
			for (Matcher switches = RAW.matcher(line); switches.find();) {
				raw = switches.group(1) == null;
				verbatim = true;
			}
			line = RAW.matcher(line).replaceAll("");
			Matcher fenced = FENCE.matcher(line);
			if (fenced.matches()) {
				fence = (fence == null) ? fenced.group(1) : (fenced.group(1).startsWith(fence) ? null : fence);
			}
			if (!line.isBlank() || written.isBlank()) {
				text.append(verbatim ? line
						: TAG.matcher(line).replaceAll((tag) -> Matcher.quoteReplacement(replacement(tag, title))))
					.append('\n');
			}
			if (text.length() > MarkdownText.MAX_LENGTH) {
				break;
			}
		}
		return text.toString();
	}

	private static String replacement(MatchResult tag, String title) {
		if (tag.group(3) != null && tag.group(3).strip().equals("page.title")) {
			return title.replaceAll("\\p{Punct}", "\\\\$0");
		}
		if (tag.group(3) != null) {
			Matcher url = URL_FILTER.matcher(tag.group(3).strip());
			return url.matches() ? url.group(1)
					: (tag.group(3).strip().matches("site\\.(?:base)?url") ? "" : tag.group());
		}
		if (tag.group(1) == null) {
			return tag.group().startsWith("`") ? tag.group() : "";
		}
		String arguments = tag.group(2).strip();
		String first = arguments.replaceFirst("^\\w+=", "").replaceAll("[\"']", "").split(" ", 2)[0];
		return switch (tag.group(1)) {
			case "post_url", "link", "ref", "relref" -> first;
			case "youtube" -> "<https://www.youtube.com/watch?v=" + first + ">";
			case "figure", "img", "image" -> figure(tag, arguments);
			default -> arguments.isEmpty() ? "" : tag.group();
		};
	}

	private static String figure(MatchResult tag, String arguments) {
		String source = argument(arguments, "src");
		String caption = argument(arguments, "caption|title");
		return source.isEmpty() ? tag.group()
				: "![" + argument(arguments, "alt") + "](<" + source + ">)" + (caption.isEmpty() ? "" : " " + caption);
	}

	private static String argument(String arguments, String names) {
		Matcher value = Pattern.compile("\\b(?:" + names + ")=\"([^\"]*+)\"").matcher(arguments);
		return value.find() ? value.group(1) : "";
	}

}
