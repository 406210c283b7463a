package io.goma.autoconfigure;

import java.lang.annotation.Annotation;
import java.lang.reflect.AnnotatedElement;
import java.lang.reflect.Method;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.TreeMap;
import java.util.function.Consumer;
import java.util.stream.Stream;

import io.goma.FormValues;
import io.goma.GopherResource;
import io.goma.ResourceFactory;
import io.goma.internal.arguments.InvalidHandlerException;
import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.handler.BeanMethod;

import org.springframework.aop.SpringProxy;
import org.springframework.aop.framework.AopProxyUtils;
import org.springframework.aop.scope.ScopedProxyUtils;
import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.context.annotation.Bean;
import org.springframework.core.MethodIntrospector;
import org.springframework.core.Ordered;
import org.springframework.core.ResolvableType;
import org.springframework.core.annotation.AnnotationUtils;
import org.springframework.core.annotation.MergedAnnotation;
import org.springframework.core.annotation.MergedAnnotationPredicates;
import org.springframework.core.annotation.MergedAnnotations;
import org.springframework.core.annotation.Order;
import org.springframework.util.ClassUtils;

/**
 * What one bean declares with goma's annotations, seen through any proxy. Looking creates
 * no bean but a resource.
 *
 * @param type its class, or {@code Object} if that is not known yet
 * @param sources the annotations of its factory method, and then of its class
 */
record AnnotatedBean(String name, Class<?> type, List<MergedAnnotations> sources) {

	static List<AnnotatedBean> all(ConfigurableListableBeanFactory beans) {
		return Stream.of(beans.getBeanNamesForType(Object.class, true, false))
			.filter((name) -> !ScopedProxyUtils.isScopedTarget(name))
			.map((name) -> of(beans, name))
			.toList();
	}

	private static AnnotatedBean of(ConfigurableListableBeanFactory beans, String name) {
		List<AnnotatedElement> elements = new ArrayList<>();
		String target = beans.containsBeanDefinition(ScopedProxyUtils.getTargetBeanName(name))
				? ScopedProxyUtils.getTargetBeanName(name) : name;
		Class<?> type = Objects.requireNonNullElse(beans.getType(target, false), Object.class);
		if (beans.containsBeanDefinition(target)
				&& beans.getMergedBeanDefinition(target) instanceof RootBeanDefinition definition
				&& definition.getResolvedFactoryMethod() != null) {
			elements.add(definition.getResolvedFactoryMethod());
		}
		// A @Bean method may declare a type that hides the annotated class, and so may a
		// proxy.
		if ((ResourceFactory.class.isAssignableFrom(type) || SpringProxy.class.isAssignableFrom(type))
				&& beans.isSingleton(target)) {
			type = AopProxyUtils.ultimateTargetClass(beans.getBean(target));
		}
		elements.add(ClassUtils.getUserClass(type));
		return new AnnotatedBean(name, ClassUtils.getUserClass(type),
				elements.stream()
					.map((element) -> MergedAnnotations.from(element, MergedAnnotations.SearchStrategy.TYPE_HIERARCHY))
					.toList());
	}

	/**
	 * The bean's own annotations: its factory method's if that has any, else its class's.
	 */
	List<GopherResource> resources() {
		return this.sources.stream()
			.map(AnnotatedBean::resources)
			.filter((found) -> !found.isEmpty())
			.findFirst()
			.orElse(List.of());
	}

	/** The nearest declaration wins: a class's or a method's over its parent's. */
	static List<GopherResource> resources(MergedAnnotations source) {
		return source.stream(GopherResource.class)
			.filter(MergedAnnotationPredicates.firstRunOf(MergedAnnotation::getAggregateIndex))
			.map(MergedAnnotation::synthesize)
			.toList();
	}

	/** The methods that have an annotation and make no bean, in a fixed order. */
	Map<Method, MergedAnnotations> methodsWith(Class<? extends Annotation> annotation) {
		Map<Method, MergedAnnotations> methods = new TreeMap<>(Comparator.comparing(Method::toString));
		if (!this.type.getName().startsWith("org.springframework.")
				&& AnnotationUtils.isCandidateClass(this.type, annotation)) {
			methods.putAll(MethodIntrospector.selectMethods(this.type,
					(MethodIntrospector.MetadataLookup<MergedAnnotations>) (method) -> {
						MergedAnnotations annotations = MergedAnnotations.from(method,
								MergedAnnotations.SearchStrategy.TYPE_HIERARCHY);
						return (annotations.isPresent(annotation) && !annotations.isPresent(Bean.class)
								&& !ResourceFactory.class.isAssignableFrom(method.getReturnType())) ? annotations
										: null;
					}));
		}
		return methods;
	}

	/** The methods that fill in forms, by the records that they return. */
	Map<Class<?>, BeanMethod> formValues(BeanFactory beans) {
		Map<Class<?>, BeanMethod> found = new HashMap<>();
		methodsWith(FormValues.class).keySet().forEach((declared) -> register(beans, declared, (method) -> {
			ResolvableType returned = method.returnType();
			BeanMethod other = found
				.put(((returned.toClass() == Optional.class) ? returned.getGeneric(0) : returned).toClass(), method);
			if (other != null) {
				throw new InvalidHandlerException("and " + other + " fill in the same form",
						"Remove one of them, or give each write a record of its own.");
			}
		}));
		return found;
	}

	int order(BeanFactory beans) {
		return (beans.getBean(this.name) instanceof Ordered ordered) ? ordered.getOrder()
				: this.sources.stream()
					.flatMap((source) -> source.stream(Order.class))
					.map((found) -> found.getInt("value"))
					.findFirst()
					.orElse(Ordered.LOWEST_PRECEDENCE);
	}

	/** Sets up one of the bean's methods. A mistake in it stops start-up, naming it. */
	void register(BeanFactory beans, Method method, Consumer<BeanMethod> registration) {
		try {
			registration.accept(new BeanMethod(beans, this.name, this.type, method));
		}
		catch (InvalidHandlerException ex) {
			throw new GomaConfigurationException(
					"The method " + BeanMethod.describe(this.type, method) + " " + ex.getMessage() + ".", ex.cure, ex);
		}
	}

}
