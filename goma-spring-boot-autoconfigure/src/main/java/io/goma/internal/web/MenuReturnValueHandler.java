package io.goma.internal.web;

import java.io.IOException;
import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

import io.goma.Menu;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

import org.springframework.core.MethodParameter;
import org.springframework.http.HttpEntity;
import org.springframework.http.ResponseEntity;
import org.springframework.web.context.request.NativeWebRequest;
import org.springframework.web.method.support.AsyncHandlerMethodReturnValueHandler;
import org.springframework.web.method.support.HandlerMethodReturnValueHandler;
import org.springframework.web.method.support.ModelAndViewContainer;
import org.springframework.web.servlet.config.annotation.WebMvcConfigurer;

/** Sends a browser the page of a {@link Menu} that a controller returns. */
public final class MenuReturnValueHandler implements AsyncHandlerMethodReturnValueHandler, WebMvcConfigurer {

	private final Supplier<ServletTransport> transport;

	public MenuReturnValueHandler(Supplier<ServletTransport> transport) {
		this.transport = transport;
	}

	@Override
	public void addReturnValueHandlers(List<HandlerMethodReturnValueHandler> handlers) {
		handlers.add(this);
	}

	/** Only this puts a handler ahead of those that would make JSON of a menu. */
	@Override
	public boolean isAsyncReturnValue(@Nullable Object value, MethodParameter type) {
		return body(value) instanceof Menu;
	}

	private static @Nullable Object body(@Nullable Object value) {
		return (value instanceof HttpEntity<?> entity) ? entity.getBody() : value;
	}

	@Override
	public boolean supportsReturnType(MethodParameter type) {
		return type.getParameterType() == Menu.class || HttpEntity.class.isAssignableFrom(type.getParameterType());
	}

	@Override
	public void handleReturnValue(@Nullable Object value, MethodParameter type, ModelAndViewContainer model,
			NativeWebRequest web) throws IOException {
		HttpServletRequest request = Objects.requireNonNull(web.getNativeRequest(HttpServletRequest.class));
		HttpServletResponse response = Objects.requireNonNull(web.getNativeResponse(HttpServletResponse.class));
		model.setRequestHandled(true);
		if (value instanceof ResponseEntity<?> entity) {
			response.setStatus(entity.getStatusCode().value());
		}
		if (value instanceof HttpEntity<?> entity) {
			entity.getHeaders().forEach((name, values) -> values.forEach((each) -> response.addHeader(name, each)));
		}
		if (body(value) instanceof Menu page) {
			try (ServletExchange exchange = new ServletExchange(this.transport.get(), request, "GET", "/")) {
				exchange.show(page, request, response);
			}
		}
	}

}
