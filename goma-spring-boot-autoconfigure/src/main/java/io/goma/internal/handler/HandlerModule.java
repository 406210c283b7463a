package io.goma.internal.handler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.function.UnaryOperator;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.IntStream;

import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.internal.arguments.CurrentUser;
import io.goma.internal.arguments.HandlerInput;
import io.goma.internal.arguments.RecordForm;
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.Caption;
import io.goma.internal.flow.HandlerCallbacks;
import io.goma.internal.text.MenuText;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.text.PageSelector;
import org.jspecify.annotations.Nullable;

import org.springframework.validation.SmartValidator;

/** What a pattern's handler methods answer to the flowchart, for one request. */
final class HandlerModule implements HandlerCallbacks {

	private static final Pattern VARIABLE = Pattern.compile("\\{([^{}]++)}");

	private final HandlerResource resource;

	private @Nullable Object[] bound = {};

	HandlerModule(HandlerResource resource) {
		this.resource = resource;
	}

	@Override
	public Set<Method> allowedMethods(GopherRequest request) {
		return this.resource.handlers().keySet();
	}

	@Override
	public Caption caption(GopherRequest request) {
		Handler writer = Objects.requireNonNull(writer(request));
		Map<String, String> values = renamed(request, writer).bindings();
		UnaryOperator<String> filled = (text) -> MenuText.plain(VARIABLE
			.matcher(request.messages().firstOr(text, text.replaceAll("^\\{|}$", "")))
			.replaceAll(
					(variable) -> Matcher.quoteReplacement(values.getOrDefault(variable.group(1), variable.group()))));
		return new Caption(filled.apply(writer.caption().title()), filled.apply(writer.caption().submit()));
	}

	@Override
	public boolean knowsUser(GopherRequest request) {
		return Objects.requireNonNull(writer(request)).input().takesLogin() && CurrentUser.get() != null;
	}

	/**
	 * A selector that does not convert is "not found" before anyone is asked to log in.
	 */
	@Override
	public boolean malformedRequest(GopherRequest request) throws Exception {
		Handler handler = this.resource.handler(request);
		if (handler != null) {
			this.bound = handler.arguments().bind(renamed(request, handler));
		}
		return false;
	}

	private GopherRequest renamed(GopherRequest request, Handler handler) {
		List<String> routes = this.resource.variables();
		if (routes.equals(handler.variables())) {
			return request;
		}
		Map<String, String> bindings = new HashMap<>();
		IntStream.range(0, routes.size())
			.forEach((i) -> bindings.put(handler.variables().get(i), request.binding(routes.get(i))));
		Optional.ofNullable(request.bindings().get(PageSelector.BINDING))
			.ifPresent((page) -> bindings.put(PageSelector.BINDING, page));
		return request.mutate().bindings(bindings).build();
	}

	@Override
	public boolean isAuthorized(GopherRequest request) {
		return !needs(HandlerInput.Need.USER, request) || CurrentUser.get() != null;
	}

	@Override
	public boolean needsVisitor(GopherRequest request) {
		return needs(HandlerInput.Need.VISITOR, request);
	}

	@Override
	public boolean needsSearchText(GopherRequest request) {
		return needs(HandlerInput.Need.SEARCH_TEXT, request) && request.search().isEmpty();
	}

	private boolean needs(HandlerInput.Need need, GopherRequest request) {
		Handler handler = this.resource.handler(request);
		return handler != null && handler.input().needs(need);
	}

	@Override
	public @Nullable Form searchForm(GopherRequest request) {
		Handler handler = this.resource.handler(request);
		return (handler != null) ? handler.input().searchForm() : null;
	}

	@Override
	public Method defaultWrite() {
		return this.resource.handlers().containsKey(Method.POST) ? Method.POST : Method.PUT;
	}

	@Override
	public @Nullable Form form(GopherRequest request) {
		Handler writer = writer(request);
		return (writer != null) ? writer.input().form(request) : null;
	}

	@Override
	public boolean formNeedsVisitor(GopherRequest request) {
		Handler writer = writer(request);
		return writer != null && writer.input().needs(HandlerInput.Need.VISITOR);
	}

