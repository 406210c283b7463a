package io.goma.internal.protocol.http;

import java.util.Base64;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.TreeMap;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.Upload;
import io.goma.internal.flow.Submission;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.protocol.Receipts;
import io.goma.internal.text.Digests;
import io.goma.internal.text.PercentEncoding;
import io.goma.internal.text.WebHost;
import io.netty.handler.codec.http.HttpHeaderNames;
import io.netty.handler.codec.http.HttpRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The fields of a posted form, with those that goma has added to it.
 * <p>
 * One of those knows a filled-in form again. It has a random number and, for a refusal
 * that never learns the form, the names of the fields that may be shown back. Nothing is
 * remembered until the form is written.
 */
record PostedForm(CarriedAnswers fields, @Nullable MultipartBody parts) {

	private static final String ONCE = "_once";

	private static final Pattern OWN_FIELDS = fieldsNamed(Set.of(ONCE, CarriedAnswers.DIALOG));

	/** The hidden inputs of a form that posts. */
	static String ownInputs(GopherRequest request, List<String> texts) {
		StringBuilder inputs = new StringBuilder(HtmlForm.hidden(ONCE,
				Receipts.newToken() + texts.stream().map((name) -> "*" + name).collect(Collectors.joining())));
		WebHost host = request.webHost();
		if (host != null) {
			host.hiddenFields().get().forEach((name, value) -> inputs.append(HtmlForm.hidden(name, value)));
		}
		return inputs.toString();
	}

	/** An encoded form without goma's fields, which no resource sees. */
	static byte[] withoutOwnFields(byte[] body) {
		return without(body, OWN_FIELDS);
	}

	static byte[] without(byte[] body, Set<String> names) {
		return names.isEmpty() ? body : without(body, fieldsNamed(names));
	}

	private static byte[] without(byte[] body, Pattern fields) {
		return fields.matcher(new String(body, ISO_8859_1)).replaceAll("").getBytes(ISO_8859_1);
	}

	private static Pattern fieldsNamed(Set<String> names) {
		return Pattern.compile("^(?:%1$s&?)++|&%1$s"
			.formatted(names.stream().map(Pattern::quote).collect(Collectors.joining("|", "(?:", ")=[^&]*+"))));
	}

	PostedForm without(Set<String> names) {
		Map<String, String> values = new HashMap<>(this.fields.values());
		values.keySet().removeAll(names);
		return new PostedForm(new CarriedAnswers(values, this.fields.dialog()), this.parts);
	}

	Map<String, String> answers(Form form) {
		Map<String, String> answers = new HashMap<>(this.fields.values());
		answers.keySet().removeAll(Set.of(ONCE, CarriedAnswers.DIALOG));
		if (this.parts != null) {
			answers.putAll(this.parts.texts(form));
		}
		return answers;
	}

	Map<String, Upload> uploads(Form form) {
		return (this.parts != null) ? this.parts.uploads(form) : Map.of();
	}

	List<String> texts() {
		return Stream.of(this.fields.values().getOrDefault(ONCE, "").split("\\*", -1))
			.skip(1)
			.distinct()
			.map(this.fields.values()::get)
			.filter(StringUtils::hasText)
			.toList();
	}

	@Nullable Submission submission(HttpRequest head) {
		String once = this.fields.values().get(ONCE);
		return (once == null) ? null
				: new Submission(digest(once + "\n" + head.uri()),
						digest(head.headers().get(HttpHeaderNames.AUTHORIZATION) + "\n"
								+ PercentEncoding.query(new TreeMap<>(this.fields.values()))
								+ ((this.parts != null) ? this.parts.fingerprint() : "")));
	}

	private static String digest(String text) {
		return Base64.getEncoder().encodeToString(Digests.sha256(text.getBytes(UTF_8)));
	}

}
