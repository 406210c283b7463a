package io.goma.internal.handler;

import java.util.EnumMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.ResourceModule;
import io.goma.internal.arguments.BeanValidation;
import io.goma.internal.arguments.HandlerArguments;
import io.goma.internal.arguments.HandlerRoute;
import io.goma.internal.arguments.HandlerServices;
import io.goma.internal.arguments.InvalidHandlerException;
import io.goma.internal.flow.HandlerFactory;
import io.goma.internal.flow.RequestOnly;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

import org.springframework.context.i18n.LocaleContextHolder;

/** The handler methods of one pattern, as one resource. */
public final class HandlerResource implements HandlerFactory {

	private final Map<Method, Handler> handlers = new EnumMap<>(Method.class);

	private final HandlerServices services;

	private List<String> variables = List.of();

	public HandlerResource(HandlerServices services) {
		this.services = services;
	}

	/**
	 * Adds a method at start-up. Each names the pattern's variables in its own way.
	 * @param formValues its bean's methods that fill in forms, by their records
	 */
	public void add(String pattern, List<String> allPatterns, Method verb, BeanMethod method,
			Map<Class<?>, BeanMethod> formValues) {
		HandlerRoute route = HandlerRoute.of(pattern, allPatterns, verb.isWrite());
		List<String> variables = route.variables();
		this.variables = this.handlers.isEmpty() ? variables : this.variables;
		HandlerArguments arguments = new HandlerArguments(method.parameters(), route, this.services);
		List<PresentValues> values = arguments.input()
			.records()
			.stream()
			.filter(formValues::containsKey)
			.map((type) -> PresentValues.of(type, Objects.requireNonNull(formValues.get(type)), route, this.services))
			.toList();
		values.forEach((each) -> arguments.input().requireLoginOf(each.arguments().input()));
		Handler other = this.handlers.putIfAbsent(verb,
				new Handler(method, variables, arguments, ReturnValues.of(method.returnType(), verb.isWrite()),
						(OptionalLibrary.VALIDATION.isPresent()
								&& method.parameters().stream().anyMatch(BeanValidation::hasConstraint))
										? this.services.validator().get() : null,
						method.caption(), values));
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
		return handler != null && handler.input().readsBody();
	}

	@Override
	public boolean takesFiles() {
		return this.handlers.values().stream().anyMatch((handler) -> handler.input().takesFiles());
	}

	@Override
	public boolean isPaged() {
		Handler read = this.handlers.get(Method.GET);
		return read != null && read.input().isPaged();
	}

	/** The methods that fill in its forms. */
	public Stream<BeanMethod> formValues() {
		return this.handlers.values()
			.stream()
			.flatMap((handler) -> handler.values().stream())
			.map(PresentValues::method);
	}

	/** The name of the bean whose method answers a request. */
	public @Nullable String beanName(GopherRequest request) {
		Handler handler = handler(request);
		return (handler != null) ? handler.method().beanName : null;
	}

	Map<Method, Handler> handlers() {
		return this.handlers;
	}

	/** The names by which the route binds its variables: those of its first method. */
	List<String> variables() {
		return this.variables;
	}

	@Nullable Handler handler(GopherRequest request) {
		return this.handlers.get((request.method() == Method.HEAD) ? Method.GET : request.method());
	}

	@Override
	public ResourceModule init(GopherRequest request) {
		if (request.language().isPresent()) {
			Supplier<Optional<Locale>> language = RequestOnly.of(request::language, Optional::empty);
			LocaleContextHolder.setLocaleContext(() -> language.get().orElse(null));
		}

		return new HandlerModule(this);
	}

	@Override
	public String toString() {
		return this.handlers.values()
			.stream()
			.map((handler) -> handler.method().toString())
			.collect(Collectors.joining(", "));
	}

}
