package io.goma.internal.protocol.http;

import java.util.Base64;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.flow.Submission;
import io.goma.internal.text.Digests;
import io.goma.internal.text.PercentEncoding;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The hidden field by which a filled-in form is known again. Nothing is remembered until
 * the form is written.
 *
 * @param value a random number and, for a refusal that never learns the form, the names
 * of the fields that may be shown back
 */
record FormToken(String value) {

	private static final String NAME = "_once";

	private static final Pattern FIELD = Pattern.compile("^" + NAME + "=([^&]*+)&?|&" + NAME + "=([^&]*+)");

	static String input(String token, List<String> texts) {
		return HtmlForm.hidden(NAME, token + texts.stream().map((name) -> "*" + name).collect(Collectors.joining()));
	}

	/** The token in a posted form, if it has one. */
	static @Nullable FormToken in(String body) {
		Matcher field = FIELD.matcher(body);
		return field.find()
				? new FormToken(PercentEncoding.decodeBytes(Objects.requireNonNullElse(field.group(1), field.group(2))))
				: null;
	}

	/** No resource sees it. */
	static String without(String body) {
		return FIELD.matcher(body).replaceFirst("");
	}

	List<String> texts(Map<String, String> fields) {
		return Stream.of(this.value.split("\\*", -1))
			.skip(1)
			.distinct()
			.map(fields::get)
			.filter(StringUtils::hasText)
			.toList();
	}

	Submission submission(HttpRequest head, byte[] body) {
		return new Submission(digest((this.value + "\n" + head.uri()).getBytes(UTF_8)),
				digest((head.headers().get(HttpHeaderNames.AUTHORIZATION) + "\n").getBytes(UTF_8), body));
	}

	private static String digest(byte[]... parts) {
		return Base64.getEncoder().encodeToString(Digests.sha256(parts));
	}

}
