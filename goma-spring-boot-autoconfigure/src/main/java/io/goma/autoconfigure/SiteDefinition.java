package io.goma.autoconfigure;

import java.net.InetAddress;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.PropertyRecords;
import io.goma.internal.config.ServerProperties;
import io.goma.internal.flow.VirtualHosts;
import io.goma.server.GopherServer;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * What the properties say of one site.
 *
 * @param prefix that of its properties, which is {@code goma} for the main site
 * @param properties all of them, as they would be if it were the only site
 * @param own its entry under {@code goma.sites}, which the main site lacks
 */
record SiteDefinition(String prefix, GomaProperties properties, GomaProperties.@Nullable Site own) {

	static SiteDefinition main(GomaProperties properties) {
		return new SiteDefinition("goma", properties, null);
	}

	/** The listeners that serve the default routes, and so the sites. */
	static Stream<ServerProperties> listeners(GomaProperties properties) {
		return Stream.concat(Stream.of(properties.server()),
				properties.servers()
					.values()
					.stream()
					.filter((server) -> GopherServer.DEFAULT_NAME.equals(server.routes())));
	}

	boolean isMain() {
		return this.own == null;
	}

	@Nullable String host() {
		return listeners(this.properties).map(ServerProperties::advertisedHost)
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
	}

	/** Its host and its aliases, as they are compared. */
	Stream<String> names() {
		return listeners(this.properties).flatMap(
				(server) -> Stream.concat(Stream.ofNullable(server.advertisedHost()), server.hostAliases().stream()))
			.map(VirtualHosts::normal)
			.distinct();
	}

	/** The locations of its files and of its posts. */
	Stream<String> roots() {
		return Stream.of(this.properties.files().root(), this.properties.phlog().root()).filter(StringUtils::hasText);
	}

	/** A listener's properties with this site's names. */
	ServerProperties on(ServerProperties listener) {
		return isMain() ? listener
				: named(listener, this.properties.server().advertisedHost(), this.properties.server().hostAliases());
	}

	static ServerProperties named(ServerProperties listener, @Nullable String host, List<String> aliases) {
		return PropertyRecords.with(PropertyRecords.with(listener, "advertisedHost", host), "hostAliases", aliases);
	}

	/**
	 * The address at which the default listener gives it to plain Gopher, if that has
	 * several.
	 */
	@Nullable InetAddress sharedAddress() {
		ServerProperties main = this.properties.server();
		return (this.own != null && (this.own.port() == null || (this.own.port() == main.port() && main.port() != 0))
				&& (main.address().isAnyLocalAddress() || main.proxyProtocol()
						|| main.address().equals(this.own.address()))) ? this.own.address() : null;
	}

	/** A listener for it alone, if it needs one. */
	@Nullable ServerProperties listener() {
		if (this.own == null || (this.own.port() == null && this.own.address() == null) || sharedAddress() != null) {
			return null;
		}
		ServerProperties listener = this.properties.server();
		listener = (this.own.address() != null) ? PropertyRecords.with(listener, "address", this.own.address())
				: listener;
		return (this.own.port() != null)
				? PropertyRecords.with(PropertyRecords.with(listener, "port", this.own.port()), "advertisedPort", null)
				: listener;
	}

}
