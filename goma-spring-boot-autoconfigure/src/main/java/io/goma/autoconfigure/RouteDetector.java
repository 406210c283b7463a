package io.goma.autoconfigure;

import java.lang.reflect.AnnotatedElement;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;

import org.jspecify.annotations.Nullable;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.core.Ordered;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotationPredicates;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.Order;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

import io.goma.GopherResource;
import io.goma.Method;
import io.goma.ResourceFactory;
import io.goma.dispatch.DispatchTable;
import io.goma.dispatch.Route;
import io.goma.dispatch.SelectorPattern;
import io.goma.server.GopherServer;

/**
 * Turns {@link GopherResource} beans into dispatch tables, ordered by {@code @Order} and
 * then by specificity.
 */
final class RouteDetector {

	private final ConfigurableListableBeanFactory beans;

	private final GomaProperties properties;

	private @Nullable List<Mount> mounts;

	RouteDetector(ConfigurableListableBeanFactory beans, GomaProperties properties) {
		this.beans = beans;
		this.properties = properties;
	}

	/** The table of a named listener, or of the default one for an empty name. */
	synchronized DispatchTable table(String server) {
		if (this.mounts == null) {
			this.mounts = detect();
		}
		DispatchTable.Builder table = DispatchTable.builder();
		Map<List<Object>, Mount> taken = new HashMap<>();
		this.mounts.stream().filter((mount) -> mount.server().equals(server)).forEach((mount) -> {
			Mount other = taken.putIfAbsent(List.of(mount.order(), mount.route().pattern()), mount);
			if (other != null) {
				throw new GomaConfigurationException(other + " and " + mount + " match the same selectors.",
						"A selector has one resource, whatever the method. Give one a pattern of its own, such as '"
								+ StringUtils.trimTrailingCharacter(
										mount.route().pattern().toString().replaceFirst("/[^/]*\\*[^/]*$", ""), '/')
								+ "/edit', or let one bean take both methods in allowedMethods.",
						null);
			}
			table.route(mount.route());
		});
		return table.build();
	}

	private List<Mount> detect() {
		List<Mount> mounts = new ArrayList<>();
		for (String name : this.beans.getBeanNamesForType(Object.class, true, false)) {
			if (!ScopedProxyUtils.isScopedTarget(name)) {
				List<MergedAnnotations> sources = annotations(name);
				resources(sources).forEach((resource) -> mounts.addAll(mount(name, resource, sources)));
			}
		}
		String files = GomaAutoConfiguration.FILES_BEAN;
		if (this.beans.containsBean(files) && mounts.stream().noneMatch((mount) -> mount.bean().equals(files))) {
			String pattern = StringUtils.trimTrailingCharacter(this.properties.files().selector(), '/') + "/*";
			mounts.add(new Mount(files, "", Ordered.LOWEST_PRECEDENCE, route(files, pattern, Method.GET)));
		}
		mounts.sort(Comparator.comparingInt(Mount::order)
			.thenComparing((mount) -> mount.route().pattern(), SelectorPattern.SPECIFICITY));
		return mounts;
	}

	/**
	 * The annotations of the bean's factory method, and then of its class behind any
	 * proxy.
	 */
	private List<MergedAnnotations> annotations(String name) {
		List<AnnotatedElement> elements = new ArrayList<>();
		String target = this.beans.containsBeanDefinition(ScopedProxyUtils.getTargetBeanName(name))
				? ScopedProxyUtils.getTargetBeanName(name) : name;
		Class<?> type = this.beans.getType(target, false);
		if (this.beans.containsBeanDefinition(target)
				&& this.beans.getMergedBeanDefinition(target) instanceof RootBeanDefinition definition
				&& definition.getResolvedFactoryMethod() != null) {
			elements.add(definition.getResolvedFactoryMethod());
		}
		if (type != null && ResourceFactory.class.isAssignableFrom(type) && this.beans.isSingleton(target)) {
			// A @Bean method may declare a type that hides the annotated class.
			type = AopProxyUtils.ultimateTargetClass(this.beans.getBean(target));
		}
		if (type != null) {
			elements.add(type);
		}
		return elements.stream()
			.map((element) -> MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY))
			.toList();
	}

	/**
	 * The nearest declaration wins: a method's over its class's, a class's over its
	 * parent's.
	 */
	private static List<GopherResource> resources(List<MergedAnnotations> sources) {
		return sources.stream()
			.map((source) -> source.stream(GopherResource.class)
				.filter(MergedAnnotationPredicates.firstRunOf(MergedAnnotation::getAggregateIndex))
				.map(MergedAnnotation::synthesize)
				.toList())
			.filter((found) -> !found.isEmpty())
			.findFirst()
			.orElse(List.of());
	}

	private List<Mount> mount(String name, GopherResource resource, List<MergedAnnotations> sources) {
		String server = resolve(name, resource.server());
		if (server.equals(GopherServer.DEFAULT_NAME)) {
			server = "";
		}
		if (!server.isEmpty() && !this.properties.servers().containsKey(server)) {
			throw new GomaConfigurationException(
					"Bean '" + name + "' is mounted on the server '" + server + "', which is not configured.",
					"Set goma.servers." + server + ".port, or remove the server attribute.", null);
		}
		if (resource.value().length == 0) {
			throw new GomaConfigurationException("Bean '" + name + "' has a @GopherResource with no pattern.",
					"Give it one, such as \"/\".", null);
		}
		int order = (this.beans.getBean(name) instanceof Ordered ordered) ? ordered.getOrder()
				: sources.stream()
					.flatMap((source) -> source.stream(Order.class))
					.map((found) -> found.getInt("value"))
					.findFirst()
					.orElse(Ordered.LOWEST_PRECEDENCE);
		List<Mount> mounts = new ArrayList<>();
		for (String pattern : resource.value()) {
			mounts.add(new Mount(name, server, order,
					route(name, resolve(name, pattern), resource.method()).withNonBlocking(resource.nonBlocking())
						.withConcurrentWrites(resource.concurrentWrites())));
		}
		return mounts;
	}

	private Route route(String name, String pattern, Method method) {
		Object bean = this.beans.getBean(name);
		if (!(bean instanceof ResourceFactory resource)) {
			throw new GomaConfigurationException("Bean '" + name + "' has @GopherResource, but "
					+ ClassUtils.getUserClass(bean).getName() + " is no resource.",
					"Make it implement ResourceModule or ResourceFactory.", null);
		}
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

	private record Mount(String bean, String server, int order, Route route) {

		@Override
		public String toString() {
			return "'" + this.route.pattern() + "' of bean '" + this.bean + "'";
		}

	}

}
