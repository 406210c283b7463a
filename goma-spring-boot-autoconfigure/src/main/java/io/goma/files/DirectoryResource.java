package io.goma.files;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Set;

import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.SearchSource;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.PropertyRecords;
import io.goma.internal.site.disk.RootLocations;
import io.goma.internal.site.serving.SiteResource;
import io.goma.internal.site.settings.ServerFacts;
import io.goma.internal.site.settings.SiteSettings;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;
import org.springframework.util.unit.DataSize;

/**
 * Serves a directory of files as a Gopher site, which is also called a gopherhole. Files
 * are sent byte for byte. A directory is shown as the menu that its {@code gophermap} or
 * {@code index.gph} file describes, or else as a listing of its entries. Map the resource
 * to a pattern that ends in {@code *}.
 *
 * <pre class="code">
 * &#064;Bean
 * &#064;GopherResource("/pub/*")
 * DirectoryResource pub() {
 *     return new DirectoryResource(Path.of("/srv/pub"));
 * }
 * </pre>
 * <p>
 * The resource never sends anything from outside its root directory, and withholds what
 * its keeper is unlikely to have meant for the public, such as dot files, drafts, backups
 * and private keys. If the root is the repository of a Jekyll, Hugo, Zola or Pelican
 * blog, it is served as that blog. It runs no scripts unless {@link Builder#scripts}
 * turns them on. Changes to the files show within a second.
 * <p>
 * To serve just one directory, the property {@code goma.files.root} is enough.
 *
 * @since 0.1.0
 */

public final class DirectoryResource implements ResourceFactory {

	private final SiteResource files;

	/**
	 * Creates a resource that serves a directory with the default options.
	 * @throws IllegalArgumentException if the root is not a readable directory
	 */
	public DirectoryResource(Path root) {
		this(builder(root));
	}

	/**
	 * Creates a resource with the default options for a path, a {@code file:} URL or a
	 * {@code classpath:} location, which may be in a jar.
	 * @throws IllegalArgumentException if that is not a readable directory
	 */
	public DirectoryResource(String location) {
		this(builder(location));
	}

	private DirectoryResource(Builder builder) {
		this.files = new SiteResource(builder.settings(new SiteSettings.Hole()));
	}

	/** Creates a builder for a resource with options of your own. */
	public static Builder builder(Path root) {
		return new Builder(root);
	}

	/** Creates a builder for a location, as in {@link #DirectoryResource(String)}. */
	public static Builder builder(String location) {
		return new Builder(RootLocations.toPath(location));
	}

