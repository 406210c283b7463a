package io.goma.autoconfigure;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.site.disk.RootLocations;

import org.springframework.util.StringUtils;

/**
 * Builds the hole and the phlog that {@code goma.files} and {@code goma.phlog} describe.
 */
final class HoleFactory {

	private HoleFactory() {
	}

	static DirectoryResource files(SiteDefinition site, List<PhlogResource> phlogs) {
		GomaProperties.Files files = site.properties().files();
		DirectoryResource.Builder builder = builder(
				StringUtils.hasText(files.root()) ? files.root() : OnFilesRoot.DEFAULT_ROOT, ".files.root", site);
		phlogs.forEach(builder::withholdDraftsOf);
		return step(builder::build, setting(site.prefix() + ".files.root"));
	}

	static PhlogResource phlog(SiteDefinition site) {
		GomaProperties.Phlog phlog = site.properties().phlog();
		DirectoryResource.Builder builder = builder(Objects.requireNonNull(phlog.root()), ".phlog.root", site);
		return step(
				() -> new PhlogResource(builder, phlog.title(),
						phlog.assets().stream().map(RootLocations::toPath).toList()),
				setting(site.prefix() + ".phlog.root"
						+ (phlog.assets().isEmpty() ? "" : " and each of " + site.prefix() + ".phlog.assets")));
	}

	private static DirectoryResource.Builder builder(String root, String property, SiteDefinition site) {
		DirectoryResource.Builder builder = step(() -> DirectoryResource.builder(root),
				setting(site.prefix() + property));
		return step(() -> builder.properties(site.properties()),
				"Correct the properties under " + site.prefix() + ".files.");
	}

	private static String setting(String root) {
		return "Set " + root + " to a directory that this user can read.";
	}

	private static <T> T step(Supplier<T> step, String cure) {
		try {
			return step.get();
		}
		catch (IllegalArgumentException ex) {
			throw new GomaConfigurationException(ex.getMessage() + ".", cure, ex);
		}
	}

}
