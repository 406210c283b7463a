package io.goma.internal.site.phlog;

import java.text.Normalizer;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.content.FileType;
import io.goma.internal.site.source.WrittenDate;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Finds posts and tags by what their web site calls them. The newest has a name that
 * several share.
 */
public final class PostNames {

	private static final Pattern PAGE = Pattern.compile("(?:/index)?\\.(?:md|markdown|html?|rst|gmi|gemini|txt)$|/++$");

	private static final Pattern LANGUAGE = Pattern.compile("\\.[a-z]{2}(?:-\\w++)?$");

	private final Map<String, Post> stated = new HashMap<>();

	private final Map<String, Post> derived = new HashMap<>();

	private final Map<String, Post> byPath = new HashMap<>();

	private final Map<String, String> tags = new HashMap<>();

	PostNames(List<Post> newestFirst, Set<String> tags) {
		tags.forEach((tag) -> this.tags.putIfAbsent(slug(tag), tag));
		for (Post post : newestFirst) {
			this.byPath.put(PercentEncoding.decode(post.path()), post);
			post.names().forEach((name) -> this.stated.putIfAbsent(normal(name), post));
			add(post, lastName(post.path()), WrittenDate.withoutDate(lastName(post.path())));
		}
		for (Post post : newestFirst) {
			String name = lastName(LANGUAGE.matcher(normal(post.path())).replaceFirst("").replaceFirst("/index$", ""));
			add(post, slug(name), slug(WrittenDate.withoutDate(name)));
			post.names().forEach((path) -> add(post, slug(lastName(path))));
		}
		// Pelican makes a slug of the title, and Hugo can be told to.
		newestFirst.forEach((post) -> add(post, slug(post.title())));
	}

	private void add(Post post, String... names) {
		Stream.of(names).filter(StringUtils::hasText).forEach((name) -> this.derived.putIfAbsent(name, post));
	}

	/** The post at a path of the phlog. */
	public @Nullable Post at(String path) {
		return this.byPath.get(PercentEncoding.decode(path));
	}

	/** The post whose header gives this path as its slug, its address or an alias. */
	public @Nullable Post stated(String path) {
		return this.stated.get(normal(path));
	}

	/** The post that the last name in a path is likeliest to mean. */
	public @Nullable Post likeliest(String path) {
		String name = lastName(path);
		return (FileType.byName(name) != null) ? null
				: Stream.of(this.stated.get(name), this.derived.get(name), this.derived.get(slug(name)))
					.filter(Objects::nonNull)
					.findFirst()
					.orElse(null);
	}

	/** The tag that a web site spells so. */
	public @Nullable String tag(String name) {
		return slug(name).isEmpty() ? null : this.tags.get(slug(name));
	}

	private static String normal(String path) {
		return StringUtils.trimLeadingCharacter(
				PAGE.matcher(PercentEncoding.decode(path).toLowerCase(Locale.ROOT)).replaceFirst(""), '/');
	}

	public static String lastName(String path) {
		String normal = normal(path);
		return normal.substring(normal.lastIndexOf('/') + 1);
	}

	/** Generators differ on punctuation, so only letters and digits are compared. */
	private static String slug(String text) {
		return Normalizer.normalize(text, Normalizer.Form.NFD)
			.toLowerCase(Locale.ROOT)
			.replaceAll("[^\\p{L}\\p{N}]++", "");
	}

}
