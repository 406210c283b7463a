package io.goma.internal.handler;

import java.util.List;
import java.util.Map;
import java.util.function.BiFunction;
import java.util.stream.Stream;

import io.goma.GopherRequest;
import io.goma.Outcome;
import io.goma.RefusalException;
import io.goma.Reply;
import io.goma.dispatch.Route;
import io.goma.internal.arguments.BeanValidation;
import io.goma.internal.arguments.CurrentUser;
import io.goma.internal.flow.FailureLog;
import io.goma.internal.flow.FailureResolver;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

/**
 * Asks the handlers of the failing resource's own bean, then those for everyone, and then
 * what Spring's own exceptions mean.
 *
 * @param own the handlers of each bean that has routes, by name
 * @param shared those of other beans, in order
 * @param beanOf the name of the bean that answers a request on a route
 */
public record ExceptionHandlers(Map<String, ExceptionHandlerMethods> own, List<ExceptionHandlerMethods> shared,
		BiFunction<Route, GopherRequest, @Nullable String> beanOf) implements FailureResolver {

	@Override
	public @Nullable Reply resolve(Throwable error, FlowResult result) throws Exception {
		Route route = result.route();
		ExceptionHandlerMethods first = (route != null && !this.own.isEmpty())
				? this.own.get(this.beanOf.apply(route, result.request())) : null;
		for (ExceptionHandlerMethods handlers : Stream.concat(Stream.ofNullable(first), this.shared.stream())
			.toList()) {
			Reply reply = handlers.handle(error, result.request());
			if (reply != null) {
				return reply;
			}
		}
		List<Throwable> causes = FailureLog.causes(error);
		return causes.stream().anyMatch(RefusalException.class::isInstance) ? null
				: standardReply(causes, result.request());
	}

	private static @Nullable Reply standardReply(List<Throwable> causes, GopherRequest request) {
		for (Throwable cause : causes) {
			RefusalException invalid = OptionalLibrary.VALIDATION.isPresent()
					? BeanValidation.refusal(cause, request.answers().keySet()) : null;
			if (invalid != null) {
				throw invalid;
			}
			Outcome denial = OptionalLibrary.SECURITY.isPresent() ? CurrentUser.refusal(cause) : null;
			Reply reply = (denial != null) ? Reply.of(denial)
					: (OptionalLibrary.WEB.isPresent() ? ResponseStatuses.reply(cause) : null);
			if (reply != null) {
				return reply;
			}
		}
		return null;
	}

}
