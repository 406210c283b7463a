package io.goma.testing;

import java.net.URLEncoder;
import java.util.LinkedHashMap;
import java.util.Map;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.test.GopherResponse;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.FormElement;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

/** Fills in goma's HTML forms as a browser would, without sending them yet. */
public final class Browser {

	public static final String HTML = "Accept: text/html";

	private Browser() {
	}

	public static Document page(GopherResponse response) {
		return Jsoup.parse(response.text().split("\r\n\r\n", 2)[1]);
	}

	/**
	 * The request that sends a page's first form that writes, with some of its fields
	 * changed.
	 */
	public static String filledIn(GopherResponse response, Map<String, String> answers, String... headers) {
		FormElement form = (FormElement) page(response).expectFirst("form[method=post]");
		Map<String, String> fields = new LinkedHashMap<>();
		form.formData().forEach((field) -> fields.put(field.key(), field.value()));
		assertThat(fields.keySet()).containsAll(answers.keySet());
		fields.putAll(answers);
		return Wire.http("POST", form.attr("action"),
				fields.entrySet()
					.stream()
					.map((field) -> field.getKey() + "=" + URLEncoder.encode(field.getValue(), UTF_8))
					.collect(Collectors.joining("&")),
				Stream.concat(Stream.of(HTML, Applications.FORM), Stream.of(headers)).toArray(String[]::new));
	}

}
