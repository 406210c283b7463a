package io.goma.internal.tls;

import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

/**
 * Says which file holds each site's self-signed key: {@code server.pem} for the main
 * site, and {@code sites/HOST.pem} for the others. A key stays with its host however the
 * sites are rearranged.
 *
 * @param hosts those of all the sites, the first one's first
 */
public record KeyDirectory(Path directory, List<String> hosts) {

	static final String MAIN = "server.pem";

	private static final String SITES = "sites";

	/**
	 * Makes nothing yet.
	 * @param main whether it is the site that has no entry under {@code goma.sites}
	 */
	public SelfSignedCertificate of(@Nullable String name, List<String> aliases, boolean main) {
		String host = Objects.requireNonNullElse(name, "localhost");
		Path own = this.directory.resolve(SITES)
			.resolve(SelfSignedCertificate.certified(host).replace(':', '-') + ".pem");
		Path shared = this.directory.resolve(MAIN);
		if (Files.exists(own, LinkOption.NOFOLLOW_LINKS)) {
			return new SelfSignedCertificate(own, host, aliases, null);
		}
		if (Files.notExists(shared, LinkOption.NOFOLLOW_LINKS)) {
			return new SelfSignedCertificate(main ? shared : own, host, aliases, null);
		}
		PemKey key = SelfSignedCertificate.read(shared);
		boolean claimed = this.hosts.stream().anyMatch(key::isFor);
		if (key.isFor(host) || (!claimed && (main || aliases.stream().anyMatch(key::isFor)))) {
			return new SelfSignedCertificate(shared, host, aliases, null);
		}
		// One that is for none of them has served whichever site there was.
		boolean inherits = !claimed && host.equals(this.hosts.get(0)) && !hasHeir(key);
		return new SelfSignedCertificate(own, host, aliases, inherits ? shared : null);
	}

	private boolean hasHeir(PemKey key) {
		return Stream
			.ofNullable(this.directory.resolve(SITES).toFile().listFiles((directory, name) -> name.endsWith(".pem")))
			.flatMap(Stream::of)
			.anyMatch((file) -> SelfSignedCertificate.read(file.toPath()).chain().equals(key.chain()));
	}

}
