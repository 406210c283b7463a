package io.goma.internal.handler;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.function.BiFunction;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.ResourceNotFoundException;
import io.goma.internal.arguments.CurrentUser;
import io.goma.internal.arguments.InvalidHandlerException;
import io.goma.internal.flow.FailureLog;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;
import org.springframework.context.i18n.LocaleContextHolder;
import org.springframework.core.MethodParameter;

/** The exception handlers of one bean. */
public final class ExceptionHandlerMethods {

	private final Map<Class<? extends Throwable>, Handler> handlers = new HashMap<>();

	/** Adds a method at start-up. */
	public void add(BeanMethod method, List<Class<? extends Throwable>> named) {
		Class<?> returned = method.returnType().toClass();
		if (returned != Reply.class && !Content.class.isAssignableFrom(returned)) {
			throw new InvalidHandlerException("returns " + returned.getName(), "Make it return a Reply, or Content.");
		}
		List<Class<? extends Throwable>> types = new ArrayList<>(named);
		List<BiFunction<Throwable, GopherRequest, Object>> arguments = new ArrayList<>();
		for (MethodParameter parameter : method.parameters()) {
			Class<?> type = parameter.getParameterType();
			if (Throwable.class.isAssignableFrom(type) && types.stream().allMatch(type::isAssignableFrom)) {
				types = types.isEmpty() ? List.of(type.asSubclass(Throwable.class)) : types;
				arguments.add((error, request) -> error);
			}
			else if (type == GopherRequest.class || type == Locale.class) {
				arguments.add((error, request) -> (type == Locale.class)
						? request.language().orElseGet(LocaleContextHolder::getLocale) : request);
			}
			else {
				throw new InvalidHandlerException("has a parameter of type " + type.getName() + " that matches nothing",
						"An exception handler takes the exception that it handles, the GopherRequest and the Locale.");
			}
		}
		if (types.isEmpty()) {
			throw new InvalidHandlerException("names no exception",
					"Give it the exception as a parameter, or in its annotation.");
		}
		for (Class<? extends Throwable> type : types) {
			Handler other = this.handlers.putIfAbsent(type, new Handler(method, arguments));
			if (other != null) {
				throw new InvalidHandlerException("and " + other.method() + " both handle " + type.getName(),
						"Remove one, or give it another exception.");
			}
		}
	}

	/** Returns null if no method handles the exception or a cause of it. */
	@Nullable Reply handle(Throwable error, GopherRequest request) throws Exception {
		List<Throwable> causes = FailureLog.causes(error);
		boolean refuses = error instanceof ResourceNotFoundException || causes.stream()
			.anyMatch((cause) -> cause instanceof RefusalException
					|| (OptionalLibrary.SECURITY.isPresent() && CurrentUser.refusal(cause) != null));
		for (Throwable cause : causes) {
			for (Class<?> type = cause.getClass(); type != null; type = type.getSuperclass()) {
				Handler handler = this.handlers.get(type);
				if (handler != null && !(refuses && type.isAssignableFrom(RuntimeException.class))) {
					Object reply = handler.method()
						.invoke(handler.arguments()
							.stream()
							.map((argument) -> argument.apply(cause, request))
							.toArray(), (index) -> false);
					return (reply instanceof Content content) ? Reply.of(content) : (Reply) reply;
				}
			}
		}
		return null;
	}

	private record Handler(BeanMethod method, List<BiFunction<Throwable, GopherRequest, Object>> arguments) {
	}

}
