package io.goma.internal.web;

import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.text.PercentEncoding;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.http.server.RequestPath;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Where goma's pages are among the application's.
 *
 * @param prefix {@code goma.web.path} with no closing slash, and so perhaps empty
 */
public record WebPath(String prefix) {

	/** Takes the property, with or without its first and last slashes. */
	public static WebPath of(String property) {
		String prefix = ("/" + property.strip()).replaceFirst("^/+", "/").replaceFirst("/+$", "");
		if (!prefix.matches("(?:/[\\w~-][\\w.~-]*+)*+")) {
			throw new GomaConfigurationException("goma.web.path is '" + property + "', which is not a plain path.",
					"Set it to / or to a path such as /site, of ASCII letters, digits and . _ ~ - alone.", null);
		}
		return new WebPath(prefix);
	}

	/**
	 * The rest of a request's path, still encoded, or null if it is not under this one.
	 */
	@Nullable String rest(HttpServletRequest request) {
		String path = parse(request).pathWithinApplication().value();
		return (path + "/").startsWith(this.prefix + "/") ? path.substring(this.prefix.length()) : null;
	}

	/**
	 * What comes before the paths of the application's controllers: its context path or a
	 * proxy's prefix, and the servlet's path. It never names another host.
	 */
	static String application(HttpServletRequest request) {
		RequestPath path = parse(request);
		return PercentEncoding.URL
			.encode(path.value().substring(0, path.value().length() - path.pathWithinApplication().value().length()))
			.replaceFirst("^/*+(?=.)", "/");
	}

	private static RequestPath parse(HttpServletRequest request) {
		return ServletRequestPathUtils.hasParsedRequestPath(request)
				? ServletRequestPathUtils.getParsedRequestPath(request)
				: ServletRequestPathUtils.parseAndCache(request);
	}

}
