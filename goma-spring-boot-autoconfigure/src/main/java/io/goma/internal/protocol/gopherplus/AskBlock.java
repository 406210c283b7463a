package io.goma.internal.protocol.gopherplus;

import java.util.Comparator;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.StringJoiner;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.Form;
import io.goma.Menu;
import io.goma.internal.flow.BadInputException;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.flow.FormFields;
import io.goma.internal.protocol.CarriedAnswers;
import io.goma.internal.text.Messages;

import static java.nio.charset.StandardCharsets.UTF_8;

/** A form as a Gopher+ ASK block, and the lines that answer it. */
final class AskBlock {

	private static final int MAX_PREVIEW_LINES = 10;

	/** The UMN client cuts a line of the block at 256 bytes, its label included. */
	private static final int MAX_INITIAL_BYTES = 160;

	private AskBlock() {
	}

	/** What a field starts with. A value that would come back cut is left out. */
	private static String prefilled(Form.Field field) {
		return (field.initial().getBytes(UTF_8).length > MAX_INITIAL_BYTES) ? ""
				: field.initial().replaceAll("\\p{Cc}", " ");
	}

	private static boolean startsEmpty(Form.Field field) {
		return !field.initial().isBlank() && (field.kind() == Form.Kind.TEXT_AREA
				|| (field.kind() == Form.Kind.LINE && prefilled(field).isEmpty()));
	}

	/**
	 * What the form's selector answers, so that it is not asked: the hidden fields, and
	 * blanks for a login that has been given.
	 */
	static Map<String, String> carried(Form form, FlowResult result) {
		Map<String, String> carried = new HashMap<>(FormFields.hidden(form));
		if (result.passedLogin() != null) {
			carried.putAll(Map.of(FormFields.user(form), "", FormFields.password(form), ""));
		}
		return carried;
	}

	static List<String> questions(Form form, Set<String> carried, Messages messages) {
		return form.fields()
			.stream()
			.filter((field) -> !carried.contains(field.name()))
			.flatMap((field) -> Stream.concat(preview(field, messages), Stream.of(question(field, messages))))
			.toList();
	}

	/**
	 * The UMN client starts a text area empty, so its initial text is also shown as
	 * notes.
	 */
	private static Stream<String> preview(Form.Field field, Messages messages) {
		return !startsEmpty(field) ? Stream.empty()
				: Stream.concat(
						Menu.builder()
							.paragraph(field.initial())
							.build()
							.items()
							.stream()
							.limit(MAX_PREVIEW_LINES)
							.map((line) -> "Note: > " + line.label()),
						Stream.of("Note: " + messages.get("form.replaces")));
	}

	private static String question(Form.Field field, Messages messages) {
		String initial = prefilled(field);
		String prefilled = initial.isEmpty() ? "" : "\t" + initial;
		return switch (field.kind()) {
			case NOTE, HIDDEN -> "Note: " + field.label();
			// The UMN client shows Choosef, but sends nothing for it.
			case FILE -> "Note: " + messages.get("form.file-apart", field.label());
			case LINE -> "Ask: " + field.label() + prefilled;
			case PASSWORD -> "AskP: " + field.label();
			case TEXT_AREA -> "AskL: " + field.label() + prefilled;
			case CHECKBOX -> "Select: " + field.label() + (initial.equals("true") ? ":1" : ":0");
			// Clients start on the first option.
			case CHOICE -> "Choose: " + field.label()
					+ field.options()
						.stream()
						.sorted(Comparator.comparing((option) -> !option.equals(initial)))
						.map((option) -> "\t" + option)
						.collect(Collectors.joining());
		};
	}

	/**
	 * An answer is a line, but for a text area, which is a count and then so many lines.
	 */
	static Map<String, String> answers(Form form, String block, CarriedAnswers carried) {
		Iterator<String> lines = block.lines().iterator();
		List<Form.Field> questions = asked(form, carried);
		Map<String, String> answers = carried.answers();
		for (Form.Field field : questions) {
			String answer = next(lines, questions);
			if (field.kind() == Form.Kind.TEXT_AREA) {
				if (!answer.matches("[0-9]{1,7}")) {
					throw new BadInputException("gopher-plus.line-count", field.label());
				}
				StringJoiner text = new StringJoiner("\n");
				int count = Integer.parseInt(answer);
				for (int i = 0; i < count; i++) {
					text.add(next(lines, questions));
				}
				// The UMN client sends an empty line after the last that was typed.
				// It sends no more than that for a text area that was left alone.
				answer = (count <= 1 && text.length() == 0) ? field.initial()
						: text.toString().replaceFirst("\n\\z", "");
			}
			boolean untouched = startsEmpty(field) && answer.equals(prefilled(field))
					&& (!answer.isEmpty() || field.kind() == Form.Kind.LINE);
			answers.put(field.name(), untouched ? field.initial() : answer);
		}
		if (lines.hasNext()) {
			throw new BadInputException("gopher-plus.too-many", questions.size());
		}
		return answers;
	}

	/** The questions that the selector has not answered. */
	static List<Form.Field> asked(Form form, CarriedAnswers carried) {
		return FormFields.questions(form)
			.stream()
			.filter((field) -> !carried.values().containsKey(field.name()))
			.toList();
	}

	private static String next(Iterator<String> lines, List<Form.Field> questions) {
		if (!lines.hasNext()) {
			throw new BadInputException("gopher-plus.too-few", questions.size());
		}
		return lines.next();
	}

}