	@Override
	public @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		return this.files.initNonBlocking(request);
	}

	@Override
	public ResourceModule init(GopherRequest request) throws IOException {
		return this.files.init(request);
	}

	/**
	 * Returns what serves the files.
	 * @hidden
	 */
	public SiteResource site() {
		return this.files;
	}

	/**
	 * Returns whatever a visitor can reach from the root by links and listings. Declare
	 * it as a bean to make that searchable.
	 * @param mount the selector at which the root is served, such as {@code /pub}
	 * @since 0.2.0
	 */
	public SearchSource searchSource(String mount) {
		return this.files.searchSource(mount);
	}

	@Override
	public String toString() {
		return "DirectoryResource[" + this.files + "]";
	}

	/**
	 * How the lines of a gophermap are read. A gophermap is the text file that describes
	 * the menu of a directory.
	 *
	 * @since 0.1.0
	 */
	public enum Dialect {

		/**
		 * Gophermaps may have the directives of the Gophernicus server, such as {@code #}
		 * for a comment, {@code !} for a title and {@code =} for an include. Any line
		 * that can be read as a directive is one.
		 */
		GOPHERNICUS,

		/** Gophermaps have no directives: every line is a link or text. */
		PLAIN

	}

	/**
	 * The order of the entries in a directory's listing. In every order, directories come
	 * before files.
	 *
	 * @since 0.2.0
	 */
	public enum Order {

		/** By name, with numbers compared by their value, so that 2 comes before 10. */
		NAME,

		/** By name in reverse, which puts the newest first if names start with a date. */
		REVERSE,

		/** By the time of the last change, with the newest first. */
		NEWEST

	}

	/**
	 * Builds a {@link DirectoryResource}, or holds the options for the files of a
	 * {@link PhlogResource}. The options correspond to the {@code goma.files} properties
	 * and have the same defaults, but the builder does not read those properties. A value
	 * that is out of range is an {@link IllegalArgumentException}.
	 *
	 * <pre class="code">
	 * DirectoryResource pub = DirectoryResource.builder(Path.of("/srv/pub"))
	 *     .showDetails(true)
	 *     .order(DirectoryResource.Order.NEWEST)
	 *     .build();
	 * </pre>
	 *
	 * @since 0.1.0
	 */
	public static final class Builder {

		final Path root;

		private GomaProperties.@Nullable Files properties;

		private final List<Path> blogs = new ArrayList<>();

		private Builder(Path root) {
			this.root = root;
		}

		/** Sets {@code goma.files.dialect}, the way to read gophermaps. */
		public Builder dialect(Dialect dialect) {
			return set("dialect", GomaProperties.Dialect.valueOf(dialect.name()));
		}

		/** Sets whether listings show dates and sizes. */
		public Builder showDetails(boolean showDetails) {
			return set("showDetails", showDetails);
		}

		/**
		 * Sets {@code goma.files.charset}, for maps, names and text that are not Unicode.
		 * @since 0.2.0
		 */
		public Builder charset(Charset charset) {
			return set("charset", charset);
		}

		/**
		 * Sets {@code goma.files.language}, which clients are told.
		 * @since 0.3.0
		 */
		public Builder language(@Nullable Locale language) {
			return set("language", language);
		}

		/**
		 * Sets the order of listings, which is by name unless this is called.
		 * @since 0.2.0
		 */
		public Builder order(Order order) {
			return set("order", GomaProperties.Order.valueOf(order.name()));
		}

		/**
		 * Sets the item type of files with an extension, given in any case and with or
		 * without its dot. {@link ItemType#TEXT} for {@code gmi} sends gemtext to Gopher
		 * clients as it is.
		 * @since 0.2.0
		 */
		public Builder type(String extension, ItemType type) {
			Map<String, Character> types = new LinkedHashMap<>(properties().types());
			types.remove(extension);
			types.put(extension, type.code());
			return set("types", types);
		}

		/**
		 * Sets {@code goma.files.world-readable-only}, as Gophernicus has it.
		 * @since 0.2.0
		 */
		public Builder worldReadableOnly(boolean worldReadableOnly) {
			return set("worldReadableOnly", worldReadableOnly);
		}

		/**
		 * Serves each user's directory as {@code ~name}, with only what everyone may read
		 * and with no scripts.
		 * @param pattern a path with one {@code *} as the segment for the name, such as
		 * <code>/home/&#42;/public_gopher</code>, or several with commas between them
		 * @throws IllegalArgumentException if those cannot be opened safely
		 * @since 0.2.0
		 */
		public Builder users(@Nullable String pattern) {
			return set("users", List.of(StringUtils.commaDelimitedListToStringArray(pattern)));
		}

		/**
		 * Sets whether scripts run, as this process's user. They need a root on disk.
		 * @since 0.2.0
		 */
		public Builder scripts(boolean scripts) {
			return set("scripts", scripts);
		}

		/**
		 * Sets {@code goma.files.script-paths}. Of the files that these cover, those that
		 * are executable or start with {@code #!} are scripts, and are never sent.
		 * @since 0.3.0
		 */
		public Builder scriptPaths(List<String> paths) {
			return set("scriptPaths", List.copyOf(paths));
		}

		/**
		 * Sets {@code goma.files.gemini-scripts}, which print a status line first.
		 * @since 0.3.0
		 */
		public Builder geminiScripts(List<String> paths) {
			return set("geminiScripts", List.copyOf(paths));
		}

		/**
		 * Sets {@code goma.files.script-timeout}, after which a script is killed.
		 * @since 0.2.0
		 */
		public Builder scriptTimeout(Duration scriptTimeout) {
			return set("scriptTimeout", scriptTimeout);
		}

		/**
		 * Sets how many scripts may run at once.
		 * @since 0.2.0
		 */
		public Builder maxScripts(int maxScripts) {
			return set("maxScripts", maxScripts);
		}

		/**
		 * Sets {@code goma.files.max-script-output}, for output that becomes a menu.
		 * @since 0.2.0
		 */
		public Builder maxScriptOutput(DataSize maxScriptOutput) {
			return set("maxScriptOutput", maxScriptOutput);
		}

		/** Sets whether text files are framed, as {@code goma.files.framing} does. */
		public Builder frameText(boolean frameText) {
			return set("framing", frameText ? GomaProperties.Framing.RFC1436 : GomaProperties.Framing.NONE);
		}

		/** Sets the memory for cached menus and files of up to 64 KB, where 0 is none. */
		public Builder cacheSize(DataSize cacheSize) {
			return set("cacheSize", cacheSize);
		}

		/**
		 * Withholds the drafts, later posts and comments of a phlog whose directory lies
		 * below this root. It can be called for several phlogs.
		 * @since 0.2.0
		 */
		public Builder withholdDraftsOf(PhlogResource phlog) {
			this.blogs.add(phlog.site().site().settings().location());
			return this;
		}

		/**
		 * Takes all the properties under {@code goma.files} at once.
		 * @hidden
		 */
		public Builder properties(GomaProperties all) {
			take(all.files());
			return this;
		}

		private GomaProperties.Files properties() {
			return (this.properties != null) ? this.properties : PropertyRecords.defaults(GomaProperties.Files.class);
		}

		private Builder set(String property, @Nullable Object value) {
			take(PropertyRecords.with(properties(), property, value));
			return this;
		}

		/** Options that cannot be made are refused now, and not by {@link #build}. */
		private void take(GomaProperties.Files properties) {
			FileProperties.toOptions(properties);
			this.properties = properties;
		}

		SiteSettings settings(SiteSettings.Role role) {
			return new SiteSettings(this.root.toAbsolutePath(), FileProperties.toOptions(properties()), role,
					List.copyOf(this.blogs), ServerFacts.NONE, Set.of());
		}

		/**
		 * Builds the resource, for a pattern that ends in {@code *}.
		 * @throws IllegalArgumentException if the root is not a readable directory, or if
		 * scripts are on and it is not on disk
		 */
		public DirectoryResource build() {
			return new DirectoryResource(this);
		}

	}

}
