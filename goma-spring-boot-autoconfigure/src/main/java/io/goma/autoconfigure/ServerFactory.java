package io.goma.autoconfigure;

import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.stream.Stream;

import io.goma.ErrorRenderer;
import io.goma.GopherInterceptor;
import io.goma.dispatch.DispatchTable;
import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.flow.AddressRules;
import io.goma.internal.security.BoundLoginInterceptor;
import io.goma.internal.security.LoginInterceptor;
import io.goma.internal.text.OptionalLibrary;
import io.goma.internal.tls.SelfSignedCertificate;
import io.goma.internal.tls.SslEngines;
import io.goma.server.GopherServer;
import io.goma.server.GopherServerBuilder;
import io.micrometer.observation.ObservationRegistry;
import org.apache.commons.logging.LogFactory;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.DisposableBean;
import org.springframework.boot.ssl.NoSuchSslBundleException;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.ApplicationContext;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;

/** Builds a listener from its properties and the application's beans. */
final class ServerFactory implements DisposableBean {

	private final List<SslEngines> engines = new CopyOnWriteArrayList<>();

	private final GomaProperties properties;

	private final ApplicationContext context;

	/** One for all listeners, so that they share the count of failed logins. */
	private final @Nullable GopherInterceptor logins;

	ServerFactory(GomaProperties properties, ApplicationContext context) {
		this.logins = OptionalLibrary.SECURITY.isPresent(context.getClassLoader())
				? LoginInterceptor.of(context, properties.security().maxFailedLogins()) : null;
		if (properties.gemini().enabled() && !GopherServers.isTestSlice(context)
				&& Stream.concat(Stream.of(properties.server()), properties.servers().values().stream())
					.noneMatch((server) -> StringUtils.hasText(server.ssl().bundle())
							|| StringUtils.hasText(server.ssl().selfSigned()))) {
			LogFactory.getLog(GopherServer.class)
				.warn("goma.gemini.enabled needs TLS, which no listener has. Set goma.server.ssl.self-signed to a directory.");
		}
		this.properties = properties;
		this.context = context;
	}

	static String prefix(String name) {
		return name.equals(GopherServer.DEFAULT_NAME) ? "goma.server" : "goma.servers." + name;
	}

	GopherServer create(String name, ServerProperties server, DispatchTable table) {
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
			applyOwn(builder.name(name), server, table);
			builder.interceptor(new CapsAndRobotsInterceptor(this.properties, server.charset()));
			return builder.build();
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
		builder.adminEmail(this.properties.adminEmail())
			.titan(this.properties.gemini().titan())
			.frameText(this.properties.text().framing() == GomaProperties.Framing.RFC1436)

			.trace(this.properties.trace().enabled())
			.accessLog(this.properties.accessLog().enabled())
			.maskAddresses(this.properties.accessLog().maskAddresses())
			.virtualThreads(Runtime.version().feature() >= 21 && this.context.getEnvironment()
				.getProperty("spring.threads.virtual.enabled", Boolean.class, false));
	}

	private void applyOwn(GopherServerBuilder builder, ServerProperties server, DispatchTable table) {
		builder.properties(server)
			// A client could otherwise get round a needed certificate by not using TLS.
			.tlsRequired(server.ssl().required() || server.ssl().clientAuth() == ServerProperties.ClientAuth.NEED);
		List<String> protocols = Objects.requireNonNullElse(server.protocols(), List.<String>of())
			.stream()
			.map((name) -> name.strip().toLowerCase(Locale.ROOT))
			.toList();
		boolean http = protocols.isEmpty() ? this.properties.http().enabled() : protocols.contains("http");
		boolean gemini = protocols.isEmpty() ? this.properties.gemini().enabled() : protocols.contains("gemini");
		// A browser that is asked for a certificate shows its user a dialog.
		SslEngines tls = SslEngines.of(server, () -> this.context.getBean(SslBundles.class),
				(directory) -> GopherServers.isTestSlice(this.context) ? SelfSignedCertificate.temporary()
						: SelfSignedCertificate.in(directory, server.advertisedHost(), server.hostAliases()),
				gemini && !http, () -> CertificateUse.isPossible(table, this.context));
		if (tls != null) {
			this.engines.add(tls);
		}
		Assert.state(tls != null || !protocols.contains("gemini"),
				"Gemini needs TLS: set ssl.self-signed to a directory, or name an ssl.bundle");
		builder.tls(tls).http(http).gemini(gemini);
		if (!protocols.isEmpty()) {
			builder.protocols(protocols);
		}
	}

	@Override
	public void destroy() {
		this.engines.forEach(SslEngines::close);
	}

}
