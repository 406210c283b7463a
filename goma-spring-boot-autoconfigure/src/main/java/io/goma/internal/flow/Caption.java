package io.goma.internal.flow;

import java.util.Locale;
import java.util.regex.Pattern;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.dispatch.Route;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * What a write is called.
 *
 * @param submit the label of its button
 */
public record Caption(String title, String submit) {

	private static final Pattern WORD_START = Pattern.compile("(?<=[a-z0-9])(?=[A-Z])|[-_]+");

	private static final Pattern VARIABLE = Pattern.compile("\\{[^}]*}|\\*");

	/** A name such as {@code homePage} as a label. */
	public static String words(String name) {
		return StringUtils.capitalize(WORD_START.matcher(name).replaceAll(" ").strip().toLowerCase(Locale.ROOT));
	}

	/**
	 * That of a module, whose form may name itself and whose pattern may end in a verb.
	 */
	static Caption of(@Nullable Form form, Route route, GopherRequest request) {
		String submit = (form != null && !form.submit().isBlank()) ? form.submit()
				: request.messages().get((request.method() == Method.DELETE) ? "form.delete" : "form.send");
		String path = StringUtils.trimTrailingCharacter(VARIABLE.matcher(route.pattern().toString()).replaceAll(""),
				'/');
		String literal = words(path.substring(path.lastIndexOf('/') + 1));
		return new Caption(
				(form != null && !form.title().isBlank()) ? form.title() : (literal.isEmpty() ? submit : literal),
				submit);
	}

}
