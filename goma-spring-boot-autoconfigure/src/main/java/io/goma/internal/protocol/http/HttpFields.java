package io.goma.internal.protocol.http;

import java.time.Instant;
import java.util.ArrayList;
import java.util.Base64;
import java.util.Date;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;

import io.goma.Credentials;
import io.goma.Menu;
import io.goma.internal.flow.Conditions;
import io.goma.internal.flow.ViewPreference;
import io.goma.internal.text.Texts;
import io.netty.handler.codec.DateFormatter;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpHeaders;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;
import org.springframework.util.StringUtils;

/** Reads the HTTP headers and parameters that the flowchart cares about. */
final class HttpFields {

	private static final int MAX_RANGES = 64;

	/** Netty's parser throws on more. */
	private static final int MAX_DATE_LENGTH = 64;

	private static final Pattern TAG = Pattern.compile("\\*|(?:W/)?\"[^\"]*+\"");

	private static final Pattern QUALITY = Pattern.compile("[01](\\.[0-9]*)?|\\.[0-9]+");

	private HttpFields() {
	}

	static @Nullable MimeType mimeType(String text) {
		try {
			return text.isBlank() ? null : MimeType.valueOf(text);
		}
		catch (IllegalArgumentException ex) {
			return null;
		}
	}

	/**
	 * Reads Accept, passing over malformed ranges. A menu is sent as HTML, so it counts
	 * as HTML.
	 */
	static List<ViewPreference> accept(HttpHeaders headers) {
		List<ViewPreference> preferences = new ArrayList<>();
		for (String text : String.join(",", headers.getAll(HttpHeaderNames.ACCEPT)).split(",", MAX_RANGES)) {
			MimeType range = mimeType(text);
			if (range != null) {
				String q = range.getParameter("q");
				double quality = (q != null && QUALITY.matcher(q).matches()) ? Double.parseDouble(q) : 1;
				Map<String, String> parameters = new HashMap<>(range.getParameters());
				parameters.keySet().removeAll(Set.of("q", "charset"));
				preferences
					.add(new ViewPreference(new MimeType(range.getType(), range.getSubtype(), parameters), quality));
			}
		}
		if (!preferences.isEmpty() && preferences.stream().noneMatch((each) -> each.range().equals(Menu.TYPE))) {
			preferences
				.add(new ViewPreference(Menu.TYPE, ViewPreference.quality(MimeTypeUtils.TEXT_HTML, preferences)));
		}
		return preferences;
	}

	static @Nullable Credentials basic(HttpHeaders headers) {
		String header = headers.get(HttpHeaderNames.AUTHORIZATION, "");
		if (!StringUtils.startsWithIgnoreCase(header, "Basic ")) {
			return null;
		}
		try {
			String[] pair = Texts.decode(Base64.getDecoder().decode(header.substring(6).strip())).split(":", 2);
			return (pair.length == 2) ? Credentials.of(pair[0], pair[1]) : null;
		}
		catch (IllegalArgumentException ex) {
			return null;
		}
	}

	static Conditions conditions(HttpHeaders headers) {
		return new Conditions(tags(headers, HttpHeaderNames.IF_MATCH), tags(headers, HttpHeaderNames.IF_NONE_MATCH),
				date(headers, HttpHeaderNames.IF_MODIFIED_SINCE), date(headers, HttpHeaderNames.IF_UNMODIFIED_SINCE));
	}

	private static @Nullable List<String> tags(HttpHeaders headers, CharSequence name) {
		return headers.contains(name)
				? TAG.matcher(String.join(",", headers.getAll(name))).results().map(MatchResult::group).toList() : null;
	}

	private static @Nullable Instant date(HttpHeaders headers, CharSequence name) {
		String text = headers.get(name, "");
		Date date = (text.isEmpty() || text.length() > MAX_DATE_LENGTH) ? null : DateFormatter.parseHttpDate(text);
		return (date != null) ? date.toInstant() : null;
	}

	/** Browsers say where a request comes from. Other clients send neither header. */
	static boolean isCrossSite(HttpHeaders headers) {
		String site = headers.get("Sec-Fetch-Site");
		if (site != null) {
			return !site.equals("same-origin") && !site.equals("none");
		}
		String origin = headers.get(HttpHeaderNames.ORIGIN);
		String host = headers.get(HttpHeaderNames.HOST, "");
		return origin != null && !origin.equalsIgnoreCase("http://" + host)
				&& !origin.equalsIgnoreCase("https://" + host);
	}

}
