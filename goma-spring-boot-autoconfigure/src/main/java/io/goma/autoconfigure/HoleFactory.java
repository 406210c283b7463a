package io.goma.autoconfigure;

import java.util.function.Supplier;

import io.goma.ItemType;
import io.goma.files.DirectoryResource;
import org.springframework.util.StringUtils;

/** Builds the hole that {@code goma.files} describes. */
final class HoleFactory {

	private HoleFactory() {
	}

	static DirectoryResource create(GomaProperties.Files files) {
		DirectoryResource.Builder builder = step(() -> DirectoryResource
			.builder(StringUtils.hasText(files.root()) ? files.root() : OnFilesRoot.DEFAULT_ROOT), true);
		step(() -> configure(builder, files), false);
		return step(builder::build, true);
	}

	private static DirectoryResource.Builder configure(DirectoryResource.Builder builder, GomaProperties.Files files) {
		files.types().forEach((extension, type) -> builder.type(extension, new ItemType(type)));
		return builder.dialect(files.dialect())
			.showDetails(files.showDetails())
			.frameText(files.framing() == GomaProperties.Framing.RFC1436)
			.cacheSize(files.cacheSize())
			.charset(files.charset())
			.order(files.order())
			.scripts(files.scripts())
			.scriptTimeout(files.scriptTimeout())
			.maxScripts(files.maxScripts())
			.maxScriptOutput(files.maxScriptOutput())
			.users(files.users())
			.worldReadableOnly(files.worldReadableOnly());
	}

	private static <T> T step(Supplier<T> step, boolean concernsRoot) {
		try {
			return step.get();
		}
		catch (IllegalArgumentException ex) {
			throw new GomaConfigurationException(ex.getMessage() + ".",
					concernsRoot ? "Set goma.files.root to a directory that this user can read."
							: "Correct the properties under goma.files.",
					ex);
		}
	}

}
