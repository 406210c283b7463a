package io.goma.internal.site;

import java.util.Comparator;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Predicate;

import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.Members;
import org.jspecify.annotations.Nullable;

/** The sites of one server, which may link to each other. */
public record Mounts(List<Mount> all) {

	/** The site that has a selector, if one has. */
	public Optional<Mount> at(String selector, SiteAddress.Audience audience) {
		return this.all.stream()
			.filter((mount) -> mount.home(audience).at(selector) != null)
			.max(Comparator.comparingInt((mount) -> mount.selector().length()));
	}

	public @Nullable Target resolve(String selector, SiteAddress.Audience audience) {
		return resolve(selector, audience, (members) -> false);
	}

	public @Nullable Target resolve(String selector, SiteAddress.Audience audience, Predicate<Members> isMember) {
		return at(selector, audience)
			.map((mount) -> mount.site()
				.resolver()
				.resolve(Objects.requireNonNull(mount.home(audience).at(selector)), isMember))
			.orElse(null);
	}

	/** One site. */
	public record Mount(String selector, Site site) {

		public Mount {
			selector = SiteAddress.normalMount(selector);
		}

		public SiteAddress home(SiteAddress.Audience audience) {
			return new SiteAddress(this.selector, "", audience);
		}

	}

}
