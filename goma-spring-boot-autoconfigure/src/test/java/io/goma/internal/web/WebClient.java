package io.goma.internal.web;

import java.net.CookieManager;
import java.net.CookiePolicy;
import java.net.URI;
import java.net.http.HttpClient;
import java.net.http.HttpRequest;
import java.net.http.HttpResponse;
import java.time.Duration;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import io.goma.internal.text.PercentEncoding;
import io.goma.testing.Applications;
import io.goma.testing.Multipart;
import io.goma.testing.WebApplications;
import org.jsoup.Jsoup;
import org.jsoup.nodes.FormElement;

import org.springframework.context.ApplicationContext;
import org.springframework.util.function.ThrowingSupplier;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static org.assertj.core.api.Assertions.assertThat;

/** A browser that keeps its cookies and follows no redirect. */
final class WebClient {

	private final HttpClient client = HttpClient.newBuilder()
		.version(HttpClient.Version.HTTP_1_1)
		.proxy(HttpClient.Builder.NO_PROXY)
		.cookieHandler(new CookieManager(null, CookiePolicy.ACCEPT_ALL))
		.build();

	final String origin;

	WebClient(ApplicationContext context) {
		this.origin = "http://127.0.0.1:" + WebApplications.port(context);
	}

	Page get(String path, String... headers) {
		return send("GET", path, "", headers);
	}

	/** A character of the body is a byte. */
	Page send(String method, String path, String body, String... headers) {
		HttpRequest.Builder request = HttpRequest.newBuilder(URI.create(this.origin).resolve(path))
			.timeout(Duration.ofSeconds(20))
			.header("Accept", "text/html,*/*;q=0.8")
			.method(method, HttpRequest.BodyPublishers.ofString(body, ISO_8859_1));
		Stream.of(headers)
			.map((header) -> header.split(": ", 2))
			.forEach((header) -> request.setHeader(header[0], header[1]));
		return new Page(
				ThrowingSupplier.of(() -> this.client.send(request.build(), HttpResponse.BodyHandlers.ofString()))
					.get());
	}

	/** Sends a page's first form that writes, with some of its fields changed. */
	Page submit(Page page, Map<String, String> answers) {
		Map<String, String> fields = page.fields();
		assertThat(fields.keySet()).containsAll(answers.keySet());
		fields.putAll(answers);
		return send("POST", page.form().attr("action"), PercentEncoding.query(fields), Applications.FORM);
	}

	Page upload(Page page, String content) {
		return send("POST", page.form().attr("action"),
				Multipart.body(Stream
					.concat(Stream.of(Multipart.file("file", "cat.png", "image/png", content)),
							page.fields()
								.entrySet()
								.stream()
								.filter((field) -> !field.getKey().equals("file"))
								.map((field) -> Multipart.field(field.getKey(), field.getValue())))
					.toArray(String[]::new)),
				Multipart.TYPE);
	}

	record Page(HttpResponse<String> response) {

		Page is(int status) {
			assertThat(this.response.statusCode()).as(text()).isEqualTo(status);
			return this;
		}

		String text() {
			return this.response.body();
		}

		String header(String name) {
			return String.join(", ", this.response.headers().allValues(name));
		}

		List<String> all(String css, String attribute) {
			return Jsoup.parse(text()).select(css).eachAttr(attribute);
		}

		FormElement form() {
			return (FormElement) Jsoup.parse(text()).expectFirst("form[method=post]");
		}

		Map<String, String> fields() {
			Map<String, String> fields = new LinkedHashMap<>();
			form().formData().forEach((field) -> fields.put(field.key(), field.value()));
			return fields;
		}

	}

}
