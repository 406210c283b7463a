package io.goma.autoconfigure;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import java.util.concurrent.CopyOnWriteArrayList;
import java.util.concurrent.Executors;
import java.util.concurrent.ScheduledExecutorService;
import java.util.concurrent.TimeUnit;
import java.util.function.BiFunction;
import java.util.function.BooleanSupplier;
import java.util.function.Supplier;
import java.util.stream.Stream;

import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.text.Texts;
import io.goma.internal.tls.CertificateFiles;
import io.goma.internal.tls.CertifiedHosts;
import io.goma.internal.tls.KeyDirectory;
import io.goma.internal.tls.SelfSignedCertificate;
import io.goma.internal.tls.SslEngines;
import org.jspecify.annotations.Nullable;

import org.springframework.boot.ssl.SslBundle;
import org.springframework.boot.ssl.SslBundles;
import org.springframework.context.ApplicationContext;
import org.springframework.scheduling.concurrent.CustomizableThreadFactory;
import org.springframework.util.Assert;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/** Chooses the certificate that each listener shows for each site, and keeps it fresh. */
final class ServerKeys implements AutoCloseable {

	private static final int RENEWAL_SECONDS = 2;

	private final List<SslEngines> engines = new CopyOnWriteArrayList<>();

	private final Map<List<Path>, CertificateFiles> files = new ConcurrentHashMap<>();

	/** Listeners that share a file read or make it once. */
	private final Map<Path, Supplier<SslBundle>> selfSigned = new ConcurrentHashMap<>();

	/** The host for which each missing file is to be made. */
	private final Map<Path, String> planned = new ConcurrentHashMap<>();

	private final Supplier<SslBundle> temporary = SingletonSupplier.of(SelfSignedCertificate::temporary);

	private final ScheduledExecutorService renewals;

	private final GomaProperties properties;

	private final ApplicationContext context;

	ServerKeys(GomaProperties properties, ApplicationContext context) {
		this.properties = properties;
		this.context = context;
		CustomizableThreadFactory threads = new CustomizableThreadFactory("goma-certificates-");
		threads.setDaemon(true);
		this.renewals = Executors.newSingleThreadScheduledExecutor(threads);
	}

	/**
	 * Returns a site's TLS on a listener, or null if it has none there.
	 * @param listener its properties, with the site's names
	 * @param hosts those of all the server's sites
	 * @param gemini whether the clients there are Gemini's, which pin keys and may show
	 * their own
	 */
	@Nullable SslEngines of(ServerProperties listener, GomaProperties.@Nullable Site site, List<String> hosts, boolean gemini,
			BooleanSupplier usesVisitors) {
		ServerProperties.Ssl ssl = listener.ssl();
		BiFunction<String, Supplier<SslBundle>, SslEngines> engines = (name, bundle) -> {
			SslEngines made = new SslEngines(name, bundle, ssl, gemini, usesVisitors);
			this.engines.add(made);
			return made;
		};
		boolean bundled = StringUtils.hasText(ssl.bundle());
		boolean signs = StringUtils.hasText(ssl.selfSigned());
		Assert.state(!bundled || !signs || !this.properties.sites().isEmpty(),
				"Set ssl.bundle or ssl.self-signed, not both");
		Assert.state(!bundled || !StringUtils.hasText(ssl.certificate()),
				"Set ssl.bundle or ssl.certificate, not both");
		if (GopherServers.isTestSlice(this.context) && !bundled) {
			return (signs || StringUtils.hasText(ssl.certificate())
					|| (site != null && StringUtils.hasText(site.certificate())))
							? engines.apply("self-signed", this.temporary) : null;
		}
		CertificateFiles given = given(listener, site, hosts);
		bundled = bundled && (site == null || isBundleFor(listener, hosts));
		SelfSignedCertificate own = (signs && !bundled) ? selfSigned(listener, hosts, site == null) : null;
		SslEngines chosen;
		if (own != null && (given == null || (gemini && own.isKept()))) {
			Optional.ofNullable(given).ifPresent(own::explainPreferenceOver);
			chosen = engines.apply("self-signed",
					this.selfSigned.computeIfAbsent(own.file(), (file) -> SingletonSupplier.of(own::load)));
			if (own.isMissing() && ssl.clientAuth() == ServerProperties.ClientAuth.NONE) {
				// A key is for good, so none is made until the server starts.
				return chosen;
			}
		}
		else if (given != null) {
			chosen = engines.apply(given.toString(), given::bundle);
			given.onRenewal(chosen::reload);
		}
		else if (bundled) {
			String name = Objects.requireNonNull(ssl.bundle());
			SslBundles bundles = this.context.getBean(SslBundles.class);
			chosen = engines.apply(name, () -> bundles.getBundle(name));
			bundles.addBundleUpdateHandler(name, chosen::reload);
		}
		else {
			return null;
		}
		chosen.open();
		return chosen;
	}

