package io.goma.autoconfigure;

import java.util.ArrayList;
import java.util.List;

import io.goma.GopherResource;
import io.goma.GopherTemplates;
import io.goma.dispatch.DispatchTable;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.internal.arguments.HandlerServices;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.search.SearchResource;
import io.goma.server.GopherServer;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.ConfigurableListableBeanFactory;
import org.springframework.boot.autoconfigure.AutoConfiguration;
import org.springframework.boot.autoconfigure.condition.ConditionalOnMissingBean;
import org.springframework.boot.autoconfigure.condition.ConditionalOnProperty;
import org.springframework.context.ApplicationContext;
import org.springframework.context.annotation.Bean;
import org.springframework.context.annotation.Conditional;
import org.springframework.context.annotation.Import;
import org.springframework.context.annotation.ImportRuntimeHints;
import org.springframework.context.annotation.Lazy;
import org.springframework.core.env.Environment;
import org.springframework.util.StringUtils;

/**
 * Auto-configuration that serves an application's {@link GopherResource} beans and
 * methods, as set up by the {@code goma.*} properties. It defines the default
 * {@link GopherServer} and its {@link DispatchTable}, unless the application has beans of
 * those types, and the {@link GopherServers} that starts and stops every server.
 *
 * @since 0.1.0
 */
@AutoConfiguration
@Import({ PropertiesRegistration.class, WebConfiguration.class })
@ImportRuntimeHints(GomaRuntimeHints.class)
public final class GomaAutoConfiguration {

	static final String FILES_BEAN = "gopherFiles";

	static final String PHLOG_BEAN = "gopherPhlog";

	static final String SEARCH_BEAN = "gopherSearch";

	@Bean
	static SitePostProcessor gopherSitePostProcessor(ObjectProvider<GomaProperties> properties,
			Environment environment) {
		return new SitePostProcessor(properties, environment);
	}

	@Bean(FILES_BEAN)
	@ConditionalOnMissingBean(name = FILES_BEAN)
	@Conditional(OnFilesRoot.class)
	DirectoryResource gopherFiles(GomaProperties properties, ObjectProvider<PhlogResource> phlogs) {
		return HoleFactory.files(SiteDefinition.main(properties), phlogs.stream().toList());
	}

	@Bean(PHLOG_BEAN)
	@ConditionalOnMissingBean(name = PHLOG_BEAN)
	@Conditional(OnPhlogRoot.class)
	PhlogResource gopherPhlog(GomaProperties properties) {
		return HoleFactory.phlog(SiteDefinition.main(properties));
	}

	@Bean(SEARCH_BEAN)
	@ConditionalOnProperty(name = "goma.search.enabled", havingValue = "true")
	SearchResource gopherSearch(GomaProperties properties, ApplicationContext context) {
		// Without a main site it is not mounted, and has nothing to index.
		return new SearchFactory(() -> context.getBean(GopherSites.class)
			.all()
			.stream()
			.filter((site) -> site.definition.isMain())
			.findFirst()
			.orElseGet(() -> new GopherSite(SiteDefinition.main(properties), DispatchTable.builder().build(), false,
					null, null)),
				context)
			.create(properties.search().selector());
	}

	@Bean
	@Lazy
	@ConditionalOnMissingBean
	GopherTemplates gopherTemplates() {
		return new GopherTemplates();
	}

	@Bean
	ApplicationConversions gopherConversions(ConfigurableListableBeanFactory beanFactory) {
		return new ApplicationConversions(beanFactory);
	}

	@Bean
	RouteDetector gopherRouteDetector(ConfigurableListableBeanFactory beanFactory, GomaProperties properties,
			ApplicationContext context, ApplicationConversions conversions) {
		return new RouteDetector(beanFactory, properties, HandlerServices.of(beanFactory, context, conversions));
	}

	@Bean
	@ConditionalOnMissingBean
	DispatchTable gopherDispatchTable(RouteDetector routes) {
		return routes.table("");
	}

	@Bean
	GopherSites gopherSites(GomaProperties properties, DispatchTable table, ApplicationContext context) {
		return new GopherSites(properties, table, context);
	}

	@Bean
	SiteSearches gopherSiteSearches(GopherSites sites) {
		return new SiteSearches(sites.searches);
	}

	@Bean
	ServerFactory gopherServerFactory(GomaProperties properties, ApplicationContext context) {
		return new ServerFactory(properties, context);
	}

	@Bean
	@ConditionalOnMissingBean
	@ConditionalOnProperty(name = "goma.server.enabled", matchIfMissing = true)
	GopherServer gopherServer(ServerFactory factory, DispatchTable table, GomaProperties properties) {
		return factory.create(GopherServer.DEFAULT_NAME, properties.server(), table);
	}

	@Bean
	GopherServers gopherServers(ObjectProvider<GopherServer> beans, ServerFactory factory, RouteDetector routes,
			GomaProperties properties, ApplicationContext context) {
		UnknownProperties.warn(context.getEnvironment());
		List<GopherServer> servers = new ArrayList<>(beans.orderedStream().toList());
		properties.servers().forEach((name, server) -> {
			if (server.enabled()) {
				servers.add(factory.create(name, server,
						routes.tableFor(name, server.routes(), () -> context.getBean(DispatchTable.class))));
			}
		});
		servers.addAll(factory.createForSites());
		if (!StringUtils.hasText(properties.web().path()) && !GopherServers.isTestSlice(context)) {
			context.getBean(GopherSites.class).requireReachable(servers);
		}
		return new GopherServers(servers.stream().map(factory::guarded).toList(), factory.keys, context);
	}

}
