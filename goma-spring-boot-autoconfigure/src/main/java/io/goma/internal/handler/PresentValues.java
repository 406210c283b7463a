package io.goma.internal.handler;

import java.util.HashMap;
import java.util.Map;

import io.goma.GopherRequest;
import io.goma.internal.arguments.HandlerArguments;
import io.goma.internal.arguments.HandlerRoute;
import io.goma.internal.arguments.HandlerServices;
import io.goma.internal.arguments.InvalidHandlerException;
import org.jspecify.annotations.Nullable;

/**
 * A {@link io.goma.FormValues} method, on the pattern of a write that takes its record.
 */
record PresentValues(Class<?> type, BeanMethod method, HandlerArguments arguments) {

	static PresentValues of(Class<?> type, BeanMethod method, HandlerRoute write, HandlerServices services) {
		try {
			return new PresentValues(type, method, new HandlerArguments(method.parameters(),
					new HandlerRoute(write.variables(), write.allVariables(), false), services));
		}
		catch (InvalidHandlerException ex) {
			throw new InvalidHandlerException("gets its form's values from " + method + ", which " + ex.getMessage(),
					ex.cure);
		}
	}

	/** The values of a write's form, once its guards have let the visitor through. */
	static Map<String, String> of(Handler write, GopherRequest request) throws Exception {
		@Nullable Object[] bound = write.arguments().bind(request);
		Map<Class<?>, Object> records = new HashMap<>();
		for (PresentValues values : write.values()) {
			records.put(values.type(), values.read(request));
		}
		Map<String, String> texts = write.input().texts(records);
		write.input().within(() -> {
			write.method()
				.checkAccess(write.arguments().completeWith(records, bound, request.mutate().answers(texts).build()));
			return null;
		});
		return texts;
	}

	private Object read(GopherRequest request) throws Exception {
		return ReturnValues.found(this.arguments.input()
			.within(() -> this.method
				.invoke(this.arguments.complete(this.arguments.bind(request), request, (problem) -> {
					throw problem;
				}), this.arguments::isAbsent)));
	}

}
