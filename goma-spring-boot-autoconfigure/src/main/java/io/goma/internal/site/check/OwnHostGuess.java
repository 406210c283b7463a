package io.goma.internal.site.check;

import java.util.Collections;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;

import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.text.SiteUrl;

/**
 * Notices a host whose links mostly name files that are here. It is probably the site's.
 */
final class OwnHostGuess {

	/** Fewer could be chance, since many sites have an about page. */
	private static final int MIN_FILES = 3;

	private final Map<String, Links> byHost = new LinkedHashMap<>();

	void add(SiteUrl url, boolean here, String file, int line) {
		if (!url.path().equals("/") && url.port() == 0) {
			Links links = this.byHost.computeIfAbsent(url.host(), (host) -> new Links(file, line, new HashMap<>()));
			links.paths().put(url.path(), here);
		}
	}

	/** A server that has a name already gets the host as one more alias. */
	void report(Findings findings, boolean named, List<String> aliases) {

		boolean taken = named;
		for (Map.Entry<String, Links> host : this.byHost.entrySet()) {
			Links links = host.getValue();
			int here = Collections.frequency(links.paths().values(), true);
			if (here >= MIN_FILES && here * 2 >= links.paths().size()) {
				Problem leaving = Problem.misread(
						"links to " + host.getKey() + " leave this server, though " + here + " of their pages are here",
						"If that is this site, set");
				findings.add(links.file(), links.line(),
						taken ? leaving.listing("goma.server.host-aliases",
								Stream.concat(aliases.stream(), Stream.of(host.getKey())))
								: leaving.setting("goma.server.advertised-host", host.getKey()));
				taken = true;
			}
		}
	}

	/**
	 * The links to one host.
	 *
	 * @param file where the first is
	 * @param paths whether each path is here
	 */
	private record Links(String file, int line, Map<String, Boolean> paths) {
	}

}
