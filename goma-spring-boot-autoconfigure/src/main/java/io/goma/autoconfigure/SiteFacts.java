package io.goma.autoconfigure;

import java.io.File;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.MenuItem;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.settings.ServerFacts;
import io.goma.internal.text.HostNames;

import org.springframework.util.CollectionUtils;
import org.springframework.util.StringUtils;

/**
 * Works out what a site's files are told of the server around them.
 *
 * @param roots the directories of all the server's sites
 * @param ownFiles the server's keys, logs and configuration
 */
record SiteFacts(SiteDefinition site, Set<Path> roots, Set<Path> ownFiles) {

	/** None if there is only the main site. */
	static Set<Path> rootsOf(GomaProperties properties) {
		return properties.sites().isEmpty() ? Set.of() : real(Stream
			.concat(SiteDefinition.main(properties).roots(), properties.sites()
				.values()
				.stream()
				.flatMap((site) -> Stream.of(site.files().root(), site.phlog().root()).filter(StringUtils::hasText))));
	}

	private static Set<Path> real(Stream<String> locations) {
		return locations.map((location) -> new File(location.replaceFirst("^file:", "")).getAbsoluteFile())
			// A root may be a link that a deployment swaps.
			.flatMap((root) -> Stream.concat(OwnFiles.real(root),
					Stream.ofNullable(root.getParentFile())
						.flatMap(OwnFiles::real)
						.map((above) -> above.resolve(root.getName()))))
			.collect(Collectors.toUnmodifiableSet());
	}

	ServerFacts with(List<MenuItem> offers) {
		GomaProperties properties = this.site.properties();
		ServerProperties main = Objects.requireNonNullElse(this.site.listener(), properties.server());
		List<ServerProperties> listeners = Stream
			.concat(SiteDefinition.listeners(properties), Stream.ofNullable(this.site.listener()))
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
		Set<Path> own = real(this.site.roots());
		return new ServerFacts(this.site.prefix(), Objects.toString(main.advertisedHost(), ""), port(main), authorities,
				main.hostAliases(), http, Objects.toString(properties.caps().description(), ""), offers,
				properties.robots().disallow(), this.ownFiles,
				(directory) -> this.roots.contains(directory) && !own.contains(directory));
	}

	private static int port(ServerProperties server) {
		return Objects.requireNonNullElse(server.advertisedPort(), server.port());
	}

	/**
	 * A home page that goma makes is the only way that a visitor has to the phlog and the
	 * search.
	 * @param files whether the page is that of the files, and not of the phlog
	 */
	List<MenuItem> offers(boolean files) {
		GomaProperties properties = this.site.properties();
		List<MenuItem> offers = new ArrayList<>();
		if (SiteAddress.normalMount(files ? properties.files().selector() : properties.phlog().selector()).isEmpty()) {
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
