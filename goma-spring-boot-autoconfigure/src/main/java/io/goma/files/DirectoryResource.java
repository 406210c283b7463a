package io.goma.files;

import java.io.IOException;
import java.nio.charset.Charset;
import java.nio.file.Path;
import java.time.Duration;
import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;

import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.SearchSource;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.PropertyRecords;
import io.goma.internal.hole.HoleOptions;
import io.goma.internal.hole.PublicationRule;
import io.goma.internal.hole.ServerFacts;
import io.goma.internal.hole.check.HolePart;
import io.goma.internal.hole.check.Site;
import io.goma.internal.hole.disk.RootLocations;
import io.goma.internal.hole.serving.HoleDocuments;
import io.goma.internal.hole.serving.HoleResource;
import io.goma.internal.text.DecodesSelectors;
import org.jspecify.annotations.Nullable;

import org.springframework.util.unit.DataSize;

/**
 * Serves a gopherhole: files byte for byte, gophermaps and .gph files as menus, and other
 * directories as listings. Mount it on a pattern that ends in {@code *}. It runs no
 * scripts unless it is told to, and sends no dot file and nothing from outside its root.
 * Changes show within a second.
 *
 * <pre class="code">
 * &#064;Bean
 * &#064;GopherResource("/pub/*")
 * DirectoryResource pub() {
 *     return new DirectoryResource(Path.of("/srv/pub"));
 * }
 * </pre>
 */
@DecodesSelectors
public final class DirectoryResource implements ResourceFactory {

	private final HoleResource files;

	/**
	 * Serves a directory with the default options.
	 * @throws IllegalArgumentException if it is not a readable directory
	 */
	public DirectoryResource(Path root) {
		this(builder(root));
	}

	/**
	 * Serves a path or a {@code classpath:} location with the default options.
	 * @throws IllegalArgumentException if it is not a readable directory
	 */
	public DirectoryResource(String location) {
		this(builder(location));
	}

	private DirectoryResource(Builder builder) {
		this.files = new HoleResource(builder.root, builder.options(), builder.cacheBytes());
	}

	/** Starts a resource for a directory. */
	public static Builder builder(Path root) {
		return new Builder(root);
	}

	/**
	 * Starts a resource for a path or a {@code classpath:} location, which may be in a
	 * jar.
	 */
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
	 * Checks the hole of a server that has no advertised host.
	 * @param mount the selector that the root is served at, such as {@code /}
	 * @return the findings, in the order of the files
	 * @throws IOException if the root cannot be read
	 */
	public List<String> check(String mount) throws IOException {
		return check(mount, "", 0);
	}

	/**
	 * Walks the hole, running nothing, and reports each broken link and whatever else a
	 * visitor will not get, as {@code file:line: what is wrong}. Where a property is the
	 * cure, the finding ends with it. {@link SiteCheck} gives the findings as values.
	 * @param mount the selector that the root is served at, such as {@code /}
	 * @param host the server's advertised host
	 * @param port its advertised port
	 * @return the findings, in the order of the files
	 * @throws IOException if the root cannot be read
	 */
	public List<String> check(String mount, String host, int port) throws IOException {
		return SiteCheck.alone(part(mount), host, port);
	}

	Site.Part part(String mount) {
		return new HolePart(this.files.hole(), mount);
	}

	/**
	 * Returns the hole's files and menus for the search, to declare as a bean.
	 * @param mount the selector that the root is served at
	 */
	public SearchSource searchSource(String mount) {
		return () -> new HoleDocuments(this.files.hole(), mount).all();
	}

	@Override
	public String toString() {
		return "DirectoryResource[" + this.files + "]";
	}

	/** How the lines of a gophermap are read. */
	public enum Dialect {

		/** A line that can be one of Gophernicus's directives is one. */
		GOPHERNICUS,

		/** Every line is an item or text. */
		PLAIN

	}

	/** The order of a listing. Directories come first in each. */
	public enum Order {

		/** By name, with 2 before 10. */
		NAME,

		/** By name, backwards, which puts dated posts newest first. */
		REVERSE,

		/** By the time of the last change, newest first. */
		NEWEST

	}

	/** Builds a {@link DirectoryResource}. */
	public static final class Builder {

		static {
			PropertyRecords.receive(Builder.class, GomaProperties.class, (builder, all) -> {
				builder.take(all.files());
				builder.server = ServerFacts.of(all);
			});
		}

		final Path root;

		private GomaProperties.@Nullable Files properties;

		private ServerFacts server = ServerFacts.NONE;

		private final List<PublicationRule> publicationRules = new ArrayList<>();

