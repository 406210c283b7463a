package io.goma.internal.site.phlog;

import java.time.ZoneId;
import java.time.ZonedDateTime;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.internal.page.reader.markdown.MarkdownText;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.Menus;
import io.goma.internal.site.source.Fields;
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.site.source.PageHeader;
import io.goma.internal.site.source.SourceFormat;
import io.goma.internal.site.source.WrittenDate;
import io.goma.internal.text.Columns;
import io.goma.internal.text.LanguageTags;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A published page of a blog. It is a post if it has a date.
 *
 * @param path its selector below the phlog's
 * @param file its text, or its directory if it is a gophermap
 * @param title its title, or empty if it has none
 * @param updated when it was last changed, if it says
 * @param tags its tags and categories, in lower case
 * @param names the slug and the paths that it has on its web site
 */
public record Post(String path, Entry file, Kind kind, String title, @Nullable ZonedDateTime date,
		@Nullable ZonedDateTime updated, List<String> tags, @Nullable String description, @Nullable Locale language,
		List<String> names) {

	/** What ends the selector of a page whose bare name another file has. */
	static final String PAGE = ".page";

	private static final int MAX_TITLE = 200;

	private static final int MAX_TAGS = 32;

	private static final int MAX_TAG = 60;

	private static final int MAX_DESCRIPTION = 500;

	private static final int MAX_NAMES = 32;

	private static final int MAX_NAME = 256;

	/**
	 * Reads what a page says of itself.
	 * @param name its name with no extension, or its directory's if it stands for that.
	 * It is empty for a home page
	 * @param listed the date that a gemlog's index gives it
	 */
	static Post of(String path, Entry file, Kind kind, String name, @Nullable String listed) {
		PageHeader header = file.isDirectory() ? PageHeader.NONE : PageHeader.of(file.real());
		Fields fields = header.fields();
		ZoneId zone = file.generator().timing().zone();
		String stated = fields.first("date");
		if (stated != null && WrittenDate.read(stated, zone).time() == null) {
			file.tree()
				.report(file.file(),
						Problem.misread("ambiguous or impossible date, ignored: " + StringUtils.truncate(stated, 40),
								"Write it as YYYY-MM-DD."));
		}
		String changed = fields.first("lastmod", "modified", "updated", "last_modified_at");
		Stream<@Nullable String> dates = Stream.concat(
				fields.values("date", "publishdate", "pubdate", "published").stream(),
				Stream.<@Nullable String>of(WrittenDate.inName(name),
						WrittenDate.inPath(String.join(" ", fields.values("permalink", "url", "path"))), changed,
						listed, WrittenDate.inPath(path + "/"), WrittenDate.inText(name.replace('_', ' ')),
						fields.first("dateline")));
		String description = fields.first("description", "summary", "excerpt");
		return new Post(path, file, kind, Columns.shorten(title(name, header), MAX_TITLE),
				file.name().startsWith("_index.") ? null : firstDate(dates, zone),
				firstDate(Stream.ofNullable(changed), zone), tags(header),
				(description != null) ? Columns.shorten(description, MAX_DESCRIPTION) : null,
				LanguageTags.parse(fields.first("lang", "language")).stream().findFirst().orElse(null),
				fields.values("slug", "permalink", "url", "path", "save_as", "aliases", "alias", "redirect_from")
					.stream()
					.filter((each) -> each.length() <= MAX_NAME && !Urls.isAbsolute(each))
					.limit(MAX_NAMES)
					.toList());
	}

	private static @Nullable ZonedDateTime firstDate(Stream<@Nullable String> written, ZoneId zone) {
		return written.flatMap((each) -> Stream.ofNullable((each != null) ? WrittenDate.read(each, zone).time() : null))
			.findFirst()
			.orElse(null);
	}

	private static String title(String name, PageHeader header) {
		String opening = HiddenText.remove(header.opening(), SourceFormat.MARKDOWN, HiddenText.Liquid.OUTSIDE_CODE,
				header.fields(), HiddenText.Listener.NONE);
		String heading = opening.startsWith("# ") ? new MarkdownText(opening).heading() : null;
		return Stream
			.of(header.fields().first("title"), heading, WrittenDate.withoutDate(name).replaceAll("[-_]+", " "),
					name.isEmpty() ? null : opening)
			.filter(StringUtils::hasText)
			.findFirst()
			.map((title) -> MenuText.oneLine(title).strip())
			.orElse("");
	}

	/** Each of Zola's sites chooses the names of its taxonomies. */
	private static List<String> tags(PageHeader header) {
		return Stream
			.concat(Stream.of("tags", "tag", "categories", "category")
				.flatMap((name) -> header.fields().all().stream().filter((field) -> field.name().equals(name))),
					header.fields()
						.within("taxonomies")
						.filter((field) -> !field.name().contains("author"))
						.sorted(Comparator.comparing(Fields.Field::name).reversed()))
			.flatMap(header::words)
			.filter(StringUtils::hasText)
			.map((tag) -> Columns.shorten(tag.toLowerCase(Locale.ROOT), MAX_TAG))
			.distinct()
			.limit(MAX_TAGS)
			.toList();
	}

	/** The same with the time of its file for a date. */
	Post datedByItsFile() {
		Entry map = this.file.isDirectory() ? Menus.map(this.file) : null;
		return new Post(this.path, this.file, this.kind, this.title,
				((map != null) ? map : this.file).modified().atZone(ZoneId.systemDefault()), this.updated, this.tags,
				this.description, this.language, this.names);
	}

	/** The date of one that is known to be a post. */
	public ZonedDateTime published() {
		return Objects.requireNonNull(this.date);
	}

	/**
	 * Its path for a reader of gemtext, who gets a gemtext post as its author wrote it.
	 */
	public String pathFor(boolean readsGemtext) {
		return (readsGemtext && this.kind == Kind.GEMTEXT) ? this.file.path() : this.path;
	}

	/** How a post is sent. */
	public enum Kind {

		TEXT, MARKDOWN, GEMTEXT, RST, HTML, MAP;

		/** Whether goma makes a page of it. Any other is sent as the site has it. */
		public boolean isPage() {
			return this != TEXT && this != MAP;
		}

	}

}
