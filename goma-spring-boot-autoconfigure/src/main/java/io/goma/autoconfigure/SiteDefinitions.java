package io.goma.autoconfigure;

import java.lang.reflect.RecordComponent;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;

import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.PropertyRecords;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.flow.VirtualHosts;
import io.goma.internal.text.Texts;

import org.springframework.boot.context.properties.source.ConfigurationPropertyName;
import org.springframework.boot.context.properties.source.ConfigurationPropertySource;
import org.springframework.boot.context.properties.source.ConfigurationPropertySources;
import org.springframework.boot.context.properties.source.IterableConfigurationPropertySource;
import org.springframework.core.env.CommandLinePropertySource;
import org.springframework.core.env.Environment;
import org.springframework.core.env.SystemEnvironmentPropertySource;
import org.springframework.util.LinkedMultiValueMap;
import org.springframework.util.MultiValueMap;
import org.springframework.util.ReflectionUtils;
import org.springframework.util.StringUtils;

/** Reads {@code goma.sites}, and refuses what no keeper can have meant. */
final class SiteDefinitions {

	private static final ConfigurationPropertyName SITES = ConfigurationPropertyName.of("goma.sites");

	private static final int MAX_SITES = 1000;

	private final GomaProperties properties;

	/**
	 * What each site sets itself, in letters and digits alone, such as
	 * {@code filesorder}.
	 */
	private final MultiValueMap<String, String> given = new LinkedMultiValueMap<>();

	/** The sites' keys, in the order in which their hosts are set. */
	private final Set<String> keys = new LinkedHashSet<>();

	private final boolean hasMainFiles;

	private SiteDefinitions(GomaProperties properties, Environment environment, boolean hasMainFiles) {
		this.properties = properties;
		this.hasMainFiles = hasMainFiles;
		for (ConfigurationPropertySource source : ConfigurationPropertySources.get(environment)) {
			if (source instanceof IterableConfigurationPropertySource names && !properties.sites().isEmpty()) {
				Stream<ConfigurationPropertyName> own = names.stream()
					.filter((name) -> SITES.isAncestorOf(name) && name.getNumberOfElements() > 3);
				// These two do not keep the order in which they were written.
				boolean unordered = source.getUnderlyingSource() instanceof CommandLinePropertySource
						|| source.getUnderlyingSource() instanceof SystemEnvironmentPropertySource;
				(unordered ? own.sorted() : own).forEach(this::note);
			}
		}
		this.keys.addAll(properties.sites().keySet());
		this.keys.retainAll(properties.sites().keySet());
	}

	private void note(ConfigurationPropertyName name) {
		String key = name.getElement(2, ConfigurationPropertyName.Form.ORIGINAL);
		String rest = IntStream.range(3, name.getNumberOfElements())
			.mapToObj((i) -> name.getElement(i, ConfigurationPropertyName.Form.UNIFORM))
			.collect(Collectors.joining());
		this.given.add(key, rest);
		if (rest.equals("host")) {
			this.keys.add(key);
		}
	}

	/**
	 * Returns every site, with the first one first.
	 * @param hasMainFiles whether there are files or a phlog outside {@code goma.sites}
	 */
	static List<SiteDefinition> of(GomaProperties properties, Environment environment, boolean hasMainFiles) {
		return new SiteDefinitions(properties, environment, hasMainFiles).all();
	}

	private List<SiteDefinition> all() {
		SiteDefinition main = SiteDefinition.main(this.properties);
		require(this.keys.size() <= MAX_SITES, "There are over " + MAX_SITES + " sites.",
				"Serve some from another process.");
		String advertised = main.host();
		String first = this.hasMainFiles ? null
				: this.keys.stream()
					.filter((key) -> advertised == null
							|| VirtualHosts.normal(host(key)).equals(VirtualHosts.normal(advertised)))
					.findFirst()
					.orElse(null);
		require(first != null || advertised != null || this.keys.isEmpty(),
				"The site in goma.files.root or goma.phlog.root has no name, and there are others.",
				"Name it with --host or goma.server.advertised-host, or remove that root.");
		List<SiteDefinition> all = Stream
			.concat(Stream.of((first != null) ? define(first, true) : main),
					this.keys.stream().filter((key) -> !key.equals(first)).map((key) -> define(key, false)))
			.toList();
		Map<Object, SiteDefinition> taken = new HashMap<>();
		all.forEach(
				(site) -> Stream
					.concat(site.names(),
							Stream.ofNullable(site.sharedAddress())
								.map((address) -> "the address " + address.getHostAddress()))
					.forEach((name) -> {
						SiteDefinition other = taken.putIfAbsent(name, site);
						require(other == null,
								"Two sites have " + name + ": "
										+ (other == null || other.isMain() ? "goma.server" : other.prefix()) + " and "
										+ site.prefix() + ".",
								"Give each name and address to one site.");
					}));
		return all;
	}

