package io.goma.internal.web;

import java.lang.reflect.Proxy;
import java.util.Collections;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;

import io.goma.GopherRequest;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.internal.arguments.CurrentUser;
import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.flow.AddressRules;
import jakarta.servlet.DispatcherType;
import jakarta.servlet.ServletContext;
import jakarta.servlet.http.HttpServletRequest;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.SmartInitializingSingleton;
import org.springframework.context.ApplicationContext;
import org.springframework.security.web.FilterChainProxy;
import org.springframework.security.web.SecurityFilterChain;
import org.springframework.security.web.access.intercept.AuthorizationFilter;
import org.springframework.security.web.debug.DebugFilter;
import org.springframework.security.web.servletapi.SecurityContextHolderAwareRequestWrapper;
import org.springframework.util.function.SingletonSupplier;
import org.springframework.web.context.WebApplicationContext;
import org.springframework.web.context.request.RequestContextHolder;
import org.springframework.web.context.request.ServletRequestAttributes;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The authorization rules of the application's {@link SecurityFilterChain} beans.
 * <p>
 * Spring Security's {@code WebInvocationPrivilegeEvaluator} will not do. It denies any
 * address that no chain takes, and its request fails on rules that ask for the dispatcher
 * type or the client's address.
 */
public final class ChainRules implements AddressRules, SmartInitializingSingleton {

	private static final String FILTER = "springSecurityFilterChain";

	private final WebApplicationContext context;

	private final WebPath path;

	private final String servletPath;

	private final Supplier<List<SecurityFilterChain>> chains = SingletonSupplier.of(this::findChains);

	public ChainRules(ApplicationContext context, WebPath path) {
		this.context = (WebApplicationContext) context;
		this.path = path;
		this.servletPath = context.getEnvironment()
			.getProperty("spring.mvc.servlet.path", "")
			.strip()
			.replaceFirst("/\\*?$", "");
	}

	/** The proxy also has the chains that stand for ignored paths. */
	private List<SecurityFilterChain> findChains() {
		Object filter = this.context.containsBean(FILTER) ? this.context.getBean(FILTER) : null;
		return (((filter instanceof DebugFilter debug) ? debug.getFilterChainProxy()
				: filter) instanceof FilterChainProxy proxy) ? proxy.getFilterChains()
						: this.context.getBeanProvider(SecurityFilterChain.class).orderedStream().toList();
	}

	@Override
	public void afterSingletonsInstantiated() {
		if (this.chains.get()
			.stream()
			.flatMap((chain) -> chain.getFilters().stream())
			.anyMatch((filter) -> filter.getClass().getSimpleName().equals("FilterSecurityInterceptor"))) {
			throw new GomaConfigurationException(
					"goma.web.path is set, but the rules of authorizeRequests() cannot be applied to other protocols.",
					"Write the SecurityFilterChain with authorizeHttpRequests().", null);
		}
	}

	@Override
	public @Nullable Outcome refusal(GopherRequest request, Method method, String path) {
		HttpServletRequest asked = new AddressedRequest(
				(request.webHost() != null
						&& RequestContextHolder.getRequestAttributes() instanceof ServletRequestAttributes web)
								? web.getRequest()
								: new SecurityContextHolderAwareRequestWrapper(standIn(request), "ROLE_"),
				method.name(), this.servletPath, this.path.prefix() + path);
		boolean granted = this.chains.get()
			.stream()
			.filter((chain) -> chain.matches(asked))
			.limit(1)
			.flatMap((chain) -> chain.getFilters().stream())
			.filter(AuthorizationFilter.class::isInstance)
			.map((filter) -> ((AuthorizationFilter) filter).getAuthorizationManager()
				.authorize(CurrentUser::authentication, asked))
			.allMatch((result) -> result == null || result.isGranted());
		return granted ? null : CurrentUser.denial();
	}

	/**
	 * A request of another port, as one with no headers, parameters or session. A rule
	 * that asks for anything else fails, and the request with it.
	 */
	private HttpServletRequest standIn(GopherRequest request) {
		ServletContext servlet = Objects.requireNonNull(this.context.getServletContext());
		return (HttpServletRequest) Proxy.newProxyInstance(getClass().getClassLoader(),
				new Class<?>[] { HttpServletRequest.class }, (proxy, method, arguments) -> switch (method.getName()) {
					case "getServletContext" -> servlet;
					case "getContextPath" -> servlet.getContextPath();
					case "getDispatcherType" -> DispatcherType.REQUEST;
					case "getRemoteAddr", "getRemoteHost" -> request.remoteAddress().getAddress().getHostAddress();
					case "getServerName" -> request.serverAddress().getHostString();
					case "getServerPort", "getLocalPort" -> request.serverAddress().getPort();
					case "isSecure" -> request.isSecure();
					case "getScheme" -> request.isSecure() ? "https" : "http";

					case "getCharacterEncoding" -> UTF_8.name();
					case "getHeaders", "getHeaderNames", "getParameterNames" -> Collections.emptyEnumeration();
					case "getParameterMap" -> Map.of();
					case "getContentLength" -> -1;
					case "getContentLengthLong" -> -1L;
					case "getHeader", "getParameter", "getParameterValues", "getQueryString", "getContentType",
							"getCookies", "getSession" ->
						null;
					case "toString" -> request.toString();
					default -> throw new UnsupportedOperationException(
							"A security rule calls " + method.getName() + ", which only a web request has");
				});
	}

}
