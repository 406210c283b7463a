package io.goma.internal.hole;

import java.util.Collections;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.stream.Stream;

import io.goma.internal.config.GomaProperties;
import io.goma.internal.text.HostNames;
import io.goma.internal.text.SiteUrl;

/**
 * What a hole knows of the server around it, beyond what a request says.
 *
 * @param authorities the names of all the listeners that serve it, alone and with a port,
 * as {@link HostNames#normal} spells them
 * @param aliases the other names of the default listener, as they were given
 * @param description what the server is about, or empty
 */
public record ServerFacts(Set<String> authorities, List<String> aliases, String description) {

	public static final ServerFacts NONE = new ServerFacts(Set.of(), List.of(), "");

	public static ServerFacts of(GomaProperties properties) {
		Set<String> authorities = new HashSet<>();
		Stream
			.concat(Stream.of(properties.server()),
					properties.servers().values().stream().filter((server) -> "default".equals(server.routes())))
			.forEach(
					(server) -> Stream.concat(Stream.ofNullable(server.advertisedHost()), server.hostAliases().stream())
						.map(HostNames::normal)
						.forEach((host) -> Collections.addAll(authorities, host,
								host + ":" + Objects.requireNonNullElse(server.advertisedPort(), server.port()))));
		return new ServerFacts(Set.copyOf(authorities), properties.server().hostAliases(),
				Objects.toString(properties.caps().description(), ""));
	}

	/**
	 * Whether a URL names this server, as a reader knows it or as another listener is
	 * known.
	 */
	public boolean isHere(SiteUrl url, String host, int port) {
		if (url.port() == 0) {
			return url.host().equals(HostNames.normal(host)) || this.authorities.contains(url.host());
		}
		return (url.host().equals(HostNames.normal(host)) && url.port() == port)
				|| this.authorities.contains(url.host() + ":" + url.port());
	}

}
