package io.goma.internal.web;

import java.util.Collections;
import java.util.Enumeration;
import java.util.HashMap;
import java.util.List;
import java.util.Map;

import io.goma.internal.text.PercentEncoding;
import jakarta.servlet.http.HttpServletMapping;
import jakarta.servlet.http.HttpServletRequest;
import jakarta.servlet.http.HttpServletRequestWrapper;
import jakarta.servlet.http.MappingMatch;
import org.jspecify.annotations.Nullable;

import org.springframework.web.util.ServletRequestPathUtils;

/** A request as it would be for another of the application's addresses. */
final class AddressedRequest extends HttpServletRequestWrapper {

	/** The name that Spring Boot gives the {@code DispatcherServlet}. */
	static final String SERVLET = "dispatcherServlet";

	private final Map<String, Object> attributes = new HashMap<>();

	private final String method;

	private final String servletPath;

	private final String path;

	/**
	 * @param servletPath that of the dispatcher, or empty
	 * @param path what follows it, encoded
	 */
	AddressedRequest(HttpServletRequest request, String method, String servletPath, String path) {
		super(request);
		this.method = method;
		this.servletPath = servletPath;
		this.path = path;
		ServletRequestPathUtils.parseAndCache(this);
	}

	@Override
	public String getMethod() {
		return this.method;
	}

	@Override
	public String getRequestURI() {
		return getContextPath() + this.servletPath + this.path;
	}

	@Override
	public String getServletPath() {
		return this.servletPath.isEmpty() ? PercentEncoding.decode(this.path) : this.servletPath;
	}

	@Override
	public @Nullable String getPathInfo() {
		return this.servletPath.isEmpty() ? null : PercentEncoding.decode(this.path);
	}

	@Override
	public HttpServletMapping getHttpServletMapping() {
		return this.servletPath.isEmpty() ? new Mapping("", "/", SERVLET, MappingMatch.DEFAULT)
				: new Mapping(this.path.substring(1), this.servletPath + "/*", SERVLET, MappingMatch.PATH);
	}

	@Override
	public @Nullable Object getAttribute(String name) {
		return this.attributes.get(name);
	}

	@Override
	public Enumeration<String> getAttributeNames() {
		return Collections.enumeration(List.copyOf(this.attributes.keySet()));
	}

	@Override
	public void setAttribute(String name, Object value) {
		this.attributes.put(name, value);
	}

	@Override
	public void removeAttribute(String name) {
		this.attributes.remove(name);
	}

	private record Mapping(String getMatchValue, String getPattern, String getServletName,
			MappingMatch getMappingMatch) implements HttpServletMapping {
	}

}
