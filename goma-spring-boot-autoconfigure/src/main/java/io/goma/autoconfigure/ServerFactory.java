package io.goma.autoconfigure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.ErrorRenderer;
import io.goma.GopherInterceptor;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.flow.AddressRules;
import io.goma.internal.flow.VirtualHost;
import io.goma.internal.security.BoundLoginInterceptor;
import io.goma.internal.security.LoginInterceptor;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.tls.SslEngines;
import io.goma.server.GopherServer;
import io.goma.server.GopherServerBuilder;
import io.micrometer.observation.ObservationRegistry;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.ssl.NoSuchSslBundleException;
import org.springframework.context.ApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Builds a listener from its properties and the application's beans. */
final class ServerFactory implements DisposableBean {

	final ServerKeys keys;

	private final List<GopherServer> made = new CopyOnWriteArrayList<>();

	/** Reading the application's classes is slow, and is done once for each table. */
	private final Map<DispatchTable, Boolean> usesVisitors = new ConcurrentHashMap<>();

	private final GomaProperties properties;

	private final ApplicationContext context;

	/** One for all listeners, so that they share the count of failed logins. */
	private final @Nullable GopherInterceptor logins;

	ServerFactory(GomaProperties properties, ApplicationContext context) {
		this.logins = OptionalLibrary.SECURITY.isPresent(context.getClassLoader())
				? LoginInterceptor.of(context, properties.security().maxFailedLogins()) : null;
		this.keys = new ServerKeys(properties, context);
		if (properties.gemini().enabled() && !GopherServers.isTestSlice(context)
				&& properties.sites().values().stream().noneMatch((site) -> StringUtils.hasText(site.certificate()))
				&& Stream.concat(Stream.of(properties.server()), properties.servers().values().stream())
					.noneMatch((server) -> StringUtils.hasText(server.ssl().bundle())
							|| StringUtils.hasText(server.ssl().certificate())
							|| StringUtils.hasText(server.ssl().selfSigned()))) {
			LogFactory.getLog(GopherServer.class)
				.warn("goma.gemini.enabled needs TLS, which no listener has. Set goma.server.ssl.self-signed to a directory.");
		}
		this.properties = properties;
		this.context = context;
	}

	static String prefix(String name) {
		return name.equals(GopherServer.DEFAULT_NAME) ? "goma.server"
				: (name.matches("sites[.\\[].*") ? "goma." : "goma.servers.") + name;
	}

	/** Builds the listeners that sites have to themselves. */
	List<GopherServer> createForSites() {
		List<GopherServer> servers = new ArrayList<>();
		for (GopherSite site : sites()) {
			ServerProperties own = site.definition.listener();
			ServerProperties main = this.properties.server();
			if (own != null && !(site.first && own.port() == main.port() && own.port() != 0
					&& own.address().equals(main.address()))) {
				servers
					.add(create(site.definition.prefix().substring("goma.".length()), own, site.routes, List.of(site)));
			}
		}
		return servers;
	}

	private List<GopherSite> sites() {
		return this.context.getBean(GopherSites.class).all();
	}

	/** One that has the default routes gets all the sites. */
	GopherServer create(String name, ServerProperties server, DispatchTable table) {
		boolean standard = name.equals(GopherServer.DEFAULT_NAME) || GopherServer.DEFAULT_NAME.equals(server.routes());
		return standard ? create(name, server, sites().get(0).routes, sites()) : create(name, server, table,
				List.of(new GopherSite(SiteDefinition.main(this.properties), table, true, null, null)));
	}

	private GopherServer create(String name, ServerProperties server, DispatchTable table, List<GopherSite> sites) {
		GopherServerBuilder builder = GopherServer.builder(table)
			.conversionService(this.context.getBean(ApplicationConversions.class))
			.messageSource(this.context);
		if (this.logins != null) {
			builder.interceptor(this.logins);
		}
		this.context.getBeanProvider(GopherInterceptor.class).orderedStream().forEach(builder::interceptor);

		if (OptionalLibrary.SECURITY.isPresent(this.context.getClassLoader())
				&& this.context.getBeanNamesForType(GopherInterceptor.class).length > 0) {
			builder.interceptor(new BoundLoginInterceptor());
		}
		builder.failureResolver(this.context.getBean(RouteDetector.class).exceptionHandlers());
		this.context.getBeanProvider(GopherTcpServerCustomizer.class)
			.orderedStream()
			.forEach((customizer) -> builder.tcpServerCustomizer(customizer::customize));
		this.context.getBeanProvider(ErrorRenderer.class).ifAvailable(builder::errorRenderer);
		this.context.getBeanProvider(ObservationRegistry.class).ifUnique(builder::observationRegistry);
		try {
			applyShared(builder);
			applyOwn(builder.name(name), server, sites, name.equals(GopherServer.DEFAULT_NAME));
			builder.interceptor(new CapsAndRobotsInterceptor(sites.stream().map((site) -> site.definition).toList(),
					server.charset()));
			GopherServer built = builder.build();
			this.made.add(built);
			return built;
		}
		catch (IllegalArgumentException | IllegalStateException | NoSuchSslBundleException ex) {
			throw new GomaConfigurationException(
					"Gopher server '" + name + "' has a bad setting: " + ex.getMessage() + ".",
					"Correct the properties under " + prefix(name) + ".", ex);
		}
	}

