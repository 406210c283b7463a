package io.goma.internal.text;

import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/**
 * A URL by which a capsule or a blog may link to itself.
 *
 * @param host its host, as {@link HostNames#normal} spells it
 * @param port its port, or 0 for the usual one
 * @param path the rest, from its slash on
 */
public record SiteUrl(String host, int port, String path) {

	private static final String REST = "//([^/?#:@]++)(?::([0-9]{1,5}))?([/?#].*)?";

	private static final Pattern GEMINI = Pattern.compile("(?i)(?:gemini:)?" + REST);

	private static final Pattern WEB = Pattern.compile("(?i)(?:https?:)?" + REST);

	public static @Nullable SiteUrl gemini(String url) {
		return parse(GEMINI.matcher(url), Set.of("1965"));
	}

	public static @Nullable SiteUrl web(String url) {
		return parse(WEB.matcher(url), Set.of("80", "443"));
	}

	private static @Nullable SiteUrl parse(Matcher url, Set<String> usualPorts) {
		if (!url.matches()) {
			return null;
		}
		String path = Objects.toString(url.group(3), "");
		return new SiteUrl(HostNames.normal(url.group(1)),
				(url.group(2) == null || usualPorts.contains(url.group(2))) ? 0 : Integer.parseInt(url.group(2)),
				path.startsWith("/") ? path : "/" + path);
	}

}
