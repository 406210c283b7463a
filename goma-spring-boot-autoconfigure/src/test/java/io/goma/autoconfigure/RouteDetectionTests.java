package io.goma.autoconfigure;

import java.lang.annotation.Retention;
import java.lang.annotation.RetentionPolicy;
import java.time.LocalDate;
import java.util.List;
import java.util.Locale;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.GopherResource;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.ResourceModule;
import io.goma.dispatch.DispatchTable;
import io.goma.server.GopherServer;
import io.goma.test.GopherTester;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.Arguments;
import org.junit.jupiter.params.provider.MethodSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.springframework.aop.MethodBeforeAdvice;
import org.springframework.aop.framework.ProxyFactory;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.beans.factory.support.BeanDefinitionRegistry;
import org.springframework.boot.autoconfigure.AutoConfigurations;
import org.springframework.boot.diagnostics.FailureAnalysis;
import org.springframework.boot.test.context.runner.ApplicationContextRunner;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.ClassPathBeanDefinitionScanner;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.annotation.AliasFor;
import org.springframework.core.annotation.Order;
import org.springframework.core.convert.converter.Converter;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.params.provider.Arguments.arguments;

class RouteDetectionTests {

	private final ApplicationContextRunner runner = new ApplicationContextRunner()
		.withConfiguration(AutoConfigurations.of(GomaAutoConfiguration.class))
		.withPropertyValues("goma.server.port=0");

	private static ResourceModule saying(String text) {
		return (request) -> Content.text(text);
	}

	private static GopherTester tester(ApplicationContext context) {
		return GopherTester.connect(context.getBean(GopherServer.class));
	}

	@Test
	void beansAreOrderedByOrderAndThenBySpecificity() {
		this.runner.withUserConfiguration(Overlapping.class)
			.run((context) -> assertThat(context.getBean(DispatchTable.class).routes()).map(String::valueOf)
				.containsExactly("GET /z/*", "GET /a/b", "GET /a/{x}", "GET /*"));
	}

	@Test
	void scanningFindsRepeatedAndComposedAnnotationsWithPlaceholders() {
		this.runner.withPropertyValues("where=there").withInitializer((context) -> {
			ClassPathBeanDefinitionScanner scanner = new ClassPathBeanDefinitionScanner(
					(BeanDefinitionRegistry) context);
			scanner.setResourcePattern("RouteDetectionTests$Scanned*.class");
			scanner.scan(getClass().getPackageName());
		})
			.run((context) -> assertThat(context.getBean(DispatchTable.class).routes()).map(String::valueOf)
				.containsExactlyInAnyOrder("GET /one", "GET /there", "PUT /three", "DELETE /composed"));
	}

	@ParameterizedTest
	@ValueSource(booleans = { true, false })
	void aResourceBehindAProxyIsFoundAndCalledThroughIt(boolean subclass) {
		List<String> advised = new CopyOnWriteArrayList<>();
		this.runner.withUserConfiguration(Plain.class)
			.withInitializer((context) -> context.getBeanFactory().addBeanPostProcessor(new BeanPostProcessor() {

				@Override
				public Object postProcessAfterInitialization(Object bean, String name) {
					if (!(bean instanceof Plain)) {
						return bean;
					}
					ProxyFactory proxy = new ProxyFactory(bean);
					proxy.setProxyTargetClass(subclass);
					proxy.addAdvice((MethodBeforeAdvice) (method, arguments, target) -> advised.add(method.getName()));
					return proxy.getProxy();
				}

			}))
			.run((context) -> {
				tester(context).get("/plain").hasText("plain");
				assertThat(advised).contains("produceContent");
			});
	}

	@Test
	void oneClassCanBeMountedTwiceAndAMethodsAnnotationWins() {
		this.runner.withUserConfiguration(Twice.class)
			.run((context) -> assertThat(context.getBean(DispatchTable.class).routes()).map(String::valueOf)
				.containsExactlyInAnyOrder("GET /first", "GET /second", "GET /plain"));
	}

	@ParameterizedTest
	@MethodSource("mistakes")
	void aMistakeStopsStartUpNamingTheBeansAndTheCure(Class<?> configuration, String problem, String cure) {
		this.runner.withUserConfiguration(configuration).run((context) -> {
			FailureAnalysis analysis = new ConfigurationFailureAnalyzer().analyze(context.getStartupFailure());
			assertThat(analysis.getDescription()).containsPattern(problem);
			assertThat(analysis.getAction()).contains(cure);
		});
	}

