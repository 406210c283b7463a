package io.goma.autoconfigure;

import java.util.Map;

import io.goma.server.GopherServer;
import io.micrometer.core.instrument.binder.MeterBinder;

import org.springframework.beans.factory.ListableBeanFactory;
import org.springframework.beans.factory.ObjectProvider;
import org.springframework.boot.actuate.autoconfigure.endpoint.condition.ConditionalOnAvailableEndpoint;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnClass;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.health.autoconfigure.contributor.ConditionalOnEnabledHealthIndicator;
import org.springframework.boot.health.contributor.Health;
import org.springframework.boot.health.contributor.HealthIndicator;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Configuration;

/**
 * Auto-configuration for monitoring goma's servers. It adds Micrometer meters for
 * connections and traffic, a {@code gopher} health indicator and a {@code gopher}
 * Actuator endpoint, each only if the library that it needs is on the class path.
 *
 * @since 0.1.0
 */
@AutoConfiguration(after = GomaAutoConfiguration.class)
@ConditionalOnBean(GopherServers.class)
public final class GomaActuatorAutoConfiguration {

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(MeterBinder.class)
	static class MeterConfiguration {

		@Bean
		MeterBinder gopherMeters(ObjectProvider<GopherServers> servers) {
			return new GopherMeters(servers);
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(HealthIndicator.class)
	static class HealthConfiguration {

		@Bean
		@ConditionalOnMissingBean(name = "gopherHealthIndicator")
		@ConditionalOnEnabledHealthIndicator("gopher")
		HealthIndicator gopherHealthIndicator(GopherServers servers) {
			return () -> {
				Health.Builder health = servers.all().stream().allMatch(GopherServer::isRunning) ? Health.up()
						: Health.down();
				servers.all()
					.forEach((server) -> health.withDetail(server.name(), Map.of("url", server.urls().get(0), "running",
							server.isRunning(), "connections", server.openConnections())));
				return health.build();
			};
		}

	}

	@Configuration(proxyBeanMethods = false)
	@ConditionalOnClass(ConditionalOnAvailableEndpoint.class)
	static class EndpointConfiguration {

		@Bean
		@ConditionalOnAvailableEndpoint
		GopherEndpoint gopherEndpoint(GopherServers servers, ListableBeanFactory beans) {
			return new GopherEndpoint(servers, beans);
		}

	}

}
