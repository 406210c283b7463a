package io.goma.internal.site.source;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;

import io.goma.internal.content.FileType;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.text.DecodedText;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * What the head of a file says of it. This is kept for each page, so it holds none of the
 * text.
 *
 * @param syntax the language of its front matter, or null if its header is bare
 * @param opening its first heading or line, for a title if it has no other
 * @param hasText whether anything follows the header
 * @param problems what its author should know
 */
public record PageHeader(Fields fields, @Nullable FieldSyntax syntax, String opening, boolean hasText,
		List<Problem> problems) {

	/** The field for a status that Pelican would not know. */
	public static final String OTHER_STATUS = "other status";

	/**
	 * The field for a file whose marks would not be seen, since its text is in an unknown
	 * encoding.
	 */
	public static final String UNREADABLE = "not text";

	public static final PageHeader NONE = new PageHeader(Fields.NONE, null, "", true, List.of());

	/** The header of a regular file. */
	public static PageHeader of(DiskFile file) {
		SourceFormat format = SourceFormat.of(file.name());
		return (format == SourceFormat.NONE) ? NONE : file.remember(PageHeader.class, () -> read(file, format));
	}

	private static PageHeader read(DiskFile file, SourceFormat format) {
		if (format == SourceFormat.UNKNOWN
				&& !FileType.byContent(file.read(FileType.SAMPLE_SIZE)).media().getType().equals("text")) {
			return NONE;
		}
		DecodedText text = file.text(format.isMarkup() ? PageSource.MAX_PAGE_SIZE : 2 * FrontMatter.MAX_SIZE);
		List<Problem> problems = new ArrayList<>(Problem.ofEncoding(text).stream().toList());
		PageSource source = PageSource.of(text.lines(), format);
		Optional.ofNullable(source.problem()).ifPresent(problems::add);
		Fields fields = source.fields();
		if (text.text().lastIndexOf(0, 3) >= 0 && format != SourceFormat.UNKNOWN) {
			fields = fields.orElse(Fields.of(Map.of(UNREADABLE, "true")));
		}
		String opening = fields.has("title") ? "" : opening(source.body(), format, file.name());
		PageHeader header = new PageHeader(fields, source.syntax(), opening,
				source.body().stream().anyMatch(StringUtils::hasText), List.copyOf(problems));
		return header.equals(NONE) ? NONE : header;
	}

	/**
	 * The first line of a text is as often a drawing as a title, so it counts only if the
	 * name is a mere date.
	 */
	private static String opening(List<String> body, SourceFormat format, String name) {
		List<String> first = body.stream().dropWhile(String::isBlank).limit(2).toList();
		if (format == SourceFormat.MARKDOWN && !first.isEmpty()
				&& (first.get(0).startsWith("# ") || (first.size() > 1 && first.get(1).matches("=++\\s*+")))) {
			return StringUtils.truncate(first.get(0).startsWith("# ") ? first.get(0) : "# " + first.get(0), 1000);
		}
		return (format.isMarkup() || !WrittenDate.withoutDate(StringUtils.stripFilenameExtension(name)).isEmpty()) ? ""
				: StringUtils.truncate(
						body.stream().filter((line) -> line.matches("\\s*+[\\p{L}\\p{N}].*")).findFirst().orElse(""),
						1000);
	}

	public boolean hasFrontMatter() {
		return this.syntax != null;
	}

	/** The entries of a list, or of one text that is split as its generator would. */
	public Stream<String> words(Fields.Field field) {
		if (!(field.value() instanceof String text)) {
			return field.items().stream().filter(String.class::isInstance).map(String.class::cast);
		}
		// Jekyll splits at spaces. Pelican prefers semicolons, and never splits a
		// category.
		return Stream.of(StringUtils.tokenizeToStringArray(text, hasFrontMatter() ? (text.contains(",") ? "," : " ")
				: (field.name().equals("category") ? "" : (text.contains(";") ? ";" : ",，、"))));
	}

}
