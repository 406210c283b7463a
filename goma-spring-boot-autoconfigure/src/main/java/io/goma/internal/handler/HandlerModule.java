package io.goma.internal.handler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Predicate;
import java.util.stream.IntStream;

import io.goma.Content;
import io.goma.Form;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.SeeOther;
import io.goma.internal.arguments.CurrentUser;
import io.goma.internal.arguments.HandlerInput;
import io.goma.internal.arguments.RecordForm;
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.ExtendedModule;
import io.goma.internal.flow.Presence;
import io.goma.internal.flow.ReturnedReply;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.text.PageSelector;
import org.jspecify.annotations.Nullable;
import org.springframework.util.ObjectUtils;
import org.springframework.validation.SmartValidator;

/** What a pattern's handler methods answer to the flowchart, for one request. */
final class HandlerModule implements ResourceModule, ExtendedModule {

	private final HandlerResource resource;

	private @Nullable Object[] bound = {};

	private @Nullable Object returned;

	HandlerModule(HandlerResource resource) {
		this.resource = resource;
	}

	@Override
	public ResourceModule module() {
		return this;
	}

	@Override
	public boolean takesAnswersBy(@Nullable Method method) {
		return true;
	}

	/** The form is that of a write. */
	@Override
	public boolean formLogsReadersIn() {
		return false;
	}

	@Override
	public Set<Method> allowedMethods(GopherRequest request) {
		return this.resource.handlers().keySet();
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
	public Method defaultWrite(Callable<@Nullable Form> form) {
		return defaultWrite();
	}

	private Method defaultWrite() {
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

	private @Nullable Handler writer(GopherRequest request) {
		return this.resource.handlers().get(request.method().isWrite() ? request.method() : defaultWrite());
	}

	@Override
	public Content produceContent(GopherRequest request) throws Exception {
		return Objects.requireNonNull(invoke(request));
	}

	@Override
	public @Nullable Content write(GopherRequest request, boolean finish) throws Exception {
		Content reply = invoke(request);
		return (reply == null || !finish) ? reply : finished(reply);
	}

	/** A Mono or a future may make the write. */
	private @Nullable Content finished(Content reply) {
		try {
			return Optional.ofNullable(Presence.awaited(reply))
				.orElseThrow(() -> new ResourceNotFoundException("The handler method found nothing"));
		}
		catch (ReturnedReply returned) {
			if (returned.seeOther() == null && returned.reply().outcome() != Outcome.DONE) {
				throw returned;
			}
			this.returned = returned.seeOther();
			return returned.reply().content().orElse(null);
		}
	}

	private @Nullable Content invoke(GopherRequest request) throws Exception {
		Handler handler = Objects.requireNonNull(this.resource.handler(request));
		if (OptionalLibrary.SECURITY.isPresent()) {
			CurrentUser.orAnonymous();
		}
		this.returned = handler.input()
			.within(() -> handler.method().invoke(arguments(handler, request), handler.arguments()::isAbsent));
		return handler.reply().apply(this.returned);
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
	public boolean hasContent(GopherRequest write, boolean exists, Predicate<Exception> meansMissing) throws Exception {
		return Presence.of(() -> read(write), meansMissing);
	}

	/** What a read of the write's selector gives, or null if no method reads it. */
	private @Nullable Content read(GopherRequest write) throws Exception {
		GopherRequest request = write.mutate().method(Method.GET).search(null).answers(Map.of()).build();
		HandlerModule read = new HandlerModule(this.resource);
		if (this.resource.handler(request) == null || read.needsSearchText(request)) {
			return null;
		}
		read.malformedRequest(request);
		if (read.needsVisitor(request) && request.visitor().isEmpty()) {
			throw new RefusalException(Outcome.FORBIDDEN,
					"Only the holder of a client certificate may ask what is here");
		}
		if (!read.isAuthorized(request)) {
			throw new RefusalException(Outcome.UNAUTHORIZED, Reply.of(Outcome.UNAUTHORIZED).message());
		}
		return read.produceContent(request);
	}

	@Override
	public @Nullable String seeOther(GopherRequest request) {
		return (ObjectUtils.unwrapOptional(this.returned) instanceof SeeOther other) ? other.selector() : null;
	}

}
