package io.goma.autoconfigure;

import java.util.Objects;

import io.goma.dispatch.DispatchTable;
import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.web.ChainRules;
import io.goma.internal.web.FormFilter;
import io.goma.internal.web.MenuReturnValueHandler;
import io.goma.internal.web.RouteMapping;
import io.goma.internal.web.ServletTransport;
import io.goma.internal.web.WebPath;
import io.goma.server.GopherServer;

import org.springframework.beans.factory.BeanFactory;
import org.springframework.beans.factory.config.BeanFactoryPostProcessor;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnWebApplication;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Condition;
import org.springframework.context.annotation.ConditionContext;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Configuration;
import org.springframework.core.type.AnnotatedTypeMetadata;
import org.springframework.util.StringUtils;

/** Serves the routes through Spring MVC too, if {@code goma.web.path} is set. */
@Configuration(proxyBeanMethods = false)
@Conditional(WebConfiguration.OnWebPath.class)
final class WebConfiguration {

	static final class OnWebPath implements Condition {

		@Override
		public boolean matches(ConditionContext context, AnnotatedTypeMetadata metadata) {
			return StringUtils.hasText(context.getEnvironment().getProperty("goma.web.path"));
		}

	}

	/** Without the web server there are no rules either, so the other ports stay shut. */
	@Bean
	static BeanFactoryPostProcessor gopherWebCheck(ApplicationContext context) {
		return (beans) -> {
			if (beans.containsBean("gopherServletTransport") || GopherServers.isTestSlice(beans)) {
				return;
			}
			// Its interface has another package in Spring Boot 3.
			if (context.getClass().getSimpleName().contains("Reactive")) {
				throw new GomaConfigurationException(
						"goma.web.path needs Spring MVC, but this application runs on WebFlux.",
						"Remove goma.web.path. With goma.http.enabled=true, browsers get the pages from goma's own port.",
						null);
			}
			throw new GomaConfigurationException(
					"goma.web.path needs Spring MVC, but this application does not run it.",
					OptionalLibrary.MVC.isPresent(context.getClassLoader())
							? "Run it as a servlet web application, or leave goma.web.path empty."
							: "Add the dependency " + OptionalLibrary.MVC.coordinates() + ", or remove goma.web.path.",
					null);
		};
	}

	@Configuration(proxyBeanMethods = false)
	@Conditional(OnWebPath.class)
	@ConditionalOnWebApplication(type = ConditionalOnWebApplication.Type.SERVLET)
	@ConditionalOnClass(name = "org.springframework.web.servlet.DispatcherServlet")
	static final class Mvc {

		@Bean
		WebPath gopherWebPath(GomaProperties properties) {
			return WebPath.of(Objects.requireNonNull(properties.web().path()));
		}

		/**
		 * Without a default listener, a server that is never started stands in for it.
		 */
		@Bean
		ServletTransport gopherServletTransport(WebPath path, GopherServers servers, ServerFactory factory,
				GomaProperties properties, ApplicationContext context) {
			return new ServletTransport(path,
					servers.all()
						.stream()
						.filter((server) -> server.name().equals(GopherServer.DEFAULT_NAME))
						.findFirst()
						.orElseGet(() -> factory.guarded(factory.create(GopherServer.DEFAULT_NAME, properties.server(),
								context.getBean(DispatchTable.class)))),
					context);
		}

		@Bean
		RouteMapping gopherHandlerMapping(ServletTransport transport, BeanFactory beans) {
			return new RouteMapping(transport, beans);
		}

		@Bean
		FormFilter gopherFormFilter(BeanFactory beans) {
			return new FormFilter(beans);
		}

		@Bean
		MenuReturnValueHandler gopherMenuReturnValueHandler(BeanFactory beans) {
			return new MenuReturnValueHandler(() -> beans.getBean(ServletTransport.class));
		}

		@Bean
		@ConditionalOnClass(name = "org.springframework.security.web.SecurityFilterChain")
		ChainRules gopherAddressRules(ApplicationContext context, WebPath path) {
			return new ChainRules(context, path);
		}

	}

}