	/** Puts a server under any rules for web addresses, whoever has built it. */
	GopherServer guarded(GopherServer server) {
		this.context.getBeanProvider(AddressRules.class).ifAvailable(server.settings().engine()::guard);
		return server;
	}

	private void applyShared(GopherServerBuilder builder) {
		Optional.ofNullable(this.properties.http().stylesheet())
			.filter(StringUtils::hasText)
			.ifPresent(builder::stylesheet);
		Optional.ofNullable(this.properties.http().sandbox()).ifPresent(builder::sandbox);
		Optional.ofNullable(this.properties.accessLog().file())
			.filter((file) -> StringUtils.hasText(file) && !GopherServers.isTestSlice(this.context))
			.map(Path::of)
			.ifPresent(builder::accessLogFile);
		builder.adminEmail(this.properties.adminEmail())
			.titan(this.properties.gemini().titan())
			.frameText(this.properties.text().framing() == GomaProperties.Framing.RFC1436)

			.trace(this.properties.trace().enabled())
			.accessLog(this.properties.accessLog().enabled())
			.maskAddresses(this.properties.accessLog().maskAddresses())
			.virtualThreads(Runtime.version().feature() >= 21 && this.context.getEnvironment()
				.getProperty("spring.threads.virtual.enabled", Boolean.class, false));
	}

	private void applyOwn(GopherServerBuilder builder, ServerProperties server, List<GopherSite> sites,
			boolean byAddress) {
		builder.properties(server)
			// A client could otherwise get round a needed certificate by not using TLS.
			.tlsRequired(server.ssl().required() || server.ssl().clientAuth() == ServerProperties.ClientAuth.NEED);
		List<String> protocols = Objects.requireNonNullElse(server.protocols(), List.<String>of())
			.stream()
			.map((name) -> name.strip().toLowerCase(Locale.ROOT))
			.toList();
		boolean http = protocols.isEmpty() ? this.properties.http().enabled() : protocols.contains("http");
		boolean gemini = protocols.isEmpty() ? this.properties.gemini().enabled() : protocols.contains("gemini");
		List<String> names = Stream.concat(sites.stream().map((site) -> site.definition.on(server).advertisedHost()),
				this.properties.sites().isEmpty() ? Stream.empty()
						: sites().stream().map((site) -> site.definition.host()))
			.filter(Objects::nonNull)
			.toList();
		List<VirtualHost> hosts = new ArrayList<>();
		for (GopherSite site : sites) {
			ServerProperties named = site.definition.on(server);
			named = (named.advertisedHost() == null && sites.size() > 1)
					? SiteDefinition.named(named, site.definition.host(), named.hostAliases()) : named;
			// A browser that is asked for a certificate shows its user a dialog.
			SslEngines tls = this.keys.of(named, site.definition.own(), names, gemini && !http, usesVisitors(site));
			Assert.state(tls != null || !protocols.contains("gemini"),
					"Gemini needs TLS: set ssl.self-signed to a directory, or name an ssl.certificate");
			hosts.add(new VirtualHost(named.advertisedHost(), named.hostAliases(), site.routes,
					byAddress ? site.definition.sharedAddress() : null, tls, () -> gopherPort(site.routes)));
		}
		builder.sites(hosts).http(http).gemini(gemini);
		if (!protocols.isEmpty()) {
			builder.protocols(protocols);
		}
	}

	private BooleanSupplier usesVisitors(GopherSite site) {
		Supplier<BooleanSupplier> files = SingletonSupplier.of(() -> CertificateUse.byFiles(site.routes));
		DispatchTable code = site.first ? site.routes : sites().get(0).routes;
		return () -> this.usesVisitors.computeIfAbsent(code, (table) -> CertificateUse.isPossible(table, this.context))
				|| files.get().getAsBoolean();
	}

	/** The port at which plain Gopher gets some routes, or 0. */
	private int gopherPort(DispatchTable routes) {
		return this.made.stream()
			.filter((server) -> server.isRunning() && server.settings().protocols().plainGopher())
			.filter((server) -> server.settings()
				.hosts()
				.all()
				.stream()
				.anyMatch((site) -> site.routes().equals(routes)
						&& (site.address() != null || site.equals(server.settings().hosts().first()))))
			.map((server) -> server.settings().peer(server.address(), server.address()).serverPort())
			.findFirst()
			.orElse(0);
	}

	@Override
	public void destroy() {
		this.keys.close();
	}

}
