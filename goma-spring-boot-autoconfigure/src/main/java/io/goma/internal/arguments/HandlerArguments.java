package io.goma.internal.arguments;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.function.Consumer;

import io.goma.GopherArgumentResolver;
import io.goma.GopherRequest;
import io.goma.InvalidAnswersException;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** The resolver of each parameter of a handler method, chosen at start-up. */
public final class HandlerArguments {

	private final List<Argument> arguments = new ArrayList<>();

	private final HandlerInput input;

	public HandlerArguments(List<MethodParameter> parameters, HandlerRoute route, HandlerServices services) {
		this.input = new HandlerInput(new HandlerForm(route.writes(), services));
		List<GopherArgumentResolver> resolvers = resolvers(route, services, this.input.form());
		for (MethodParameter parameter : parameters) {
			Parameters.named(parameter);
			GopherArgumentResolver resolver = resolvers.stream()
				.filter((each) -> each.supportsParameter(parameter))
				.findFirst()
				.orElseThrow(() -> unmatched(parameter, route, services));
			if (resolver instanceof BuiltInResolver builtIn) {
				builtIn.prepare(parameter, this.input);
			}
			else {
				this.input.mayReadBody();
				services.keepAttached(parameter, this.input);
			}
			// The links of its pages lead here whoever resolves it.
			if (OptionalLibrary.DATA.isPresent() && PageableResolver.isPageable(parameter)) {
				this.input.takePages();
			}
			this.arguments.add(new Argument(parameter, resolver));
		}
		this.input.form().check();
	}

	/** The first that supports a parameter gets it, so their order is part of the API. */
	private static List<GopherArgumentResolver> resolvers(HandlerRoute route, HandlerServices services,
			HandlerForm form) {
		List<GopherArgumentResolver> resolvers = new ArrayList<>(services.resolvers().get());
		if (OptionalLibrary.SECURITY.isPresent()) {
			resolvers.add(AuthenticationPrincipalResolver.create(services));
		}
		Collections.addAll(resolvers, new SearchTextResolver(route, services),
				new SearchRecordResolver(route, services), new RequestResolver(), new PrincipalResolver(),
				new VisitorResolver(), new BindingResolver(route, services), new LocaleResolver(),
				new BodyResolver(form), new UploadResolver(route, services), new AccountResolver(route, services),
				new FormResolver(route, services), new AbsentBindingResolver(route, services));
		if (OptionalLibrary.DATA.isPresent()) {
			Collections.addAll(resolvers, PageableResolver.create(services), EntityResolver.create(route, services));
		}
		Collections.addAll(resolvers, new BindingRecordResolver(route, services), new BindingMapResolver(route));
		return resolvers;
	}

	private static InvalidHandlerException unmatched(MethodParameter parameter, HandlerRoute route,
			HandlerServices services) {
		boolean bound = route.anyPatternBinds(parameter);
		if (bound && !TextConversion.isPossible(parameter, services)) {
			return TextConversion.impossible(parameter, route.variableOf(parameter));
		}
		String named = PathVariables.on(parameter).map(PathVariables.Declared::name).orElse("");
		String problem = "has a parameter "
				+ (named.isEmpty() ? "'" + Parameters.name(parameter) + "'"
						: Parameters.describe(parameter) + ", for the variable '" + named + "',")
				+ " that matches nothing";
		if (bound) {
			return new InvalidHandlerException(problem + " on one of its patterns",
					"Make it an Optional, or give each pattern that variable.");
		}
		return new InvalidHandlerException(problem,
				ControllerHabits.cure(parameter)
					.orElse("Name it as one of the pattern's variables " + route.variables()
							+ ", mark it @SearchText, or define a GopherArgumentResolver bean for it."));
	}

	public HandlerInput input() {
		return this.input;
	}

	/** Whether a parameter stands for a variable that the pattern lacks. */
	public boolean isAbsent(int index) {
		return this.arguments.get(index).resolver() instanceof AbsentBindingResolver;
	}

	/** The arguments, with those from the selector filled in. */
	public @Nullable Object[] bind(GopherRequest request) throws Exception {
		return fill(new @Nullable Object[this.arguments.size()], request, true, (problem) -> {
			throw problem;
		});
	}

	/** Fills in the rest. One whose answers are refused stays null. */
	public @Nullable Object[] complete(@Nullable Object[] bound, GopherRequest request,
			Consumer<InvalidAnswersException> problems) throws Exception {
		return fill(bound, request, false, problems);
	}

	/** Fills in the rest, with some records given and any refused answer left null. */
	public @Nullable Object[] completeWith(Map<Class<?>, Object> records, @Nullable Object[] bound,
			GopherRequest request) throws Exception {
		for (int i = 0; i < bound.length; i++) {
			Argument argument = this.arguments.get(i);
			if (argument.resolver() instanceof FormResolver) {
				bound[i] = Parameters.wrapped(argument.parameter(),
						records.get(Parameters.valueType(argument.parameter())));
			}
			else if (!argument.readsSelector()) {
				try {
					bound[i] = argument.resolve(request);
				}
				catch (InvalidAnswersException ex) {
					bound[i] = null;
				}
			}
		}
		return bound;
	}

	private @Nullable Object[] fill(@Nullable Object[] values, GopherRequest request, boolean fromSelector,
			Consumer<InvalidAnswersException> problems) throws Exception {
		for (int i = 0; i < values.length; i++) {
			if (this.arguments.get(i).readsSelector() == fromSelector) {
				try {
					values[i] = this.arguments.get(i).resolve(request);
				}
				catch (InvalidAnswersException ex) {
					problems.accept(ex);
				}
			}
		}
		return values;
	}

	private record Argument(MethodParameter parameter, GopherArgumentResolver resolver) {

		boolean readsSelector() {
			return this.resolver instanceof BuiltInResolver builtIn && builtIn.readsSelector();
		}

		@Nullable Object resolve(GopherRequest request) throws Exception {
			Object value = this.resolver.resolveArgument(this.parameter, request);
			// Reflection's own refusal names neither the parameter nor the resolver.
			Assert.state(
					this.resolver instanceof BuiltInResolver
							|| ClassUtils.isAssignableValue(this.parameter.getParameterType(), value),
					() -> this.resolver.getClass().getName() + " resolved " + Parameters.describe(this.parameter)
							+ " of " + this.parameter.getExecutable() + " to "
							+ ((value != null) ? "a " + value.getClass().getName() : "null"));
			return value;
		}

	}

}
