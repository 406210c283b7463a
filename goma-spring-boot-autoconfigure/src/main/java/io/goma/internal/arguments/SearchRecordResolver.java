package io.goma.internal.arguments;

import java.util.HashMap;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.SearchText;
import io.goma.internal.flow.FormFields;
import io.goma.internal.flow.TypedLine;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;

/** Resolves a read's record to the words of its {@link SearchText}. */
final class SearchRecordResolver extends PreparedResolver {

	private final HandlerRoute route;

	private final HandlerServices services;

	SearchRecordResolver(HandlerRoute route, HandlerServices services) {
		this.route = route;
		this.services = services;
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return !this.route.writes() && parameter.hasParameterAnnotation(SearchText.class)
				&& RecordForm.isForm(Parameters.valueType(parameter));
	}

	@Override
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		RecordForm record = new RecordForm(parameter, this.services, false);
		if (record.names().isEmpty()) {
			throw new InvalidHandlerException(
					"reads search text into " + Parameters.describe(parameter) + ", which has no components",
					"Give the record one.");
		}
		if (FormFields.havePassword(record.toForm())) {
			throw new InvalidHandlerException(
					"reads a password from search text into " + Parameters.describe(parameter),
					"Search text is shown as it is typed, and stands in URLs. Give the route a method such as POST.");
		}
		input.searchBy(record::toForm);
		if (!parameter.isOptional()) {
			input.require(HandlerInput.Need.SEARCH_TEXT);
		}
		return (request) -> Parameters.wrapped(parameter,
				request.search().map((line) -> bind(record, line)).orElse(null));
	}

	private Object bind(RecordForm record, String line) {
		Form form = record.toForm();
		Map<String, String> words = TypedLine.answers(form, line);
		Map<String, String> refused = new HashMap<>();
		form.fields()
			.forEach((field) -> field.problem(words.getOrDefault(field.name(), ""), this.services.visitorsMessages())
				.ifPresent((problem) -> refused.put(field.name(), problem)));
		return record.bind(words, (name) -> Optional.empty(), refused);
	}

}
