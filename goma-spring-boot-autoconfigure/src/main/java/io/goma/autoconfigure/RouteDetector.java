package io.goma.autoconfigure;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.dispatch.SelectorPattern;
import io.goma.internal.arguments.HandlerServices;
import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.handler.BeanMethod;
import io.goma.internal.handler.ExceptionHandlers;
import io.goma.internal.handler.HandlerResource;
import io.goma.server.GopherServer;
import org.jspecify.annotations.Nullable;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.core.Ordered;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Turns {@link GopherResource} beans and methods into dispatch tables, ordered by
 * {@code @Order} and then by specificity.
 */
final class RouteDetector {

	private final ConfigurableListableBeanFactory beans;

	private final GomaProperties properties;

	private final HandlerServices services;

	private final List<Mount> mounts = new ArrayList<>();

	private final Map<List<Object>, HandlerResource> handlers = new HashMap<>();

	private final SingletonSupplier<List<AnnotatedBean>> all;

	private boolean detected;

	RouteDetector(ConfigurableListableBeanFactory beans, GomaProperties properties, HandlerServices services) {
		this.beans = beans;
		this.properties = properties;
		this.services = services;
		this.all = SingletonSupplier.of(() -> AnnotatedBean.all(beans));
	}

	/**
	 * The table that a named listener serves: its own, or that of the listener which it
	 * names.
	 */
	DispatchTable tableFor(String server, @Nullable String routes, Supplier<DispatchTable> standard) {
		DispatchTable own = table(server);
		if (!StringUtils.hasText(routes) || routes.equals(server)) {
			return own;
		}
		String property = ServerFactory.prefix(server) + ".routes";
		if (!own.routes().isEmpty()) {
			throw new GomaConfigurationException(
					"The server '" + server + "' serves the routes of '" + routes + "', so its own " + own.routes()
							+ " would never match.",
					"Remove " + property + ", or mount them on the other server.", null);
		}
		if (!routes.equals(GopherServer.DEFAULT_NAME) && !this.properties.servers().containsKey(routes)) {
			throw new GomaConfigurationException(property + " names '" + routes + "', which is no server.",
					"Set it to default.", null);
		}
		return routes.equals(GopherServer.DEFAULT_NAME) ? standard.get() : table(routes);
	}

	/** The table of a named listener, or of the default one for an empty name. */
	synchronized DispatchTable table(String server) {
		if (!this.detected) {
			detect(this.all.obtain());
			this.detected = true;
		}
		DispatchTable.Builder table = DispatchTable.builder();
		Map<List<Object>, Mount> taken = new HashMap<>();
		this.mounts.stream().filter((mount) -> mount.server().equals(server)).forEach((mount) -> {
			Mount other = taken.putIfAbsent(List.of(mount.order(), mount.route().pattern()), mount);
			if (other != null) {
				throw new GomaConfigurationException(other + " and " + mount + " match the same selectors.",
						"A selector has one resource, whatever the method. Give one a pattern of its own, such as '"
								+ join(mount.route().pattern().toString().replaceFirst("/[^/]*\\*[^/]*$", ""), "edit")
								+ "', or let one bean take both methods.",
						null);
			}
			table.route((mount.route().resource() instanceof HandlerResource handler)
					? mount.route()
						.withMethod(handler.routeMethod())
						.withNonBlocking(mount.route().nonBlocking() && handler.formValues().findAny().isEmpty())
					: mount.route());
		});
		return table.build();
	}

	ExceptionHandlers exceptionHandlers() {
		return ExceptionHandlerDetector.detect(this.beans, this.all.obtain());
	}

	private void detect(List<AnnotatedBean> all) {
		for (AnnotatedBean bean : all) {
			List<GopherResource> own = bean.resources();
			var methods = bean.methodsWith(GopherResource.class);
			boolean isPrefix = !methods.isEmpty() && !ResourceFactory.class.isAssignableFrom(bean.type());
			if (!isPrefix) {
				own.forEach((resource) -> mountModule(bean, resource));
			}
			Map<Class<?>, BeanMethod> formValues = bean.formValues(this.beans);
			methods.forEach((method, annotations) -> {
				List<Placement> placements = placements(bean.name(), isPrefix ? own : List.of(),
						AnnotatedBean.resources(annotations));
				List<String> patterns = placements.stream().map(Placement::pattern).toList();
				bean.register(this.beans, method, (handler) -> placements
					.forEach((each) -> mountHandler(bean, each, patterns, handler, formValues)));
			});
			formValues.forEach(this::checkUsed);
		}
		mountConfigured(GomaAutoConfiguration.SEARCH_BEAN, this.properties.search().selector(),
				this.properties.search().enabled());
		mountConfigured(GomaAutoConfiguration.PHLOG_BEAN, this.properties.phlog().selector(),
				StringUtils.hasText(this.properties.phlog().root()));
		mountConfigured(GomaAutoConfiguration.FILES_BEAN, this.properties.files().selector(), true);
		this.mounts.sort(Comparator.comparingInt(Mount::order)
			.thenComparing((mount) -> mount.route().pattern(), SelectorPattern.SPECIFICITY));
	}

	private void checkUsed(Class<?> type, BeanMethod method) {
		if (this.handlers.values().stream().flatMap(HandlerResource::formValues).noneMatch(method::equals)) {
			throw new GomaConfigurationException(
					"The method " + method + " has @FormValues, but no write in its bean takes a "
							+ type.getSimpleName() + ".",
					"Return the record that a POST, PUT or DELETE method of the same bean takes.", null);
		}
	}