		private Builder(Path root) {
			this.root = root;
		}

		/** Sets how gophermaps are read. Default: as Gophernicus does. */
		public Builder dialect(Dialect dialect) {
			return set("dialect", dialect);
		}

		/** Sets whether listings show dates and sizes. Default: no. */
		public Builder showDetails(boolean showDetails) {
			return set("showDetails", showDetails);
		}

		/**
		 * Sets the charset of maps, names and text that are not Unicode. Default:
		 * windows-1252.
		 * @throws IllegalArgumentException if it does not keep ASCII
		 */
		public Builder charset(Charset charset) {
			return set("charset", charset);
		}

		/**
		 * Sets the language that the files are written in, which Gemini, HTTP and Gopher+
		 * clients are told. Default: none.
		 * @param language the language, or null for none
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder language(@Nullable Locale language) {
			return set("language", language);
		}

		/** Sets the order of listings. Default: by name. */
		public Builder order(Order order) {
			return set("order", order);
		}

		/** Sets the item type under which listings show the files with an extension. */
		public Builder type(String extension, ItemType type) {
			Map<String, Character> types = new LinkedHashMap<>(properties().types());
			types.remove(extension);
			types.put(extension, type.code());
			return set("types", types);
		}

		/**
		 * Sets whether to withhold what others may not read, as Gophernicus does.
		 * Default: no.
		 */
		public Builder worldReadableOnly(boolean worldReadableOnly) {
			return set("worldReadableOnly", worldReadableOnly);
		}

		/**
		 * Serves users' own holes below this one, as {@code ~name}. The pattern is a path
		 * with a star in place of the name. Each is a root of its own, sends only what
		 * everyone may read, and runs no scripts. Default: none.
		 * @throws IllegalArgumentException if the pattern has no star, or the directory
		 * before it cannot be read
		 */
		public Builder users(@Nullable String pattern) {
			return set("users", pattern);
		}

		/**
		 * Sets whether the hole's scripts are run, as this process's user. Default: no.
		 */
		public Builder scripts(boolean scripts) {
			return set("scripts", scripts);
		}

		/**
		 * Names scripts that are outside {@code cgi-bin} and have no extension to show
		 * what they are. Their source is never sent, and they run if {@link #scripts} is
		 * on.
		 * @param paths files, directories or patterns such as {@code tools/*.sh},
		 * relative to the root
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder scriptPaths(List<String> paths) {
			return set("scriptPaths", List.copyOf(paths));
		}

		/**
		 * Names scripts that were written for a Gemini server, and so print a header such
		 * as {@code 20 text/gemini} first. They run if {@link #scripts} is on.
		 * @param paths files, directories or patterns, relative to the root
		 * @return this builder
		 * @since 0.3.0
		 */
		public Builder geminiScripts(List<String> paths) {
			return set("geminiScripts", List.copyOf(paths));
		}

		/** Sets how long a script may run. Default: 10 s. */
		public Builder scriptTimeout(Duration scriptTimeout) {
			return set("scriptTimeout", scriptTimeout);
		}

		/** Sets how many scripts may run at once. Default: 16. */
		public Builder maxScripts(int maxScripts) {
			return set("maxScripts", maxScripts);
		}

		/**
		 * Sets the limit for a script's output where it is read as a map. Default: 4 MB.
		 */
		public Builder maxScriptOutput(DataSize maxScriptOutput) {
			return set("maxScriptOutput", maxScriptOutput);
		}

		/** Sets whether text files get RFC 1436 framing in plain Gopher. Default: no. */
		public Builder frameText(boolean frameText) {
			return set("framing", frameText ? GomaProperties.Framing.RFC1436 : GomaProperties.Framing.NONE);
		}

		/**
		 * Sets the memory for menus and small files; 0 turns the cache off. Default: 32
		 * MB.
		 */
		public Builder cacheSize(DataSize cacheSize) {
			return set("cacheSize", cacheSize);
		}

		/**
		 * Withholds what a phlog has not published, should its posts lie in this hole.
		 */
		public Builder withholdDraftsOf(PhlogResource phlog) {
			this.publicationRules.add(phlog.publicationRule());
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
			this.properties = HoleOptions.of(properties, List.of(), this.server).properties();
		}

		HoleOptions options() {
			return HoleOptions.of(properties(), this.publicationRules, this.server);
		}

		long cacheBytes() {
			return properties().cacheSize().toBytes();
		}

		/**
		 * Builds the resource.
		 * @throws IllegalArgumentException if the root is not a readable directory
		 */
		public DirectoryResource build() {
			return new DirectoryResource(this);
		}

	}

}
