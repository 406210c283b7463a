package io.goma.internal.protocol.http;

import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;

import io.goma.Outcome;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.page.writer.HtmlWriter;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.SelectorValues;
import io.goma.internal.text.Texts;

import org.springframework.util.StringUtils;

/** The way from the root to a page. A step is a link only if there is something there. */
final class Breadcrumbs {

	private static final int MAX_STEPS = 16;

	private Breadcrumbs() {
	}

	/** The selectors between the root and a page. */
	static List<String> above(String selector) {
		String[] pieces = StringUtils.tokenizeToStringArray(selector, "/", false, true);
		return IntStream.range(1, Math.min(pieces.length, MAX_STEPS + 1))
			.mapToObj((count) -> "/" + String.join("/", Arrays.copyOf(pieces, count)))
			.toList();
	}

	static String render(String page, FlowResult result, Map<String, FlowResult> lookups, WebLinks links) {
		String selector = StringUtils.trimTrailingCharacter(page, '/');
		boolean home = !selector.isEmpty() && links.settings().route("/").isPresent();
		StringBuilder html = new StringBuilder("<nav>")
			.append(step(links.asked("/"), result.peer().serverHost(), home));
		for (String step : above(selector)) {
			FlowResult found = lookups.get(step);
			html.append(" / ").append(step(links.asked(step), name(step), found != null && isThere(found.outcome())));
		}
		return html.append(selector.isEmpty() ? "" : " / " + Texts.html(name(selector))).append("</nav>\n").toString();
	}

	/** It was asked with no credentials, which the reader may have. */
	private static boolean isThere(Outcome outcome) {
		return !outcome.isRefusal() || outcome.isRedirect() || outcome == Outcome.UNAUTHORIZED;
	}

	private static String name(String selector) {
		return MenuText.plain(SelectorValues.decodeFromUrl(selector.substring(selector.lastIndexOf('/') + 1)));
	}

	private static String step(String url, String label, boolean linked) {
		return linked ? HtmlWriter.link(url, label) : Texts.html(label);
	}

}
