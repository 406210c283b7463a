package io.goma.files;

import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.concurrent.atomic.AtomicBoolean;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.script.ScriptRunner;
import io.goma.internal.site.disk.RootLocations;
import io.goma.internal.site.settings.SiteOptions;
import io.goma.internal.site.settings.UserDirectories;

import org.springframework.util.StringUtils;

/** Turns the properties under {@code goma.files} into a site's options. */
final class FileProperties {

	private FileProperties() {
	}

	/** Throws {@link IllegalArgumentException} for a property that cannot be used. */
	static SiteOptions toOptions(GomaProperties.Files files) {
		files.check();
		Map<String, ItemType> types = new HashMap<>();
		files.types()
			.forEach((extension, type) -> types
				.put(StringUtils.trimLeadingCharacter(extension, '.').toLowerCase(Locale.ROOT), new ItemType(type)));
		ScriptRunner runner = files.scripts()
				? new ScriptRunner(files.scriptTimeout(), files.maxScripts(), (int) files.maxScriptOutput().toBytes())
				: null;
		List<String> users = files.users().stream().map(String::strip).filter(StringUtils::hasText).toList();
		return new SiteOptions(files.dialect() == GomaProperties.Dialect.GOPHERNICUS, files.showDetails(),
				files.framing() == GomaProperties.Framing.RFC1436, files.charset(),
				Stream.ofNullable(files.language()).toList(), SiteOptions.Order.valueOf(files.order().name()),
				Map.copyOf(types), files.worldReadableOnly(), users.isEmpty() ? null : UserDirectories.of(users),
				new SiteOptions.Scripts(runner, files.scriptPaths().stream().filter(StringUtils::hasText).toList(),
						files.geminiScripts().stream().filter(StringUtils::hasText).toList()),
				StringUtils.hasText(files.root()) ? RootLocations.toPath(files.root()) : null,
				files.cacheSize().toBytes(), new AtomicBoolean());
	}

}
