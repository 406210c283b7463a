package io.goma.autoconfigure;

import java.util.Objects;

import io.goma.ErrorRenderer;
import io.goma.GopherInterceptor;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.security.LoginInterceptor;
import io.goma.server.GopherServer;
import io.goma.server.GopherServerBuilder;
import io.micrometer.observation.ObservationRegistry;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.ssl.NoSuchSslBundleException;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.ApplicationContext;
import org.springframework.util.ClassUtils;
import org.springframework.util.StringUtils;

/** Builds a listener from its properties and the application's beans. */
final class ServerFactory {

	private final GomaProperties properties;

	private final ApplicationContext context;

	/** One for all listeners, so that they share the count of failed logins. */
	private final @Nullable GopherInterceptor logins;

	ServerFactory(GomaProperties properties, ApplicationContext context) {
		this.logins = ClassUtils.isPresent("org.springframework.security.core.Authentication", context.getClassLoader())
				? LoginInterceptor.of(context, properties.security().maxFailedLogins()) : null;
		this.properties = properties;
		this.context = context;
	}

	static String prefix(String name) {
		return name.equals(GopherServer.DEFAULT_NAME) ? "goma.server" : "goma.servers." + name;
	}

	GopherServer create(String name, GomaProperties.Server server, DispatchTable table) {
		GopherServerBuilder builder = GopherServer.builder(table)
			.conversionService(this.context.getBean(ApplicationConversions.class));
		if (this.logins != null) {
			builder.interceptor(this.logins);
		}
		this.context.getBeanProvider(GopherInterceptor.class).orderedStream().forEach(builder::interceptor);

		builder.interceptor(this.context.getBean(RouteDetector.class).exceptionHandlers());
		this.context.getBeanProvider(GopherTcpServerCustomizer.class)
			.orderedStream()
			.forEach((customizer) -> builder.tcpServerCustomizer(customizer::customize));
		this.context.getBeanProvider(ErrorRenderer.class).ifAvailable(builder::errorRenderer);
		this.context.getBeanProvider(ObservationRegistry.class).ifUnique(builder::observationRegistry);
		try {
			applyShared(builder);
			applyOwn(builder.name(name), server);
			builder.interceptor(new ServerFiles(this.properties, server.charset()));
			return builder.build();
		}
		catch (IllegalArgumentException | IllegalStateException | NoSuchSslBundleException ex) {
			throw new GomaConfigurationException(
					"Gopher server '" + name + "' has a bad setting: " + ex.getMessage() + ".",
					"Correct the properties under " + prefix(name) + ".", ex);
		}
	}

	private void applyShared(GopherServerBuilder builder) {
		builder.adminEmail(this.properties.adminEmail())
			.frameText(this.properties.text().framing() == GomaProperties.Framing.RFC1436)
			.http(this.properties.http().enabled())
			.trace(this.properties.trace().enabled())
			.accessLog(this.properties.accessLog().enabled())
			.maskAddresses(this.properties.accessLog().maskAddresses())
			.virtualThreads(Runtime.version().feature() >= 21 && this.context.getEnvironment()
				.getProperty("spring.threads.virtual.enabled", Boolean.class, false));
	}

	private void applyOwn(GopherServerBuilder builder, GomaProperties.Server server) {
		builder.address(server.address())
			.port(server.port())
			.charset(server.charset())
			.advertisedHost(StringUtils.hasText(server.advertisedHost()) ? server.advertisedHost() : null)
			.advertisedPort(Objects.requireNonNullElse(server.advertisedPort(), 0))
			.readTimeout(server.readTimeout())
			.responseTimeout(server.responseTimeout())
			.writeTimeout(server.writeTimeout())
			.shutdownDelay(server.shutdownDelay())
			.shutdownTimeout(server.shutdownTimeout())
			.maxRequestSize(server.maxRequestSize())
			.maxBodySize(server.maxBodySize())
			.maxBufferedSize(server.maxBufferedSize())
			.maxConnections(server.maxConnections())
			.maxConnectionsPerAddress(server.maxConnectionsPerAddress())
			.maxRequestsPerSecond(server.maxRequestsPerSecond())
			.limitLoopback(server.limitLoopback())
			.maxThreads(server.maxThreads())
			.maxQueued(server.maxQueued())
			.proxyProtocol(server.proxyProtocol())
			.trustedProxies(server.trustedProxies())

			// A client could otherwise get round a needed certificate by not using TLS.
			.tlsRequired(server.ssl().required() || server.ssl().clientAuth() == GomaProperties.ClientAuth.NEED);
		String bundle = server.ssl().bundle();
		if (StringUtils.hasText(bundle)) {
			builder.tls(new SslEngines(this.context.getBean(SslBundles.class), bundle, server.ssl().clientAuth()));
		}
	}

}
