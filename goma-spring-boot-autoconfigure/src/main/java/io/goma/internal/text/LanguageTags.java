package io.goma.internal.text;

import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/** Reads and writes lists of languages, such as {@code de,en-GB}. */
public final class LanguageTags {

	/** The parameter of a media type that holds such a list. */
	public static final String PARAMETER = "lang";

	private static final int MAX_TAGS = 16;

	private static final Pattern TAG = Pattern.compile("[A-Za-z]{2,3}(?:-[A-Za-z0-9]{1,8}){0,4}");

	private LanguageTags() {
	}

	/** Passes over whatever is no tag. */
	public static List<Locale> parse(@Nullable String tags) {
		return (tags == null) ? List.of()
				: Stream.of(tags.replace("\"", "").replace('_', '-').split(",", MAX_TAGS))
					.map(String::strip)
					.filter(TAG.asMatchPredicate())
					.map(Locale::forLanguageTag)
					.toList();
	}

	public static String format(List<Locale> languages) {
		return languages.isEmpty() ? ""
				: languages.stream().map(Locale::toLanguageTag).collect(Collectors.joining(","));
	}

}
