package io.goma.internal.text;

import java.io.File;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;

import org.springframework.core.convert.ConversionService;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.convert.converter.ConverterFactory;
import org.springframework.format.datetime.standard.DateTimeFormatterRegistrar;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.format.support.FormattingConversionService;
import org.springframework.util.Assert;

/** Converts the text of bindings and answers. */
public final class Conversions {

	private Conversions() {
	}

	/**
	 * Spring's own conversions, with dates and times as in ISO 8601 whatever the locale.
	 */
	public static FormattingConversionService create() {
		FormattingConversionService conversions = new DefaultFormattingConversionService();
		DateTimeFormatterRegistrar dates = new DateTimeFormatterRegistrar();
		dates.setUseIsoFormat(true);
		dates.registerFormatters(conversions);
		conversions.addConverterFactory(new Enums());
		conversions.addConverter(String.class, Path.class, (text) -> Path.of(confined(text)));
		conversions.addConverter(String.class, File.class, (text) -> new File(confined(text)));
		return conversions;
	}

	/**
	 * Returns a path that stays below whichever directory it is resolved against.
	 * @throws IllegalArgumentException if it is absolute or has a way up
	 */
	private static String confined(String path) {
		Assert.isTrue(!SelectorValues.climbs(path) && path.indexOf('\0') < 0,
				"A path must be relative, and have no '..'");
		return path;
	}

	/** The one option that text spells in whichever case, or else the text. */
	public static String oneOf(List<String> options, String text) {
		List<String> alike = options.stream().filter(text.strip()::equalsIgnoreCase).toList();
		return (alike.size() == 1) ? alike.get(0) : text;
	}

	/** One such service, made when it is first needed. */
	public static ConversionService shared() {
		return Shared.INSTANCE;
	}

	private static final class Enums implements ConverterFactory<String, Enum<?>> {

		@Override
		@SuppressWarnings({ "unchecked", "rawtypes", "NullAway" }) // Empty text is no
																	// constant.
		public <T extends Enum<?>> Converter<String, T> getConverter(Class<T> type) {
			// A constant that has a body is of a subclass.
			Class declared = type.isEnum() ? type : type.getSuperclass();
			List<String> names = Stream.of(declared.getEnumConstants())
				.map((constant) -> ((Enum<?>) constant).name())
				.toList();
			return (text) -> text.isEmpty() ? null : (T) Enum.valueOf(declared, oneOf(names, text.strip()));
		}

	}

	private static final class Shared {

		static final ConversionService INSTANCE = create();

	}

}
