package io.goma.internal.site.pages;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.BiConsumer;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.SitePath;
import io.goma.internal.text.SiteUrl;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Where a web site was built to stand, as its own links give away.
 *
 * @param origins the scheme and host of its URLs, by the host's bare name
 * @param base the path of its top, which is empty or starts with a slash
 */
record WebAddress(Map<String, String> origins, String base) {

	private static final int MAX_BASE_DEPTH = 8;

	/**
	 * Each URL that ends in the path of one of the site's files speaks for the part
	 * before that, and the most voices win.
	 * @param homes the URLs that the site gives for its top
	 */
	static WebAddress of(Entry top, List<String> homes, Stream<String> urls) {
		Map<String, List<String>> byBase = new TreeMap<>();
		BiConsumer<String, String> vote = (base, url) -> byBase.computeIfAbsent(base, (absent) -> new ArrayList<>())
			.add(url);
		homes.stream()
			.filter((url) -> pathOf(url).startsWith("/"))
			.forEach((url) -> vote.accept(bare(pathOf(url)), url));
		urls.forEach((url) -> baseOf(top, url).ifPresent((base) -> vote.accept(base, url)));
		String base = byBase.entrySet()
			.stream()
			.max(Comparator.comparingInt((each) -> each.getValue().size()))
			.map(Map.Entry::getKey)
			.orElse("");
		Map<String, String> origins = new LinkedHashMap<>();
		for (String own : byBase.getOrDefault(base, List.of())) {
			SiteUrl url = SiteUrl.web(own);
			if (url != null) {
				origins.putIfAbsent(bareHost(url), own.replaceFirst("(//[^/?#]++).*", "$1"));
			}
		}
		return new WebAddress(origins, base);
	}

	/** The least that must be taken off a URL's path to leave that of a file. */
	static Optional<String> baseOf(Entry top, String url) {
		String path = pathOf(url);
		return IntStream
			.iterate(path.startsWith("/") ? 0 : -1, (slash) -> slash >= 0 && slash < path.length() - 1,
					(slash) -> path.indexOf('/', slash + 1))
			.limit(MAX_BASE_DEPTH)
			.filter((slash) -> find(top, path.substring(slash)) != null)
			.mapToObj((slash) -> path.substring(0, slash))
			.findFirst();
	}

	/** What a web host would send for a path below the top. */
	static @Nullable Entry find(Entry top, String path) {
		return Stream.of(path, path + ".html")
			.map(SitePath.to(top)::follow)
			.filter(SitePath::isOpen)
			.map(SitePath::last)
			.findFirst()
			.orElse(null);
	}

	/** A folder's path without its closing slash or its index. */
	static String bare(String path) {
		return path.replaceFirst("/(?:index\\.html?)?$", "");
	}

	static String pathOf(String link) {
		SiteUrl url = SiteUrl.web(link);
		return ((url != null) ? url.path() : link).split("[?#]", 2)[0];
	}

	private static String bareHost(SiteUrl url) {
		return url.host().replaceFirst("^www\\.", "");
	}

	/**
	 * The path below the top that a link means, with its first slash. Null if it is on
	 * another host, or outside the base.
	 * @param page the path of the file that has the link
	 */
	@Nullable String path(String link, String page) {
		SiteUrl url = SiteUrl.web(link);
		if (Urls.isAbsolute(link) && (url == null || !this.origins.containsKey(bareHost(url)))) {
			return null;
		}
		String path = pathOf(link);
		String whole = path.startsWith("/") ? path : this.base + (path.isEmpty() ? page : page + "/../" + path);
		// A browser stops climbing at the root.
		String clean = StringUtils.cleanPath(whole.replaceAll("/++", "/")).replaceFirst("^(?:/\\.\\.(?=/|$))++", "");
		return (clean + "/").startsWith(this.base + "/")
				? "/" + StringUtils.trimLeadingCharacter(clean.substring(this.base.length()), '/') : null;
	}

}
