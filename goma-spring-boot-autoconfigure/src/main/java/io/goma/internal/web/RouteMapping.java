package io.goma.internal.web;

import java.io.IOException;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;

import io.goma.internal.text.PercentEncoding;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletResponse;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.web.HttpRequestHandler;
import org.springframework.web.servlet.HandlerInterceptor;
import org.springframework.web.servlet.handler.AbstractHandlerMapping;
import org.springframework.web.servlet.handler.SimpleUrlHandlerMapping;

/**
 * Gives goma the requests under its path that no controller has. At the root, the
 * application also keeps its static files and its own page for what is not found.
 */
public final class RouteMapping extends SimpleUrlHandlerMapping {

	static final String EXCHANGE = ServletExchange.class.getName();

	private static final String CONTROLLERS = "requestMappingHandlerMapping";

	private final ServletTransport transport;

	/** It shares the interceptors and the CORS settings of the controllers. */
	public RouteMapping(ServletTransport transport, BeanFactory beans) {
		this.transport = transport;
		setUrlMap(Map.of(transport.path.prefix() + "/**", new Handler(transport)));
		// Before the mappings that take any path.
		setOrder(LOWEST_PRECEDENCE - 100);
		if (beans.containsBean(CONTROLLERS)) {
			AbstractHandlerMapping controllers = beans.getBean(CONTROLLERS, AbstractHandlerMapping.class);
			Optional.ofNullable(controllers.getAdaptedInterceptors())
				.ifPresent((all) -> setInterceptors((Object[]) all));
			Optional.ofNullable(controllers.getCorsConfigurationSource()).ifPresent(this::setCorsConfigurationSource);
		}
	}

	/** Those that are beans are among the controllers' already. */
	@Override
	protected void detectMappedInterceptors(List<HandlerInterceptor> interceptors) {
	}

	@Override
	protected @Nullable Object getHandlerInternal(HttpServletRequest request) throws Exception {
		String rest = this.transport.path.rest(request);
		if (rest == null || (this.transport.path.prefix().isEmpty() && (this.transport.route(request, rest) == null
				|| this.transport.isStaticFile(PercentEncoding.decodeBytes(rest))))) {
			return null;
		}
		return super.getHandlerInternal(request);
	}

	record Handler(ServletTransport transport) implements HttpRequestHandler {

		@Override
		public void handleRequest(HttpServletRequest request, HttpServletResponse response) throws IOException {
			String rest = Objects.requireNonNull(this.transport.path.rest(request));
			// A filter may refuse a write by forwarding it to a page.
			boolean forwarded = request.getDispatcherType() != DispatcherType.REQUEST;
			if (!forwarded && request.getAttribute(EXCHANGE) instanceof ServletExchange withForm
					&& withForm.isFor(rest)) {
				withForm.answer(request, response);
				return;
			}
			try (ServletExchange exchange = new ServletExchange(this.transport, request,
					forwarded ? "GET" : request.getMethod(), rest)) {
				if (!forwarded && this.transport.takesBody(request, rest)) {
					exchange.readBody(request);
				}
				exchange.answer(request, response);
			}
		}

	}

}
