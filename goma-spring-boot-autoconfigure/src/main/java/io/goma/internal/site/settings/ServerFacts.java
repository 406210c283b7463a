package io.goma.internal.site.settings;

import java.nio.file.Path;
import java.util.List;
import java.util.Set;
import java.util.function.Predicate;

import io.goma.MenuItem;
import io.goma.internal.text.HostNames;
import io.goma.internal.text.SiteUrl;

/**
 * What a site knows of the server around it, beyond what a request says.
 *
 * @param prefix that of the site's own properties, which is {@code goma} for the main
 * site
 * @param host the advertised host of the default listener, or empty
 * @param authorities the names of all the listeners that serve the site, alone and with a
 * port, as {@link HostNames#normal} spells them
 * @param aliases the other names of the default listener, as they were given
 * @param servesHttp whether browsers are answered, or may be
 * @param offers links to the phlog and the search, for a home page that goma makes
 * @param disallowed the selectors that crawlers are asked to leave alone
 * @param ownFiles the real paths of the server's keys, logs and configuration
 * @param isAnothers whether a real path is the directory of another host's site
 */
public record ServerFacts(String prefix, String host, int port, Set<String> authorities, List<String> aliases,
		boolean servesHttp, String description, List<MenuItem> offers, List<String> disallowed, Set<Path> ownFiles,
		Predicate<Path> isAnothers) {

	public static final ServerFacts NONE = new ServerFacts("goma", "", 0, Set.of(), List.of(), true, "", List.of(),
			List.of(), Set.of(), (directory) -> false);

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