	/** One that names none of the hosts is meant for all. */
	private boolean isBundleFor(ServerProperties listener, List<String> hosts) {
		CertifiedHosts certified = CertifiedHosts
			.of(this.context.getBean(SslBundles.class).getBundle(Objects.requireNonNull(listener.ssl().bundle())));
		return certified.include(Objects.toString(listener.advertisedHost(), ""))
				|| hosts.stream().noneMatch(certified::include);
	}

	private SelfSignedCertificate selfSigned(ServerProperties listener, List<String> hosts, boolean main) {
		KeyDirectory directory = new KeyDirectory(
				Path.of(Objects.requireNonNull(listener.ssl().selfSigned())).toAbsolutePath(), hosts);
		SelfSignedCertificate own = directory.of(listener.advertisedHost(), listener.hostAliases(), main);
		// Two listeners of one site may have different hosts.
		boolean taken = own.isMissing()
				&& !this.planned.computeIfAbsent(own.file(), (file) -> own.host()).equals(own.host());
		return taken ? directory.of(listener.advertisedHost(), listener.hostAliases(), false) : own;
	}

	/** The site's own files, or else the listener's if they are for its host. */
	private @Nullable CertificateFiles given(ServerProperties listener, GomaProperties.@Nullable Site site,
			List<String> hosts) {
		String host = listener.advertisedHost();
		CertificateFiles own = (site != null) ? read(site.certificate(), site.privateKey()) : null;
		CertificateFiles shared = read(listener.ssl().certificate(), listener.ssl().privateKey());
		if (host == null) {
			return shared;
		}
		requireFor(own, List.of(host));
		requireFor(shared, hosts);
		return (own != null || shared == null || !shared.isFor(host)) ? own : shared;
	}

	private static void requireFor(@Nullable CertificateFiles files, List<String> hosts) {
		if (files != null && hosts.stream().noneMatch(files::isFor)) {
			throw new GomaConfigurationException(
					"The certificate " + files + " is for " + Texts.loggable(String.join(", ", files.hosts()))
							+ ", and not for " + hosts.get(0) + ".",
					"Name the certificate of that host, or correct the host.", null);
		}
	}

	@SuppressWarnings("FutureReturnValueIgnored")
	private @Nullable CertificateFiles read(@Nullable String certificate, @Nullable String key) {
		if (!StringUtils.hasText(certificate)) {
			SiteDefinitions.require(!StringUtils.hasText(key), "The key " + key + " has no certificate.",
					"Name that too, with --cert or the property certificate beside private-key.");
			return null;
		}
		List<Path> paths = Stream.of(certificate, StringUtils.hasText(key) ? key : certificate)
			.map((name) -> Path.of(name.strip().replaceFirst("^file:", "")).toAbsolutePath())
			.toList();
		return this.files.computeIfAbsent(paths, (absent) -> {
			CertificateFiles files = new CertificateFiles(paths.get(0), paths.get(1));
			this.renewals.scheduleWithFixedDelay(files::refresh, RENEWAL_SECONDS, RENEWAL_SECONDS, TimeUnit.SECONDS);
			return files;
		});
	}

	/** Makes the keys that are missing. */
	void open() {
		this.engines.parallelStream().forEach(SslEngines::open);
	}

	@Override
	public void close() {
		this.renewals.shutdown();
		this.engines.forEach(SslEngines::close);
	}

}
