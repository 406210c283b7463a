package io.goma.internal.page.reader.rst;

import java.util.ArrayDeque;
import java.util.Deque;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.text.MenuText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** Writes the links, roles and substitutions of reStructuredText as Markdown. */
final class RstInlines {

	/** A name may be used over and over, so all that names stand for has a limit. */
	private static final int MAX_EXPANDED = 512 * 1024;

	private static final Pattern TARGET = Pattern.compile("\\s*+\\.\\. ++_`?([^`]{1,200}?)`?: *+(\\S*+)");

	private static final Pattern ANONYMOUS = Pattern.compile("\\s*+(?:\\.\\. ++__:|__) ++(\\S++)");

	private static final Pattern SUBSTITUTION = Pattern
		.compile("\\s*+\\.\\. ++\\|([^|]++)\\| ++(replace|image):: *+(.*)");

	private static final Pattern MARKUP = Pattern
		.compile("(?s)(?<literal>``.{1,500}?``)|(?::(?<role>[\\w-]{1,40}+):)?`(?<text>[^`]{1,1000}+)`(?<link>_{0,2})"
				+ "|\\[#?(?<note>[\\w-]{1,40}+)]_|\\|(?<name>[^|\\s][^|\n]{0,100}+)\\|_{0,2}|(?<![\\w/.-])(?<word>[\\p{Alnum}][\\p{Alnum}.-]{0,60}+)(?<anonymous>__?)(?!\\w)|\\\\\\s");

	private static final Pattern WITH_ADDRESS = Pattern.compile("(?s)(.*?)\\s*+<([^<>]++)>");

	private final Map<String, String> targets = new HashMap<>();

	private final Map<String, String> substitutions = new HashMap<>();

	private final Deque<String> anonymous = new ArrayDeque<>();

	private int room = MAX_EXPANDED;

	/** Names are defined anywhere in a text. */
	RstInlines(List<String> lines) {
		for (int i = 0; i < lines.size(); i++) {
			Matcher unnamed = ANONYMOUS.matcher(lines.get(i));
			Matcher target = TARGET.matcher(lines.get(i));
			Matcher substitution = SUBSTITUTION.matcher(lines.get(i));
			if (unnamed.matches()) {
				this.anonymous.add(unnamed.group(1));
			}
			else if (target.matches()) {
				this.targets.put(key(target.group(1)), (target.group(2).isEmpty() && i + 1 < lines.size())
						? lines.get(i + 1).strip() : target.group(2));
			}
			else if (substitution.matches()) {
				this.substitutions.put(substitution.group(1), substitution.group(2).equals("image")
						? picture(substitution.group(3), substitution.group(1), "") : substitution.group(3));
			}
		}
	}

	private static String key(String name) {
		return MenuText.oneLine(name).toLowerCase(Locale.ROOT);
	}

	String toMarkdown(String text) {
		StringBuilder markdown = new StringBuilder();
		Matcher found = MARKUP.matcher(text);
		while (found.find()) {
			found.appendReplacement(markdown, Matcher.quoteReplacement(markdown(found)));
		}
		return found.appendTail(markdown).toString();
	}

	private String markdown(Matcher found) {
		if (found.group("text") != null) {
			return found.group("link").isEmpty() ? role(Objects.toString(found.group("role"), ""), found.group("text"))
					: link(found.group("text"), found.group("link"));
		}
		if (found.group("word") != null) {
			return (this.targets.containsKey(key(found.group("word")))
					|| (found.group("anonymous").length() == 2 && !this.anonymous.isEmpty()))
							? link(found.group("word"), found.group("anonymous")) : found.group();
		}
		if (found.group("name") != null) {
			return expanded(this.substitutions.get(found.group("name")), found.group());
		}
		return (found.group("note") != null) ? "[^" + found.group("note") + "]"
				: Objects.toString(found.group("literal"), "");
	}

	private static String role(String role, String text) {
		return switch (role) {
			case "code", "literal", "math", "kbd", "file" -> "`" + text + "`";
			case "del", "strike" -> "<del>" + text + "</del>";
			case "" -> "*" + text + "*";
			default -> text;
		};
	}

	private String link(String text, String mark) {
		Matcher embedded = WITH_ADDRESS.matcher(text);
		boolean own = embedded.matches();
		String address = own ? embedded.group(2).replaceAll("\\s", "")
				: ((mark.length() == 2) ? this.anonymous.poll() : expanded(this.targets.get(key(text)), ""));
		if (own && address != null && address.endsWith("_")) {
			address = expanded(this.targets.get(key(embedded.group(2).substring(0, embedded.group(2).length() - 1))),
					"");
		}
		else if (own && mark.length() == 1) {
			this.targets.putIfAbsent(key(embedded.group(1)), address);
		}
		String label = own ? (embedded.group(1).isEmpty() ? embedded.group(2) : embedded.group(1)) : text;
		return StringUtils.hasText(address) ? "[" + label.replaceAll("[\\[\\]]", "\\\\$0") + "](<" + address + ">)"
				: label;
	}

	private String expanded(@Nullable String value, String otherwise) {
		this.room -= (value != null && this.room >= 0) ? value.length() : 0;
		return (value != null && this.room >= 0) ? value : otherwise;
	}

	static String picture(String source, String alt, String target) {
		String picture = "![" + alt.replaceAll("[\\[\\]]", "") + "](<" + source + ">)";
		return (target.isEmpty() || target.equals(source)) ? picture : "[" + picture + "](<" + target + ">)";
	}

}
