package io.goma.internal.site.rules;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.LanguageTags;
import io.goma.internal.text.MenuText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

/**
 * The first line of a Gemini reply, as a capsule's {@code .meta} file or script gives it.
 *
 * @param status its two digits
 * @param meta the rest: a prompt, a media type, a URL or a message
 */
public record GeminiHeader(int status, String meta) {

	/** The most bytes of one, with its line end. */
	public static final int MAX_SIZE = 1029;

	/** A server must not send a status that the specification does not define. */
	private static final Pattern LINE = Pattern.compile("([13][01]|20|4[0-4]|5[0-39]|6[0-2])(?:\\s++(.*))?");

	/** Returns null for what is no header. */
	public static @Nullable GeminiHeader parse(String line) {
		Matcher parts = LINE.matcher(line.stripTrailing());
		GeminiHeader header = parts.matches() ? new GeminiHeader(Integer.parseInt(parts.group(1)),
				MenuText.plain(Objects.toString(parts.group(2), ""))) : null;
		return (header != null && header.isWhole()) ? header : null;
	}

	private boolean isWhole() {
		try {
			type(GemtextSyntax.TYPE);
			return this.status / 10 != 3 || !this.meta.isEmpty();
		}
		catch (IllegalArgumentException ex) {
			return false;
		}
	}

	public boolean isSuccess() {
		return this.status / 10 == 2;
	}

	public boolean isRefusal() {
		return this.status >= 40;
	}

	public boolean namesType() {
		return isSuccess() && !this.meta.isEmpty() && !this.meta.startsWith(";");
	}

	/**
	 * The type and its parameters, but for the language. A success may give parameters
	 * alone, or nothing.
	 */
	public MimeType type(MimeType otherwise) {
		MimeType type = namesType() ? MimeType.valueOf(this.meta.split(";", 2)[0].strip()) : otherwise;

		Map<String, String> parameters = new LinkedHashMap<>(type.getParameters());
		parameters().filter((pair) -> !pair[0].equals(LanguageTags.PARAMETER))
			.forEach((pair) -> parameters.put(pair[0], pair[1]));
		return new MimeType(type, parameters);
	}

	public List<Locale> languages() {
		return parameters().filter((pair) -> pair[0].equals(LanguageTags.PARAMETER))
			.flatMap((pair) -> LanguageTags.parse(pair[1]).stream())
			.toList();
	}

	private Stream<String[]> parameters() {
		return Stream.of(this.meta.split(";", -1))
			.skip(1)
			.map((parameter) -> parameter.split("=", 2))
			.filter((pair) -> isSuccess() && pair.length == 2)
			.map((pair) -> new String[] { pair[0].strip().toLowerCase(Locale.ROOT), pair[1].strip() });
	}

	@Override
	public String toString() {
		return this.status + " " + this.meta;
	}

}