	static Stream<Arguments> mistakes() {
		return Stream.of(arguments(Clash.class, "(?=.*bean 'left')(?=.*bean 'right')", "a pattern of its own"),
				arguments(Malformed.class, "Malformed.*'/\\*/a' is malformed", "Correct its route"),
				arguments(NoResource.class, "NoResource is no resource", "implement ResourceModule"),
				arguments(NoServer.class, "server 'typo'", "goma.servers.typo.port"),
				arguments(NoValue.class, "placeholder", "Set the property"));
	}

	@GopherResource("/plain")
	static class Plain implements ResourceModule {

		@Override
		public Content produceContent(GopherRequest request) {
			return Content.text("plain");
		}

	}

	@GopherResource({ "/one", "/${where}" })
	@GopherResource(value = "/three", method = Method.PUT)
	static class ScannedRepeated extends Plain {

	}

	@Deleting("/composed")
	static class ScannedComposed extends Plain {

	}

	@Retention(RetentionPolicy.RUNTIME)
	@GopherResource(value = {}, method = Method.DELETE)
	@interface Deleting {

		@AliasFor(annotation = GopherResource.class)
		String[] value();

	}

	@GopherResource("/*/a")
	static class Malformed extends Plain {

	}

	@GopherResource("/")
	static class NoResource {

	}

	@GopherResource(value = "/", server = "typo")
	static class NoServer extends Plain {

	}

	@GopherResource("/${unset}")
	static class NoValue extends Plain {

	}

	static class Overlapping {

		@Bean
		@GopherResource({ "/*", "/a/{x}", "/a/b" })
		ResourceModule unordered() {
			return saying("unordered");
		}

		@Bean
		@Order(1)
		@GopherResource("/z/*")
		ResourceModule ordered() {
			return saying("ordered");
		}

	}

	static class Twice {

		@Bean
		@GopherResource("/first")
		Plain first() {
			return new Plain();
		}

		@Bean
		@GopherResource("/second")
		Plain second() {
			return new Plain();
		}

		@Bean
		ResourceModule byItsClass() {
			return new Plain();
		}

	}

	static class Clash {

		@Bean
		@GopherResource("/a/{x}")
		ResourceModule left() {
			return saying("left");
		}

		@Bean
		@GopherResource("a/{y}/")
		ResourceModule right() {
			return saying("right");
		}

	}

	@Test
	void capsAreGeneratedWhereAResourceThrowsNotFound() {
		this.runner
			.withBean(DispatchTable.class,
					() -> DispatchTable.builder()
						.module("/{id}", (request) -> Content.text("n" + request.binding("id", Integer.class)))
						.build())
			.run((context) -> tester(context).get("caps.txt").containsText("CapsVersion=1"));
	}

	@Test
	void bindingsAreConvertedToDatesAndByConverterBeans() {
		this.runner.withUserConfiguration(Converted.class).run((context) -> {
			tester(context).get("/2026-12-20/abc").hasText("SUNDAY Shout[text=ABC]");
			tester(context).get("/2026-02-30/abc").hasOutcome(Outcome.NOT_FOUND);
		});
	}

	record Shout(String text) {
	}

	@Configuration(proxyBeanMethods = false)
	static class Converted {

		@Bean
		Converter<String, Shout> shouts() {
			return (text) -> new Shout(text.toUpperCase(Locale.ROOT));
		}

		@Bean
		@GopherResource("/{day}/{word}")
		ResourceModule day() {
			return (request) -> Content.text(request.binding("day", LocalDate.class).getDayOfWeek() + " "
					+ request.binding("word", Shout.class));
		}

	}

	@Test
	void theEndpointNamesTheTransportThatThePropertyAskedFor() {
		this.runner.withUserConfiguration(Plain.class)
			.withPropertyValues("goma.server.transport=nio")
			.run((context) -> {
				GopherEndpoint endpoint = new GopherEndpoint(context.getBean(GopherServers.class), context);
				assertThat(endpoint.servers().toString()).contains("transport=nio");
				context.getBean(GopherServer.class).stop();
				assertThat(endpoint.servers().toString()).contains("transport=none");
			});
	}

	@Test
	void theEndpointKnowsALambdaByItsBeansName() {
		this.runner.withUserConfiguration(Converted.class)
			.run((context) -> assertThat(
					new GopherEndpoint(context.getBean(GopherServers.class), context).servers().toString())
				.contains("resource=day")
				.doesNotContain("Lambda"));
	}

}
