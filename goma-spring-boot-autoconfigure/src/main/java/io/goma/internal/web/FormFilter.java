package io.goma.internal.web;

import java.io.IOException;
import java.util.Collection;
import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.internal.text.PercentEncoding;
import jakarta.servlet.FilterChain;
import jakarta.servlet.ServletException;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.HttpServletResponse;
import jakarta.servlet.http.Part;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.core.Ordered;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.filter.OncePerRequestFilter;
import org.springframework.web.servlet.HandlerMapping;
import org.springframework.web.util.ServletRequestPathUtils;

/**
 * Reads the forms that are meant for goma, before anything asks for a parameter. The web
 * server would read them under its own limits, and leave none of their bytes. Later
 * filters, such as the one that checks the CSRF token, get the fields as parameters.
 */
public final class FormFilter extends OncePerRequestFilter implements Ordered {

	private final Supplier<ServletTransport> transport;

	private final Supplier<List<HandlerMapping>> mappings;

	/**
	 * Filters are made before the web server starts, so the beans are looked up later.
	 */
	public FormFilter(BeanFactory beans) {
		this.transport = SingletonSupplier.of(() -> beans.getBean(ServletTransport.class));
		this.mappings = SingletonSupplier
			.of(() -> beans.getBeanProvider(HandlerMapping.class).orderedStream().toList());
	}

	/** After those for forwarded headers, the charset and observations. */
	@Override
	public int getOrder() {
		return HIGHEST_PRECEDENCE + 10;
	}

	@Override
	protected boolean shouldNotFilter(HttpServletRequest request) {
		return !Stream.of("multipart/", "application/x-www-form-urlencoded")
			.anyMatch((type) -> StringUtils.startsWithIgnoreCase(request.getContentType(), type))
				|| !request.getHttpServletMapping().getServletName().equals(AddressedRequest.SERVLET);
	}

	@Override
	protected void doFilterInternal(HttpServletRequest request, HttpServletResponse response, FilterChain chain)
			throws ServletException, IOException {
		String rest = gomasPath(new ReadRequest(request, Map.of()));
		if (rest == null || !this.transport.get().takesBody(request, rest)) {
			chain.doFilter(request, response);
			return;
		}
		try (ServletExchange exchange = new ServletExchange(this.transport.get(), request, request.getMethod(), rest)) {
			if (exchange.request().problem() != null) {
				// It may yet be a filter's, such as a login that comes from another site.
				chain.doFilter(request, response);
				return;
			}
			exchange.readBody(request);
			if (exchange.request().problem() != null) {
				// With no token, it would be refused for the wrong reason.
				exchange.answer(request, response);
				return;
			}
			request.setAttribute(RouteMapping.EXCHANGE, exchange);
			chain.doFilter(new ReadRequest(request, exchange.request().fields()), response);
		}
		finally {
			request.removeAttribute(RouteMapping.EXCHANGE);
			ServletRequestPathUtils.clearParsedRequestPath(request);
		}
	}

	/** The rest of the path, if the dispatcher will give the request to goma. */
	private @Nullable String gomasPath(HttpServletRequest request) {
		try {
			String rest = this.transport.get().path.rest(request);
			for (HandlerMapping mapping : (rest != null) ? this.mappings.get() : List.<HandlerMapping>of()) {
				if (mapping.getHandler(request) != null) {
					return (mapping instanceof RouteMapping) ? rest : null;
				}
			}
			return null;
		}
		catch (Exception refusedByAController) {
			return null;
		}
		finally {
			ServletRequestPathUtils.clearParsedRequestPath(request);
		}
	}

	/** Never lets the web server at the body. */
	private static final class ReadRequest extends HttpServletRequestWrapper {

		private final Map<String, String[]> parameters = new HashMap<>();

		ReadRequest(HttpServletRequest request, Map<String, String> fields) {
			super(request);
			Stream.of(fields, PercentEncoding.parameters(Objects.toString(request.getQueryString(), "")))
				.forEach((some) -> some.forEach((name, value) -> this.parameters.put(name, new String[] { value })));
		}

		@Override
		public @Nullable String getParameter(String name) {
			String[] values = getParameterValues(name);
			return (values != null) ? values[0] : null;
		}

		@Override
		public String @Nullable [] getParameterValues(String name) {
			return this.parameters.get(name);
		}

		@Override
		public Map<String, String[]> getParameterMap() {
			return Collections.unmodifiableMap(this.parameters);
		}

		@Override
		public Enumeration<String> getParameterNames() {
			return Collections.enumeration(this.parameters.keySet());
		}

		@Override
		public Collection<Part> getParts() {
			return List.of();
		}

	}

}
