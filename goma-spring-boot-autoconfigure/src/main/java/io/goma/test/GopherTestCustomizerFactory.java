package io.goma.test;

import java.util.List;

import io.goma.autoconfigure.GopherServers;
import io.goma.server.GopherServer;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.beans.factory.support.RootBeanDefinition;
import org.springframework.boot.context.properties.bind.Bindable;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.context.ApplicationContext;
import org.springframework.context.ConfigurableApplicationContext;
import org.springframework.test.context.ContextConfigurationAttributes;
import org.springframework.test.context.ContextCustomizer;
import org.springframework.test.context.ContextCustomizerFactory;
import org.springframework.test.context.MergedContextConfiguration;
import org.springframework.test.context.TestContextAnnotationUtils;

/**
 * Gives Spring's test contexts a {@link GopherTester}, and a {@link GopherTest} its
 * filter.
 */
final class GopherTestCustomizerFactory implements ContextCustomizerFactory {

	@Override
	public ContextCustomizer createContextCustomizer(Class<?> testClass,
			List<ContextConfigurationAttributes> attributes) {
		GopherTest slice = TestContextAnnotationUtils.findMergedAnnotation(testClass, GopherTest.class);
		return new Customizer((slice != null) ? new GopherSliceFilter(slice) : null);
	}

	/**
	 * Gemini usually has a listener of its own, which gets its requests unless the
	 * default one speaks it too.
	 */
	private static GopherTester tester(ApplicationContext context) {
		GopherServer standard = context.getBean(GopherServer.class);
		Binder properties = Binder.get(context.getEnvironment());
		boolean speaksGemini = properties.bind("goma.server.protocols", Bindable.listOf(String.class))
			.map((protocols) -> protocols.stream().anyMatch("gemini"::equalsIgnoreCase))
			.orElseGet(() -> properties.bind("goma.gemini.enabled", Boolean.class).orElse(false));
		return GopherTester.inProcess(standard,
				context.getBeanProvider(GopherServers.class)
					.stream()
					.flatMap((servers) -> servers.all().stream())
					.filter((server) -> !speaksGemini && server.urls().get(0).startsWith("gemini:"))
					.findFirst()
					.orElse(standard));
	}

	private record Customizer(@Nullable GopherSliceFilter filter) implements ContextCustomizer {

		@Override
		public void customizeContext(ConfigurableApplicationContext context, MergedContextConfiguration configuration) {
			if (this.filter != null) {
				// GopherServers opens no port where there is a bean of this name.
				context.getBeanFactory().registerSingleton("gopherTestSlice", this.filter);
				context.addBeanFactoryPostProcessor(
						(beans) -> SliceInfrastructure.complete(beans, (BeanDefinitionRegistry) beans));
			}
			// AOT cannot write code for a supplier, so the tester is added when the tests
			// run.
			context.addBeanFactoryPostProcessor((beans) -> {
				if (!Boolean.getBoolean("spring.aot.processing") && beans instanceof BeanDefinitionRegistry registry
						&& !beans.containsBean("gopherTester")
						&& beans.getBeanNamesForType(GopherServer.class, true, false).length == 1
						&& beans.getBeanNamesForType(GopherTester.class, true, false).length == 0) {
					registry.registerBeanDefinition("gopherTester",
							new RootBeanDefinition(GopherTester.class, () -> tester(context)));
				}
			});
		}

	}

}
