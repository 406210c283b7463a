package io.goma.internal.text;

import java.text.MessageFormat;
import java.util.Locale;
import java.util.Objects;
import java.util.ResourceBundle;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.context.MessageSource;

/**
 * The sentences that goma shows one visitor: the application's own where it has them, and
 * otherwise those of {@code io/goma/messages.properties}.
 *
 * @param source the application's messages, if it has any
 */
public record Messages(@Nullable MessageSource source, Locale locale) {

	public static final Messages ENGLISH = new Messages(null, Locale.ENGLISH);

	private static final ResourceBundle DEFAULTS = ResourceBundle.getBundle("io.goma.messages", Locale.ROOT);

	/** A constant as it is spelt in codes, such as {@code not-found}. */
	public static String code(Enum<?> constant) {
		return constant.name().toLowerCase(Locale.ROOT).replace('_', '-');
	}

	/** The sentence whose code is this one after {@code goma.}. */
	public String get(String code, Object... values) {
		String full = "goma." + code;
		// As text, a number gets no separators.
		Object[] texts = Stream.of(values).map(String::valueOf).toArray();
		String own = own(full, texts);
		if (own != null) {
			return own;
		}
		return (texts.length > 0) ? MessageFormat.format(DEFAULTS.getString(full), texts) : DEFAULTS.getString(full);
	}

	/**
	 * The application's message for the first of its own codes that has one, or else the
	 * text.
	 */
	public String firstOr(String text, String... codes) {
		return Stream.of(codes).map(this::own).filter(Objects::nonNull).findFirst().orElse(text);
	}

	private @Nullable String own(String code, Object... values) {
		String message = (this.source != null) ? this.source.getMessage(code, values, null, this.locale) : null;
		return code.equals(message) ? null : message;
	}

	public Messages in(Locale language) {
		return new Messages(this.source, language);
	}

}
