package io.goma.autoconfigure;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.function.Supplier;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.serving.SiteResource;
import io.goma.internal.site.settings.ServerFacts;
import io.goma.internal.text.HostNames;
import org.jspecify.annotations.Nullable;

import org.springframework.beans.factory.ObjectProvider;
import org.springframework.beans.factory.config.BeanPostProcessor;
import org.springframework.core.env.Environment;
import org.springframework.util.CollectionUtils;
import org.springframework.util.StringUtils;
import org.springframework.util.function.SingletonSupplier;

/**
 * Tells each bean that serves files about the server around it: its names, what else it
 * offers, and which files are its own.
 */
final class SitePostProcessor implements BeanPostProcessor {

	private final ObjectProvider<GomaProperties> properties;

	private final Supplier<Set<Path>> ownFiles;

	SitePostProcessor(ObjectProvider<GomaProperties> properties, Environment environment) {
		this.properties = properties;
		this.ownFiles = SingletonSupplier.of(() -> OwnFiles.of(environment));
	}

	static @Nullable SiteResource siteOf(@Nullable Object bean) {
		return (bean instanceof DirectoryResource files) ? files.site()
				: ((bean instanceof PhlogResource phlog) ? phlog.site() : null);
	}

	@Override
	public Object postProcessBeforeInitialization(Object bean, String name) {
		SiteResource site = siteOf(bean);
		if (site != null) {
			site.serveBeside(facts(this.properties.getObject(), name));
		}
		return bean;
	}

	private ServerFacts facts(GomaProperties properties, String bean) {
		ServerProperties main = properties.server();
		List<ServerProperties> listeners = Stream
			.concat(Stream.of(main),
					properties.servers().values().stream().filter((server) -> "default".equals(server.routes())))
			.toList();
		Set<String> authorities = listeners.stream()
			.flatMap(
					(server) -> Stream.concat(Stream.ofNullable(server.advertisedHost()), server.hostAliases().stream())
						.map(HostNames::normal)
						.flatMap((host) -> Stream.of(host, host + ":" + port(server))))
			.collect(Collectors.toUnmodifiableSet());
		boolean http = listeners.stream()
			.filter(ServerProperties::enabled)
			.anyMatch((server) -> CollectionUtils.isEmpty(server.protocols()) ? properties.http().enabled()
					: server.protocols().stream().anyMatch("http"::equalsIgnoreCase));
		return new ServerFacts(Objects.toString(main.advertisedHost(), ""), port(main), authorities, main.hostAliases(),
				http, Objects.toString(properties.caps().description(), ""), offers(properties, bean),
				properties.robots().disallow(), this.ownFiles.get());
	}

	private static int port(ServerProperties server) {
		return Objects.requireNonNullElse(server.advertisedPort(), server.port());
	}

	/**
	 * A home page that goma makes is the only way that a visitor has to the phlog and the
	 * search.
	 */
	private static List<MenuItem> offers(GomaProperties properties, String bean) {
		boolean files = bean.equals(GomaAutoConfiguration.FILES_BEAN);
		String selector = files ? properties.files().selector() : properties.phlog().selector();
		List<MenuItem> offers = new ArrayList<>();
		if ((files || bean.equals(GomaAutoConfiguration.PHLOG_BEAN)) && SiteAddress.normalMount(selector).isEmpty()) {
			if (files && StringUtils.hasText(properties.phlog().root())) {
				offers.add(new MenuItem(ItemType.MENU, Objects.requireNonNullElse(properties.phlog().title(), "Phlog"),
						SiteAddress.normalMount(properties.phlog().selector())));
			}
			if (properties.search().enabled()) {
				offers.add(new MenuItem(ItemType.SEARCH, "Search",
						SiteAddress.normalMount(properties.search().selector())));
			}
		}
		return offers;
	}

}
