package io.goma.internal.site.generators;

import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.source.FieldSyntax;
import io.goma.internal.site.source.Fields;
import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;

/** Knows a blog's repository by its generator's configuration. */
public final class Repositories {

	/** The names in a directory that may be a configuration. */
	public static final List<String> NAMES = Stream
		.concat(Stream.of("zola.toml", "pelicanconf.py", "config", Jekyll.POSTS),
				Stream.of("_config", "hugo", "config")
					.flatMap((name) -> Stream.of(".yml", ".yaml", ".toml", ".json").map(name::concat)))
		.toList();

	private static final Pattern SETTINGS = Pattern.compile("[\\w.-]+\\.(?:toml|ya?ml|json)");

	private static final Pattern NAMES_CONTENT = Pattern.compile("(?i)\\bcontentDir\\W|\\btarget\\W++content\\b");

	private static final Pattern HUGO_SETTING = Pattern
		.compile("(?im)^\\W{0,9}(?:base_?url|title|theme|languagecode|cascade|ignorefiles|params)\\b");

	private static final Pattern JEKYLL_SETTING = Pattern
		.compile("(?m)^(?:title|name|url|baseurl|source|exclude|include|collections|defaults|permalink|future)\\b");

	private static final int MAX_SIZE = 1024 * 1024;

	private Repositories() {
	}

	/**
	 * The generator whose repository a directory is, or null. Many programs have a file
	 * of settings, so its name alone is not enough.
	 * @param found the files that it has under any of the {@link #NAMES}
	 * @param hasMenu whether it has a gophermap or a gemtext index
	 */
	public static @Nullable Generator at(DiskFile top, List<DiskFile> found, boolean hasMenu) {
		DiskFile pelican = first(found, "pelicanconf\\.py");
		DiskFile jekyll = first(found, "_config\\.(?:ya?ml|toml)");
		DiskFile own = first(found, "(?:hugo|zola)\\..*");
		DiskFile main = (own != null) ? own : first(found, "config\\..*");
		DiskFile more = (first(found, "config") != null) ? top.find("config/_default") : null;
		boolean hugo = mentions(main, NAMES_CONTENT)
				|| ((main != null || more != null) && has(top, "content", "archetypes") && (own != null || more != null
						|| mentions(main, HUGO_SETTING) || has(top, "archetypes", "layouts", "themes")));
		try {
			if (pelican != null) {
				return Pelican.of(top,
						Stream.of(pelican, top.child("publishconf.py"))
							.filter(Objects::nonNull)
							.map(Repositories::text)
							.collect(Collectors.joining("\n")));
			}
			// Jekyll needs no configuration.
			if ((jekyll != null)
					? has(top, Jekyll.POSTS) || (!hugo && (mentions(jekyll, JEKYLL_SETTING)
							|| has(top, "_layouts", "_includes", "_drafts", "_data", "Gemfile")))
					: !hugo && !hasMenu && has(top, Jekyll.POSTS)) {
				return new Jekyll(top, (jekyll != null) ? fields(jekyll) : Fields.NONE);
			}
			if (!hugo) {
				return null;
			}
			Fields config = (main != null) ? fields(main) : Fields.NONE;
			return (config.has("base_url") || (main != null && main.name().startsWith("zola"))) ? new Zola(top, config)
					: new Hugo(top,
							new Fields(Stream.of(directory(top.find("config/production")), directory(more), config)
								.flatMap((fields) -> fields.all().stream())
								.toList()));
		}
		catch (IllegalArgumentException ex) {
			return new UnknownRepository(top, String.valueOf(ex.getMessage()));
		}
	}

	private static boolean has(DiskFile directory, String... names) {
		return Stream.of(names).anyMatch((name) -> directory.child(name) != null);
	}

	private static boolean mentions(@Nullable DiskFile config, Pattern setting) {
		return config != null && isReadable(config) && setting.matcher(text(config)).find();
	}

	private static boolean isReadable(DiskFile file) {
		DiskFile real = file.real();
		return real != null && real.isFile() && real.stat().size() < MAX_SIZE && real.isReadable();
	}

	private static @Nullable DiskFile first(List<DiskFile> found, String names) {
		return found.stream().filter((file) -> file.name().matches(names)).findFirst().orElse(null);
	}

	/** In Hugo's directory of settings, a file has the table that its name says. */
	private static Fields directory(@Nullable DiskFile directory) {
		return (directory == null || !directory.isDirectory()) ? Fields.NONE
				: new Fields(directory.children(SETTINGS, NAMES).stream().flatMap((file) -> {
					String name = file.name().split("\\.", 2)[0];
					return !name.matches("hugo|config|languages|module|cascade|frontmatter") ? Stream.empty()
							: ((name.matches("hugo|config") || fields(file).has(name)) ? fields(file).all().stream()
									: Stream.of(new Fields.Field(name, fields(file))));
				}).toList());
	}

	private static Fields fields(DiskFile file) {
		String text = text(file);
		try {
			return FieldSyntax.of(file.extension()).parse(text.replace('\u00A0', ' '));
		}
		catch (IllegalArgumentException ex) {
			throw new IllegalArgumentException(file.name() + " cannot be read: " + ex.getMessage(), ex);
		}
	}

	private static String text(DiskFile file) {
		Assert.isTrue(isReadable(file), () -> file.name() + " is not a readable file of under 1 MB in the site");
		return String.join("\n", Objects.requireNonNull(file.real()).text(MAX_SIZE).lines());
	}

}
