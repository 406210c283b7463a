package io.goma.internal.phlog;

import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** The fields at the head of a post, by their names in lower case, and the text below. */
interface HeaderFields {

	List<String> values(String name);

	/** The entries of a field that is a list. */
	Stream<String> words(String name);

	String body();

	default @Nullable String value(String name) {
		return values(name).stream().filter(StringUtils::hasText).findFirst().orElse(null);
	}

	/** The first value of any of several fields. */
	default @Nullable String first(String... names) {
		return Stream.of(names).map(this::value).filter(Objects::nonNull).findFirst().orElse(null);
	}

	/** Front matter comes before the header that a format has of its own. */
	static HeaderFields of(FrontMatter matter, List<String> lines, Post.@Nullable Kind kind) {
		if (matter.isPresent() || kind == null) {
			return matter;
		}
		return switch (kind) {
			case MARKDOWN, TEXT -> FieldLines.read(lines);
			case GEMTEXT -> GemtextHeader.read(lines);
			case RST -> RstHeader.read(lines);
			default -> matter;
		};
	}

}
