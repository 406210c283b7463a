package io.goma.internal.builtin;

import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.flow.BuiltIn;
import io.goma.internal.text.Texts;
import io.goma.internal.text.Urls;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Forwards a client that asks for a {@code URL:} selector instead of opening the URL
 * itself.
 */
public final class UrlForwardResource implements ResourceModule, BuiltIn {

	private static final Optional<DispatchTable.Match> MATCH = Optional
		.of(new DispatchTable.Match(Route.of("URL:", new UrlForwardResource()).withNonBlocking(true), Map.of(), ""));

	private UrlForwardResource() {
	}

	/**
	 * Matches {@code URL:} selectors, which no pattern can, and leaves the rest to the
	 * table.
	 */
	public static Optional<DispatchTable.Match> matchOr(DispatchTable table, String selector) {
		return Urls.isUrlSelector(selector) ? MATCH : table.match(selector);
	}

	@Override
	public boolean forbidden(GopherRequest request) {
		return url(request) == null;
	}

	/** Gemtext links straight to a URL, so only a stranger's link would lead here. */
	@Override
	public boolean resourceExists(GopherRequest request) {
		return !Client.of(request).can(Ability.READS_GEMTEXT);
	}

	@Override
	public Content produceContent(GopherRequest request) {
		String url = Texts.html(Objects.requireNonNull(url(request)));
		// On the web, a page that forwards anywhere lends this host's name to phishing.
		String refresh = Client.of(request).can(Ability.READS_HTML) ? ""
				: "<meta http-equiv=\"refresh\" content=\"0; url=" + url + "\">";
		return Content
			.binary("""
					<!DOCTYPE html>
					<html><head><meta charset="utf-8">%1$s<title>%3$s</title></head>
					<body><p>%4$s <a href="%2$s">%2$s</a></p></body></html>
					""".formatted(refresh, url, Texts.html(request.messages().get("page.leaving")),
					Texts.html(request.messages().get("page.leads-to")))
				.getBytes(UTF_8))
			.withType(MimeTypeUtils.TEXT_HTML);
	}

	/** Some clients send a URL's question mark as a tab. */
	private static @Nullable String url(GopherRequest request) {
		return Urls.allowedUrl(request.selector() + request.search().map((query) -> "?" + query).orElse(""));
	}

}
