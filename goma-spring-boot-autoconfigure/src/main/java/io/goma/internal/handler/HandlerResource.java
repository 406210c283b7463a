package io.goma.internal.handler;

import java.util.ArrayList;
import java.util.EnumMap;
import java.util.HashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.Set;
import java.util.concurrent.Callable;
import java.util.function.Function;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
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
import io.goma.internal.flow.Answers;
import io.goma.internal.flow.ExtendedModule;
import io.goma.internal.flow.HandlerFactory;
import io.goma.internal.flow.Presence;
import io.goma.internal.flow.SharedSignals;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.validation.SmartValidator;

/** The handler methods of one pattern, as one resource. */
public final class HandlerResource implements HandlerFactory {

	private static final Pattern VARIABLE = Pattern.compile("\\{\\*?([^}]+)}");

	private final Map<Method, Handler> handlers = new EnumMap<>(Method.class);

	private final HandlerServices services;

	private List<String> variables = List.of();

	public HandlerResource(HandlerServices services) {
		this.services = services;
	}

	/** Whether a parameter of this type can be a form. */
	public static boolean isForm(Class<?> type) {
		return RecordForm.isForm(type);
	}

	/** Adds a method at start-up. Each names the pattern's variables in its own way. */
	public void add(String pattern, Method verb, BeanMethod method) {
		List<String> variables = VARIABLE.matcher(pattern.replaceFirst("(?<=^|/)\\*\\*?/?$", "{**}"))
			.results()
			.map((variable) -> variable.group(1))
			.toList();
		this.variables = this.handlers.isEmpty() ? variables : this.variables;
		Handler other = this.handlers.putIfAbsent(verb,
				new Handler(method, variables,
						new HandlerArguments(
								method.parameters(), new LinkedHashSet<>(variables), verb.isWrite(), this.services),
						ReturnValues.of(method.returnType(), verb.isWrite()),
						(OptionalLibrary.VALIDATION.isPresent()
								&& method.parameters().stream().anyMatch(BeanValidation::hasConstraint))
										? this.services.validator().get() : null));
		if (other != null) {
			throw new InvalidHandlerException("and " + other.method() + " both answer " + verb + " '" + pattern + "'",
					"Give one of them another pattern or method.");
		}
	}

	/**
	 * The method that the route stands for: that of a write which has the pattern to
	 * itself.
	 */
	public Method routeMethod() {
		return (this.handlers.size() == 1) ? this.handlers.keySet().iterator().next() : Method.GET;
	}

	@Override
	public boolean readsBody(Method verb) {
		Handler handler = this.handlers.get(verb);
		return handler != null && handler.arguments().readsBody();
	}

	/** The name of the bean whose method answers a request. */
	public @Nullable String beanName(GopherRequest request) {
		Handler handler = handler(request);
		return (handler != null) ? handler.method().beanName : null;
	}

	private @Nullable Handler handler(GopherRequest request) {
		return this.handlers.get((request.method() == Method.HEAD) ? Method.GET : request.method());
	}

	@Override
	public ResourceModule init(GopherRequest request) {
		if (request.language().isPresent()) {
			Supplier<Optional<Locale>> language = SharedSignals.hidden(request::language, Optional::empty);
			LocaleContextHolder.setLocaleContext(() -> language.get().orElse(null));
		}

		return new Invocation();
	}

	@Override
	public String toString() {
		return this.handlers.values()
			.stream()
			.map((handler) -> handler.method().toString())
			.collect(Collectors.joining(", "));
	}

	private record Handler(BeanMethod method, List<String> variables, HandlerArguments arguments,
			Function<@Nullable Object, @Nullable Content> reply, @Nullable SmartValidator validator) {
	}

	/** One request's answers to the flowchart. */
	private final class Invocation implements ResourceModule, ExtendedModule {

		private @Nullable Object[] bound = {};

		private @Nullable Object returned;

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
			return HandlerResource.this.handlers.keySet();
		}

		/**
		 * A selector that does not convert is "not found" before anyone is asked to log
		 * in.
		 */
		@Override
		public boolean malformedRequest(GopherRequest request) {
			Handler handler = handler(request);
			if (handler != null) {
				this.bound = handler.arguments().bind(renamed(request, handler));
			}
			return false;
		}