	@Override
	public boolean formNeedsUser(GopherRequest request) {
		Handler writer = writer(request);
		return writer != null && writer.input().needs(HandlerInput.Need.USER);
	}

	@Override
	public boolean hasFormValues(GopherRequest request) {
		Handler writer = writer(request);
		return writer != null && !writer.values().isEmpty();
	}

	@Override
	public @Nullable Map<String, String> formValues(GopherRequest request, boolean lenient) throws Exception {
		Handler writer = Objects.requireNonNull(writer(request));
		boolean secured = OptionalLibrary.SECURITY.isPresent();
		try {
			if ((formNeedsUser(request) && CurrentUser.get() == null)
					|| (formNeedsVisitor(request) && request.visitor().isEmpty())) {
				throw new RefusalException(Reply.of(Outcome.UNAUTHORIZED));
			}
			if (secured) {
				CurrentUser.orAnonymous();
			}
			return PresentValues.of(writer, renamed(request, writer));
		}
		catch (RuntimeException ex) {
			if (lenient && (ex instanceof RefusalException || (secured && CurrentUser.refusal(ex) != null))) {
				return null;
			}
			throw ex;
		}
	}

	private @Nullable Handler writer(GopherRequest request) {
		return this.resource.handlers().get(request.method().isWrite() ? request.method() : defaultWrite());
	}

	@Override
	public Reply invoke(GopherRequest request) throws Exception {
		Handler handler = Objects.requireNonNull(this.resource.handler(request));
		if (OptionalLibrary.SECURITY.isPresent()) {
			CurrentUser.orAnonymous();
		}
		Object returned = handler.input()
			.within(() -> handler.method().invoke(arguments(handler, request), handler.arguments()::isAbsent));
		return handler.reply().apply(returned);
	}

	@Override
	public @Nullable InvalidAnswersException otherProblems(GopherRequest request) {
		try {
			arguments(Objects.requireNonNull(this.resource.handler(request)), request);
			return null;
		}
		catch (Exception ex) {
			// A record's constructor may fail in any way on answers that were
			// refused.
			return (ex instanceof InvalidAnswersException invalid) ? invalid : null;
		}
	}

	/**
	 * Makes and checks the arguments, or throws one exception for all that is wrong with
	 * the answers.
	 */
	private @Nullable Object[] arguments(Handler handler, GopherRequest request) throws Exception {
		List<InvalidAnswersException> problems = new ArrayList<>();
		@Nullable Object[] arguments = handler.arguments()
			.complete(this.bound, renamed(request, handler), (refusal) -> Answers.each(refusal).forEach(problems::add));
		List<String> refused = problems.stream().map(InvalidAnswersException::field).toList();
		SmartValidator validator = handler.validator();
		try {
			if (validator != null) {
				handler.method().validate(validator, arguments, request.answers().keySet());
			}
		}
		catch (RefusalException ex) {
			if (problems.isEmpty()) {
				throw ex;
			}
			if (ex instanceof InvalidAnswersException invalid) {
				Answers.each(invalid).filter((problem) -> !refused.contains(problem.field())).forEach(problems::add);
			}
		}
		if (!problems.isEmpty()) {
			throw RecordForm.all(problems);
		}
		return arguments;
	}

	@Override
	public @Nullable Reply currentState(GopherRequest write) throws Exception {
		GopherRequest request = write.mutate()
			.method(Method.GET)
			.submission(false)
			.search(null)
			.answers(Map.of())
			.build();
		HandlerModule read = new HandlerModule(this.resource);
		if (this.resource.handler(request) == null || read.needsSearchText(request)) {
			return null;
		}
		read.malformedRequest(request);
		if (read.needsVisitor(request) && request.visitor().isEmpty()) {
			throw new RefusalException(Reply.saying(Outcome.FORBIDDEN, "certificate.to-ask"));
		}
		if (!read.isAuthorized(request)) {
			throw new RefusalException(Reply.of(Outcome.UNAUTHORIZED));
		}
		return read.invoke(request);
	}

}
