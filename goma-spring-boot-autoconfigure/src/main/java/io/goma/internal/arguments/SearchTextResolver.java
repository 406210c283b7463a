package io.goma.internal.arguments;

import java.util.List;
import java.util.Objects;
import java.util.function.Function;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.SearchText;
import io.goma.internal.flow.BadInputException;
import io.goma.internal.flow.Caption;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.core.convert.ConversionException;
import org.springframework.util.ClassUtils;

/** Resolves {@link SearchText} to one value. */
final class SearchTextResolver extends PreparedResolver {

	private final HandlerRoute route;

	private final HandlerServices services;

	SearchTextResolver(HandlerRoute route, HandlerServices services) {
		this.route = route;
		this.services = services;
	}

	@Override
	public boolean supportsParameter(MethodParameter parameter) {
		return parameter.hasParameterAnnotation(SearchText.class)
				&& (!RecordForm.isForm(Parameters.valueType(parameter))
						|| TextConversion.isPossible(parameter, this.services));
	}

	@Override
	Function<GopherRequest, @Nullable Object> source(MethodParameter parameter, HandlerInput input) {
		String name = Objects.requireNonNullElse(parameter.getParameterName(), "text");
		TextConversion conversion = new TextConversion(parameter, name, this.services);
		if (this.route.writes()) {
			return field(name, conversion, FieldLimits.of(parameter.getParameter()), input);
		}
		if (!conversion.isOptional()) {
			input.require(HandlerInput.Need.SEARCH_TEXT);
		}
		RecordValidation validation = RecordValidation.of(parameter, this.services);
		boolean asksAgain = validation != null || isMadeOfOneString(conversion.valueType());
		if (asksAgain) {
			input.searchBy(() -> Form.builder().line("search", this.services.say("search.prompt")).build());
		}
		return (request) -> {
			try {
				Object value = conversion.convert(request.search().orElse(null));
				List<InvalidAnswersException> problems = (validation != null) ? validation.violations(value)
						: List.of();
				if (!problems.isEmpty()) {
					throw RecordForm.all(problems);
				}
				return value;
			}
			catch (ConversionException ex) {
				throw asksAgain ? new InvalidAnswersException("", this.services.say("search.invalid"))
						: new BadInputException("refusal.text", this.services.say(conversion.expectation()));
			}
		};
	}

	/**
	 * Spring converts to such a record only because it is public, which should change
	 * nothing else.
	 */
	private static boolean isMadeOfOneString(Class<?> type) {
		return RecordForm.isForm(type) && ClassUtils.hasConstructor(type, String.class);
	}

	/** On a write the text is a field, so that a login can come before it. */
	private Function<GopherRequest, @Nullable Object> field(String name, TextConversion conversion, FieldLimits limits,
			HandlerInput input) {
		input.form().addFields((form) -> {
			conversion.describe(form.line(name, this.services.message(Caption.words(name), name)), Form.Kind.LINE,
					limits, this.services.visitorsMessages());
			if (!conversion.isOptional()) {
				form.required();
			}
		});
		return (request) -> {
			try {
				return conversion.convert(request.answers().getOrDefault(name, ""));
			}
			catch (ConversionException ex) {
				throw new InvalidAnswersException(name, this.services.say(conversion.expectation()));
			}
		};
	}

}
