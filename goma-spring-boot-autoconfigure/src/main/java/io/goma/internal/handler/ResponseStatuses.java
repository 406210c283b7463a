package io.goma.internal.handler;

import java.time.Duration;
import java.util.Objects;

import io.goma.Outcome;
import io.goma.Reply;
import org.jspecify.annotations.Nullable;

import org.springframework.core.annotation.AnnotatedElementUtils;
import org.springframework.util.StringUtils;
import org.springframework.web.ErrorResponse;
import org.springframework.web.bind.annotation.ResponseStatus;
import org.springframework.web.server.ResponseStatusException;

/** Reads the HTTP status of an exception. Loaded only with spring-web. */
final class ResponseStatuses {

	private ResponseStatuses() {
	}

	/**
	 * The matching refusal, with the reason but never the exception's message, or null.
	 */
	static @Nullable Reply reply(Throwable error) {
		if (error instanceof ErrorResponse response) {
			String wait = Objects.toString(response.getHeaders().getFirst("Retry-After"), "");
			if (response.getStatusCode().value() == 429 && wait.matches("[0-9]{1,9}")) {
				return Reply.slowDown(Duration.ofSeconds(Long.parseLong(wait)));
			}
			return reply(response.getStatusCode().value(),
					(error instanceof ResponseStatusException exception) ? exception.getReason() : null);
		}
		ResponseStatus status = AnnotatedElementUtils.findMergedAnnotation(error.getClass(), ResponseStatus.class);
		return (status != null) ? reply(status.code().value(), status.reason()) : null;
	}

	private static @Nullable Reply reply(int status, @Nullable String reason) {

		Outcome outcome = switch (status) {
			case 401 -> Outcome.UNAUTHORIZED;
			case 403, 451 -> Outcome.FORBIDDEN;
			case 404 -> Outcome.NOT_FOUND;
			case 405 -> Outcome.NOT_ALLOWED;
			case 406 -> Outcome.NO_SUCH_VIEW;
			case 408 -> Outcome.TIMED_OUT;
			case 409 -> Outcome.CONFLICT;
			case 412 -> Outcome.PRECONDITION_FAILED;
			case 410 -> Outcome.GONE;
			case 413, 414, 431 -> Outcome.TOO_LARGE;
			case 415 -> Outcome.UNSUPPORTED_TYPE;
			case 429 -> Outcome.SLOW_DOWN;
			case 503 -> Outcome.TRY_LATER;
			default -> (status / 100 == 4) ? Outcome.BAD_REQUEST : null;
		};
		return (outcome == null) ? null : (StringUtils.hasText(reason) ? Reply.of(outcome, reason) : Reply.of(outcome));
	}

}
