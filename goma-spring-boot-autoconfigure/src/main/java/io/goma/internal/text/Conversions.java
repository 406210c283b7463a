package io.goma.internal.text;

import org.springframework.core.convert.ConversionService;
import org.springframework.format.datetime.standard.DateTimeFormatterRegistrar;
import org.springframework.format.support.DefaultFormattingConversionService;
import org.springframework.format.support.FormattingConversionService;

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
		return conversions;
	}

	/** One such service, made when it is first needed. */
	public static ConversionService shared() {
		return Shared.INSTANCE;
	}

	private static final class Shared {

		static final ConversionService INSTANCE = create();

	}

}
