package io.goma.internal.phlog;

import java.time.ZonedDateTime;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.Stream;

import io.goma.internal.hole.Problem;
import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.text.Columns;
import io.goma.internal.text.LanguageTags;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * What a post's name and head say of it.
 *
 * @param date its date, unless only its file has one
 * @param dateline a date near the start or the end of its text, which may be its own
 * @param tags its tags and categories, in lower case
 * @param language its language, if it says
 * @param names the slug and the paths that it has on its web site
 * @param publication who may see it, and when
 * @param cascade what it says of the pages below it, if it is a section's page
 * @param problems what its author should know
 */
record PostHeader(String title, @Nullable ZonedDateTime date, @Nullable String dateline, List<String> tags,
		@Nullable String description, @Nullable Locale language, List<String> names, Publication publication,
		Publication cascade, List<Problem> problems) {

	private static final String IMPOSSIBLE_DATE = "impossible date, ignored: ";

	private static final int MAX_TITLE = 200;

	private static final int MAX_TAGS = 32;

	private static final int MAX_TAG = 60;

	private static final int MAX_DESCRIPTION = 500;

	private static final int MAX_NAMES = 32;

	private static final int MAX_NAME = 256;

	/**
	 * Reads a header.
	 * @param name the post's name, with no extension
	 * @param extension that of its file, in lower case
	 */
	static PostHeader of(String name, List<String> lines, String extension, List<Problem> known) {
		FrontMatter matter = new FrontMatter(lines);
		List<Problem> problems = new ArrayList<>(known);
		Optional.ofNullable(matter.problem()).ifPresent(problems::add);
		String permalink = Stream.of("permalink", "url", "path")
			.flatMap((field) -> matter.values(field).stream())
			.map(PostDates::inPath)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
		ZonedDateTime named = date((PostDates.inName(name) != null) ? PostDates.inName(name) : permalink, problems);
		ZonedDateTime given = date(matter.value("date"), problems);
		ZonedDateTime released = Stream.of("publishdate", "pubdate", "published")
			.flatMap((field) -> matter.values(field).stream())
			.map(PostDates::parse)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
		ZonedDateTime date = (given != null) ? given : ((released != null) ? released : named);
		Map<String, List<String>> bare = matter.isPresent() ? Map.of() : BareHeader.marks(lines, extension);
		Publication publication = Publication.of((field) -> bare.getOrDefault(field, matter.values(field)),
				new Publication.Dates(date, released, date(matter.value("expirydate"), problems)), problems);
		Publication cascade = name.startsWith("_index") ? Cascade.of(matter, publication, problems)
				: Publication.UNSAID;
		// Pelican publishes a post whatever its date, so that date withholds nothing.
		Post.Kind kind = Post.Kind.of(extension);
		HeaderFields fields = HeaderFields.of(matter, lines, kind);
		ZonedDateTime stated = matter.isPresent() ? null : date(fields.value("date"), problems);
		ZonedDateTime changed = PostDates
			.parse(Objects.toString(fields.first("lastmod", "modified", "updated", "last_modified_at"), ""));
		String description = fields.first("description", "summary", "excerpt");
		return new PostHeader(Columns.shorten(title(name, fields, kind == Post.Kind.MARKDOWN), MAX_TITLE),
				Stream.of(stated, date, changed).filter(Objects::nonNull).findFirst().orElse(null),
				fields.value("dateline"), tags(fields, matter),
				(description != null) ? Columns.shorten(description, MAX_DESCRIPTION) : null,
				LanguageTags.parse(fields.first("lang", "language")).stream().findFirst().orElse(null), names(fields),
				publication, cascade, List.copyOf(problems));
	}

	private static List<String> tags(HeaderFields fields, FrontMatter matter) {
		return Stream.concat(Stream.of("tags", "tag", "categories", "category"), matter.taxonomies())
			.flatMap(fields::words)
			.filter(StringUtils::hasText)
			.map((tag) -> Columns.shorten(tag.toLowerCase(Locale.ROOT), MAX_TAG))
			.distinct()
			.limit(MAX_TAGS)
			.toList();
	}

	private static List<String> names(HeaderFields fields) {
		return Stream.of("slug", "permalink", "url", "path", "save_as", "aliases", "alias", "redirect_from")
			.flatMap((field) -> fields.values(field).stream())
			.filter((name) -> !name.isEmpty() && name.length() <= MAX_NAME && !Urls.isAbsolute(name))
			.limit(MAX_NAMES)
			.toList();
	}

	static boolean isOfDate(Problem problem) {
		return problem.what().startsWith(IMPOSSIBLE_DATE);
	}

	static PostHeader withheld(Problem reason) {
		return new PostHeader("", null, null, List.of(), null, null, List.of(), Publication.NEVER, Publication.NEVER,
				List.of(reason));
	}

	private static @Nullable ZonedDateTime date(@Nullable String value, List<Problem> problems) {
		ZonedDateTime date = (value != null) ? PostDates.parse(value) : null;
		if (value != null && date == null) {
			problems.add(Problem.misread(IMPOSSIBLE_DATE + StringUtils.truncate(value, 40), "Write it as YYYY-MM-DD."));
		}
		return date;
	}

	/**
	 * The first line of a text is as often a drawing as a title, so its name comes first.
	 */
	private static String title(String name, HeaderFields matter, boolean markdown) {
		String title = matter.value("title");
		if (title == null && markdown) {
			title = new MarkdownText(StringUtils.truncate(matter.body().strip().split("\n\n", 2)[0], 1000)).heading();
		}
		if (!StringUtils.hasText(title)) {
			title = PostDates.withoutDate(name).replaceAll("[-_]+", " ");
		}
		if (!StringUtils.hasText(title)) {
			title = matter.body()
				.lines()
				.filter((line) -> line.matches("\\s*+[\\p{L}\\p{N}].*"))
				.findFirst()
				.orElse("Untitled");
		}
		return title.replaceAll("[\\s\\p{Cc}]+", " ").strip();
	}

}
