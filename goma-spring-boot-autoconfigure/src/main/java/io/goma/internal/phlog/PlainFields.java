package io.goma.internal.phlog;

import java.text.Normalizer;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import io.goma.internal.text.MenuText;

import org.springframework.util.StringUtils;

/**
 * A header whose every field is one string.
 *
 * @param lines the lines below them
 */
record PlainFields(Map<String, String> fields, List<String> lines) implements HeaderFields {

	@Override
	public List<String> values(String name) {
		return Stream.ofNullable(this.fields.get(name))
			.map((value) -> Normalizer.normalize(MenuText.oneLine(value.replace('\u00A0', ' ')).strip(),
					Normalizer.Form.NFC))
			.toList();
	}

	/** As in Pelican, semicolons come before commas, and a category is never split. */
	@Override
	public Stream<String> words(String name) {
		return values(name).stream()
			.flatMap((value) -> Stream.of(StringUtils.tokenizeToStringArray(value,
					name.equals("category") ? "" : (value.contains(";") ? ";" : ",，、"))));
	}

	@Override
	public String body() {
		return String.join("\n", this.lines);
	}

}