		private GopherRequest renamed(GopherRequest request, Handler handler) {
			List<String> routes = HandlerResource.this.variables;
			if (routes.equals(handler.variables())) {
				return request;
			}
			Map<String, String> bindings = new HashMap<>();
			IntStream.range(0, routes.size())
				.forEach((i) -> bindings.put(handler.variables().get(i), request.binding(routes.get(i))));
			return request.mutate().bindings(bindings).build();
		}

		@Override
		public boolean isAuthorized(GopherRequest request) {
			Handler handler = handler(request);
			return handler == null || !handler.arguments().needsUser() || CurrentUser.get() != null;
		}

		@Override
		public boolean needsSearchText(GopherRequest request) {
			Handler handler = handler(request);
			return handler != null && handler.arguments().needsText() && request.search().isEmpty();
		}

		@Override
		public Method defaultWrite(Callable<@Nullable Form> form) {
			return defaultWrite();
		}

		private Method defaultWrite() {
			return HandlerResource.this.handlers.containsKey(Method.POST) ? Method.POST : Method.PUT;
		}

		@Override
		public @Nullable Form form(GopherRequest request) {
			Handler writer = HandlerResource.this.handlers
				.get(request.method().isWrite() ? request.method() : defaultWrite());
			return (writer != null) ? writer.arguments().form(request) : null;
		}

		@Override
		public Content produceContent(GopherRequest request) throws Exception {
			return Objects.requireNonNull(invoke(request));
		}

		@Override
		public @Nullable Content write(GopherRequest request, boolean finish) throws Exception {
			Content reply = invoke(request);
			// A Mono may make the write.
			return (reply == null || !finish) ? reply : Optional.ofNullable(Presence.awaited(reply))
				.orElseThrow(() -> new ResourceNotFoundException("The handler method found nothing"));
		}

		private @Nullable Content invoke(GopherRequest request) throws Exception {
			Handler handler = Objects.requireNonNull(handler(request));
			if (OptionalLibrary.SECURITY.isPresent()) {
				CurrentUser.orAnonymous();
			}
			this.returned = handler.method().invoke(arguments(handler, request));
			return handler.reply().apply(this.returned);
		}

		@Override
		public @Nullable InvalidAnswersException otherProblems(GopherRequest request) {
			try {
				arguments(Objects.requireNonNull(handler(request)), request);
				return null;
			}
			catch (RuntimeException ex) {
				// A record's constructor may fail in any way on answers that were
				// refused.
				return (ex instanceof InvalidAnswersException invalid) ? invalid : null;
			}
		}

		/**
		 * Makes and checks the arguments, or throws one exception for all that is wrong
		 * with the answers.
		 */
		private @Nullable Object[] arguments(Handler handler, GopherRequest request) {
			List<InvalidAnswersException> problems = new ArrayList<>();
			@Nullable Object[] arguments = handler.arguments()
				.complete(this.bound, renamed(request, handler),
						(refusal) -> Answers.each(refusal).forEach(problems::add));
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
					Answers.each(invalid)
						.filter((problem) -> !refused.contains(problem.field()))
						.forEach(problems::add);
				}
			}
			if (!problems.isEmpty()) {
				throw RecordForm.all(problems);
			}
			return arguments;
		}

		@Override
		public boolean hasContent(GopherRequest write, boolean exists, Predicate<Exception> meansMissing)
				throws Exception {
			return Presence.of(() -> read(write), meansMissing);
		}

		/** What a read of the write's selector gives, or null if no method reads it. */
		private @Nullable Content read(GopherRequest write) throws Exception {
			GopherRequest request = write.mutate().method(Method.GET).search(null).answers(Map.of()).build();
			Invocation read = new Invocation();
			if (handler(request) == null || read.needsSearchText(request)) {
				return null;
			}
			read.malformedRequest(request);
			if (!read.isAuthorized(request)) {
				throw new RefusalException(Outcome.UNAUTHORIZED, Reply.of(Outcome.UNAUTHORIZED).message());
			}
			return read.produceContent(request);
		}

		@Override
		public @Nullable String seeOther(GopherRequest request) {
			return (this.returned instanceof SeeOther other) ? other.selector() : null;
		}

	}

}
