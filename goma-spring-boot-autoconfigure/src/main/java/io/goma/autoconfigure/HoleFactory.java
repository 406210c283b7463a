package io.goma.autoconfigure;

import java.util.List;
import java.util.Objects;
import java.util.function.Supplier;

import io.goma.files.DirectoryResource;
import io.goma.files.PhlogResource;
import io.goma.internal.config.GomaConfigurationException;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.site.disk.RootLocations;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Builds the hole and the phlog that {@code goma.files} and {@code goma.phlog} describe.
 */
final class HoleFactory {

	private HoleFactory() {
	}

	static DirectoryResource files(GomaProperties properties, List<PhlogResource> phlogs) {
		GomaProperties.Files files = properties.files();
		DirectoryResource.Builder builder = builder(
				StringUtils.hasText(files.root()) ? files.root() : OnFilesRoot.DEFAULT_ROOT, "goma.files.root",
				properties);
		phlogs.forEach(builder::withholdDraftsOf);
		return step(builder::build, "goma.files.root");
	}

	static PhlogResource phlog(GomaProperties properties) {
		GomaProperties.Phlog phlog = properties.phlog();
		DirectoryResource.Builder builder = builder(Objects.requireNonNull(phlog.root()), "goma.phlog.root",
				properties);
		return step(
				() -> new PhlogResource(builder, phlog.title(),
						phlog.assets().stream().map(RootLocations::toPath).toList()),
				phlog.assets().isEmpty() ? "goma.phlog.root" : "goma.phlog.root and each of goma.phlog.assets");
	}

	private static DirectoryResource.Builder builder(String root, String property, GomaProperties properties) {
		DirectoryResource.Builder builder = step(() -> DirectoryResource.builder(root), property);
		return step(() -> builder.properties(properties), null);
	}

	private static <T> T step(Supplier<T> step, @Nullable String root) {
		try {
			return step.get();
		}
		catch (IllegalArgumentException ex) {
			throw new GomaConfigurationException(ex.getMessage() + ".",
					(root != null) ? "Set " + root + " to a directory that this user can read."
							: "Correct the properties under goma.files.",
					ex);
		}
	}

}