	private static String prefix(String key) {
		return "goma.sites" + (key.matches("[a-z0-9][a-z0-9-]*") ? "." + key : "[" + key + "]");
	}

	private GomaProperties.Site site(String key) {
		return Objects.requireNonNull(this.properties.sites().get(key));
	}

	private String host(String key) {
		String host = Objects.requireNonNullElse(site(key).host(), "").strip();
		require(!host.isEmpty(), "The site " + prefix(key) + " has no host.",
				"Set " + prefix(key) + ".host to the name by which visitors reach it.");
		return host;
	}

	private SiteDefinition define(String key, boolean first) {
		GomaProperties.Site site = site(key);
		List<String> aliases = Stream
			.concat(site.aliases().stream(),
					first ? SiteDefinition.listeners(this.properties).flatMap((server) -> server.hostAliases().stream())
							: Stream.empty())
			.map(String::strip)
			.filter(StringUtils::hasText)
			.distinct()
			.toList();
		Stream.concat(Stream.of(host(key)), aliases.stream())
			.forEach((name) -> require(
					VirtualHosts.normal(name).matches("[a-z0-9][a-z0-9.-]*+|[0-9a-f]*+:[0-9a-f]*+:[0-9a-f:.]*+"),
					Texts.loggable(name) + " is not a host's name.",
					"Give the site " + Texts.loggable(key) + " the name alone, as in gopher.example.org."));
		require(site.port() == null || (site.port() >= 0 && site.port() <= 65535),
				"There is no port " + site.port() + ".", "Give " + prefix(key) + ".port a number up to 65535.");
		// Running scripts is asked for by a site, and not by its neighbour.
		Set<String> kept = first ? Set.of("root")
				: (this.hasMainFiles ? Set.of("root", "selector", "users", "scripts") : Set.of("root", "users"));
		Map<String, ServerProperties> servers = new LinkedHashMap<>(this.properties.servers());
		servers.replaceAll((name, server) -> SiteDefinition.named(server, host(key), aliases));
		GomaProperties alone = this.properties;
		for (Map.Entry<String, Object> own : Map
			.of("server", SiteDefinition.named(this.properties.server(), host(key), aliases), "servers", servers,
					"files", inherit(site.files(), this.properties.files(), key, "files", kept), "phlog", site.phlog(),
					"search", inherit(site.search(), this.properties.search(), key, "search", Set.of()))
			.entrySet()) {
			alone = PropertyRecords.with(alone, own.getKey(), own.getValue());
		}
		return new SiteDefinition(prefix(key), alone, site);
	}

	/** What a site does not set is as the server has it. */
	private <R extends Record> R inherit(R own, R server, String key, String group, Set<String> kept) {
		R merged = own;
		for (RecordComponent each : own.getClass().getRecordComponents()) {
			String name = group + each.getName().toLowerCase(Locale.ROOT)
					+ ((each.getType() == Map.class) ? ".*" : "[0-9]*");
			if (!kept.contains(each.getName())
					&& this.given.getOrDefault(key, List.of()).stream().noneMatch((set) -> set.matches(name))) {
				merged = PropertyRecords.with(merged, each.getName(),
						ReflectionUtils.invokeMethod(each.getAccessor(), server));
			}
		}
		return merged;
	}

	static void require(boolean holds, String problem, String cure) {
		if (!holds) {
			throw new GomaConfigurationException(problem, cure, null);
		}
	}

}
