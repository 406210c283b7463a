package io.goma.internal.site.source;

import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.content.FileType;

import org.springframework.util.StringUtils;

/** What a file is written in, as far as its extension says. */
public enum SourceFormat {

	MARKDOWN("md markdown mdown mdwn mkdown mkdn mkd"), GEMTEXT("gmi gemini"), RST("rst"), HTML("html htm"),
	TEXT("txt text asc"), ASCIIDOC("adoc asciidoc ad"), ORG("org"), MDX("mdx"),

	/** Any other that generators make pages of. */
	OTHER_MARKUP("rmd qmd textile pandoc pdc njk liquid tex"),

	/** A name that says nothing. A generator takes any text that has front matter. */
	UNKNOWN(""),

	/** Pictures, source code, data and the like, which have no header. */
	NONE("");

	private static final Map<String, SourceFormat> BY_EXTENSION = Stream.of(values())
		.flatMap((format) -> Stream.of(StringUtils.tokenizeToStringArray(format.extensions, " "))
			.map((extension) -> Map.entry(extension, format)))
		.collect(Collectors.toUnmodifiableMap(Map.Entry::getKey, Map.Entry::getValue));

	private final String extensions;

	SourceFormat(String extensions) {
		this.extensions = extensions;
	}

	public static SourceFormat of(String name) {
		return BY_EXTENSION.getOrDefault(FileType.extension(name), (FileType.byName(name) == null) ? UNKNOWN : NONE);
	}

	/** Whether it is a page's, with marks that a reader is not meant to see. */
	public boolean isMarkup() {
		return this != TEXT && this != UNKNOWN && this != NONE;
	}

}