	private void mountConfigured(String bean, String selector, boolean wanted) {
		if (wanted && this.beans.containsBean(bean)
				&& this.mounts.stream().noneMatch((mount) -> mount.bean().equals(bean))) {
			this.mounts.add(new Mount(bean, "", Ordered.LOWEST_PRECEDENCE,
					route(bean, join(selector, "*"), module(bean), Method.GET)));
		}
	}

	private void mountModule(AnnotatedBean bean, GopherResource resource) {
		String name = bean.name();
		String server = server(name, resource.server());
		ResourceFactory module = module(name);
		if (resource.value().length == 0) {
			throw new GomaConfigurationException("Bean '" + name + "' has a @GopherResource with no pattern.",
					"Give it one, such as \"/\".", null);
		}
		for (String pattern : resource.value()) {
			this.mounts.add(new Mount(name, server, bean.order(this.beans),
					route(name, resolve(name, pattern), module, resource.method())
						.withNonBlocking(resource.nonBlocking())
						.withConcurrentWrites(resource.concurrentWrites())));
		}
	}

	private ResourceFactory module(String name) {
		Object bean = this.beans.getBean(name);
		if (!(bean instanceof ResourceFactory resource)) {
			throw new GomaConfigurationException(
					"Bean '" + name + "' has @GopherResource, but " + ClassUtils.getUserClass(bean).getName()
							+ " is no resource.",
					"Put @GopherResource on its methods, or make it implement ResourceModule or ResourceFactory.",
					null);
		}
		return resource;
	}

	/** Each pattern of a method, below each prefix of its class. */
	private List<Placement> placements(String name, List<GopherResource> prefixes, List<GopherResource> resources) {
		return resources.stream()
			.flatMap((resource) -> prefixes.isEmpty() ? placements(name, null, resource)
					: prefixes.stream().flatMap((prefix) -> placements(name, prefix, resource)))
			.toList();
	}

	private Stream<Placement> placements(String name, @Nullable GopherResource prefix, GopherResource resource) {
		String server = server(name,
				(prefix != null && resource.server().isEmpty()) ? prefix.server() : resource.server());
		Method verb = (prefix != null && resource.method() == Method.GET) ? prefix.method() : resource.method();
		boolean nonBlocking = resource.nonBlocking() || (prefix != null && prefix.nonBlocking());
		return patterns(prefix).stream()
			.flatMap(
					(start) -> patterns(resource).stream().map((end) -> join(resolve(name, start), resolve(name, end))))
			.map((pattern) -> new Placement(server, pattern, verb, nonBlocking));
	}

	/** The methods that share a pattern are one resource. */
	private void mountHandler(AnnotatedBean bean, Placement at, List<String> allPatterns, BeanMethod method,
			Map<Class<?>, BeanMethod> formValues) {
		Route route = route(method.toString(), at.pattern(), ResourceModule.missing(), at.verb());
		HandlerResource handlers = this.handlers.computeIfAbsent(
				List.of(at.server(), bean.order(this.beans), route.pattern()),
				(key) -> new HandlerResource(this.services));
		handlers.add(at.pattern(), allPatterns, at.verb(), method, formValues);
		Mount earlier = this.mounts.stream()
			.filter((mount) -> mount.route().resource().equals(handlers))
			.findFirst()
			.orElse(null);
		Route shared = (earlier != null) ? earlier.route()
				: Route.of(at.pattern(), handlers).withConcurrentWrites(true);
		this.mounts.remove(earlier);
		this.mounts.add(new Mount(bean.name(), at.server(), bean.order(this.beans),
				at.verb().isWrite() ? shared : shared.withNonBlocking(at.nonBlocking())));
	}

	private static List<String> patterns(@Nullable GopherResource resource) {
		return (resource != null && resource.value().length > 0) ? List.of(resource.value()) : List.of("");
	}

	private static String join(String start, String end) {
		String joined = StringUtils.trimTrailingCharacter(start, '/') + "/"
				+ (end.startsWith("/") ? end.substring(1) : end);
		return (joined.length() > 1) ? StringUtils.trimTrailingCharacter(joined, '/') : joined;
	}

	private String server(String name, String attribute) {
		String server = resolve(name, attribute);
		if (server.isEmpty() || server.equals(GopherServer.DEFAULT_NAME)) {
			return "";
		}
		if (!this.properties.servers().containsKey(server)) {
			throw new GomaConfigurationException(
					"Bean '" + name + "' is mounted on the server '" + server + "', which is not configured.",
					"Set goma.servers." + server + ".port, or remove the server attribute.", null);
		}
		return server;
	}

	private static Route route(String name, String pattern, ResourceFactory resource, Method method) {
		try {
			return Route.of(pattern, resource).withMethod(method);
		}
		catch (IllegalArgumentException ex) {
			throw new GomaConfigurationException("Bean '" + name + "' has a bad route. " + ex.getMessage(),
					"Correct its route: a pattern looks like /posts/{id} or /files/*.", ex);
		}
	}

	private String resolve(String name, String value) {
		String resolved = Objects.requireNonNullElse(this.beans.resolveEmbeddedValue(value), "");
		if (resolved.contains("${")) {
			throw new GomaConfigurationException(
					"Bean '" + name + "' has a placeholder with no value in '" + resolved + "'.",
					"Set the property, or give the placeholder a default.", null);
		}
		return resolved;
	}

	private record Placement(String server, String pattern, Method verb, boolean nonBlocking) {
	}

	private record Mount(String bean, String server, int order, Route route) {

		@Override
		public String toString() {
			return "'" + this.route.pattern() + "' of " + ((this.route.resource() instanceof HandlerResource methods)
					? methods : "bean '" + this.bean + "'");
		}

	}

}
