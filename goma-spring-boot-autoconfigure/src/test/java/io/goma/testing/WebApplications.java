package io.goma.testing;

import io.goma.autoconfigure.GomaAutoConfiguration;

import org.springframework.boot.WebApplicationType;
import org.springframework.boot.autoconfigure.ImportAutoConfiguration;
import org.springframework.boot.builder.SpringApplicationBuilder;
import org.springframework.boot.http.converter.autoconfigure.HttpMessageConvertersAutoConfiguration;
import org.springframework.boot.jackson.autoconfigure.JacksonAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.HttpEncodingAutoConfiguration;
import org.springframework.boot.servlet.autoconfigure.MultipartAutoConfiguration;
import org.springframework.boot.tomcat.autoconfigure.servlet.TomcatServletWebServerAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.DispatcherServletAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.WebMvcAutoConfiguration;
import org.springframework.boot.webmvc.autoconfigure.error.ErrorMvcAutoConfiguration;
import org.springframework.context.ApplicationContext;

/** Applications that have Spring MVC on Tomcat, and goma's routes in it. */
public final class WebApplications {

	private WebApplications() {
	}

	/** Tomcat closes each connection, so that a {@link Wire} can read to the end. */
	public static SpringApplicationBuilder with(Class<?>... beans) {
		return new SpringApplicationBuilder(Mvc.class).sources(beans)
			.web(WebApplicationType.SERVLET)
			.registerShutdownHook(false)
			.properties("goma.web.path=/", "goma.server.port=0", "server.port=0", "server.address=127.0.0.1",
					"server.shutdown=immediate", "server.tomcat.max-keep-alive-requests=1",
					"spring.main.banner-mode=off", "spring.main.log-startup-info=false");
	}

	public static int port(ApplicationContext context) {
		return context.getEnvironment().getRequiredProperty("local.server.port", Integer.class);
	}

	@ImportAutoConfiguration({ GomaAutoConfiguration.class, TomcatServletWebServerAutoConfiguration.class,
			DispatcherServletAutoConfiguration.class, WebMvcAutoConfiguration.class, ErrorMvcAutoConfiguration.class,
			HttpEncodingAutoConfiguration.class, MultipartAutoConfiguration.class,
			HttpMessageConvertersAutoConfiguration.class, JacksonAutoConfiguration.class })
	static class Mvc {

	}

}
