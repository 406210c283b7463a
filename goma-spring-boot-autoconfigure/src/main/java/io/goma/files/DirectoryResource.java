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
	 * Creates a resource that serves a location with the default options.
	 * @param location the directory to serve: a path, a {@code file:} URL, or a
	 * {@code classpath:} location, which may be in a jar
	 * @throws IllegalArgumentException if the location is blank or is not a readable
	 * directory
	 */
	public DirectoryResource(String location) {
		this(builder(location));
	}

	private DirectoryResource(Builder builder) {
		this.files = new SiteResource(builder.settings(new SiteSettings.Hole()));
	}

	/**
	 * Creates a builder for a resource that serves a directory with options of your own.
	 * @param root the directory to serve, which is checked when the resource is built
	 * @return a builder with the default options
	 */
	public static Builder builder(Path root) {
		return new Builder(root);
	}

	/**
	 * Creates a builder for a resource that serves a location with options of your own.
	 * @param location the directory to serve: a path, a {@code file:} URL, or a
	 * {@code classpath:} location, which may be in a jar
	 * @return a builder with the default options
	 * @throws IllegalArgumentException if the location is blank or is not a valid path,
	 * or if a {@code classpath:} location does not exist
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
	 * Returns what serves the files.
	 * @hidden
	 */
	public SiteResource site() {
		return this.files;
	}

	/**
	 * Returns a source of this resource's files and menus for goma's search. Declare it
	 * as a bean to make them searchable. It has whatever a visitor can reach from the
	 * root by links and listings.
	 * @param mount the selector (path) at which the root is served, such as {@code /pub},
	 * which starts the link of each result
	 * @return a source that lists the files anew each time it is asked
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

		/**
		 * Sets whether gophermaps, the files that describe menus, may have directives
		 * such as comments and includes.
		 * @param dialect the way to read gophermaps. The default is
		 * {@link Dialect#GOPHERNICUS}
		 */
		public Builder dialect(Dialect dialect) {
			return set("dialect", GomaProperties.Dialect.valueOf(dialect.name()));
		}

		/**
		 * Sets whether directory listings show dates and sizes.
		 * @param showDetails {@code true} to show them. The default is {@code false}
		 */
		public Builder showDetails(boolean showDetails) {
			return set("showDetails", showDetails);
		}

		/**
		 * Sets the charset in which gophermaps, file names and text files are read if
		 * they are not Unicode. Files are still sent byte for byte.
		 * @param charset a charset that is a superset of ASCII. By default there is none,
		 * and such a file is logged
		 * @throws IllegalArgumentException if the charset cannot encode, or does not
		 * encode ASCII characters as ASCII does
		 * @since 0.2.0
		 */
		public Builder charset(Charset charset) {
			return set("charset", charset);
		}

		/**
		 * Sets the language that the files are written in, which Gemini, HTTP and Gopher+
		 * clients are told.
		 * @param language the language, or {@code null}, the default, to state none
		 * @since 0.3.0
		 */
		public Builder language(@Nullable Locale language) {
			return set("language", language);
		}

		/**
		 * Sets the order of the entries in directory listings.
		 * @param order the order. The default is {@link Order#NAME}
		 * @since 0.2.0
		 */
		public Builder order(Order order) {
			return set("order", GomaProperties.Order.valueOf(order.name()));
		}

		/**
		 * Sets the item type that directory listings give to files with an extension. The
		 * type tells a Gopher client how to open a file. By default goma chooses it from
		 * the extension, or else from the content. Call this method once for each
		 * extension.
		 * @param extension the extension in any case, with or without its dot, such as
		 * {@code log}
		 * @param type the type for such files. {@link ItemType#TEXT} for {@code gmi}
		 * makes Gopher clients get gemtext files as they are, and not as menus
		 * @since 0.2.0
		 */
		public Builder type(String extension, ItemType type) {
			Map<String, Character> types = new LinkedHashMap<>(properties().types());
			types.remove(extension);
			types.put(extension, type.code());
			return set("types", types);
		}

		/**
		 * Sets whether to serve only files whose permissions let everyone read them, as
		 * the Gophernicus server does.
		 * @param worldReadableOnly {@code true} to withhold all other files. With
		 * {@code false}, the default, it is enough that whoever may open the root can
		 * read a file
		 * @since 0.2.0
		 */
		public Builder worldReadableOnly(boolean worldReadableOnly) {
			return set("worldReadableOnly", worldReadableOnly);
		}

		/**
		 * Serves the directories of the machine's users below this resource, each as
		 * {@code ~name}. Each user's directory is a root of its own, from which only
		 * files that everyone may read are sent, and in which no script ever runs.
		 * @param pattern a path with {@code *} as the segment for the user's name, such
		 * as <code>/home/&#42;/public_gopher</code>, or {@code null}, the default, to
		 * serve no users
		 * @throws IllegalArgumentException if the pattern does not have exactly one
		 * {@code *} as a whole segment, the directory before it cannot be read, or this
		 * system cannot open users' directories safely
		 * @since 0.2.0
		 */
		public Builder users(@Nullable String pattern) {
			return set("users", pattern);
		}

		/**
		 * Sets whether the scripts below the root are run, such as those in
		 * {@code cgi-bin} and executable gophermaps. They run as the same user as this
		 * process, and need a root that is on disk and not in a jar.
		 * @param scripts {@code true} to run them. The default is {@code false}
		 * @since 0.2.0
		 */
		public Builder scripts(boolean scripts) {
			return set("scripts", scripts);
		}

		/**
		 * Names further scripts, which are outside {@code cgi-bin} and have no extension
		 * such as {@code .cgi} to mark them. Of the files that the paths cover, those
		 * count that are executable or start with {@code #!}. Their source is never sent,
		 * and they run if {@link #scripts} is on.
		 * @param paths files, directories or patterns such as {@code tools/*.sh},
		 * relative to the root. They replace any set before, and there are none by
		 * default
		 * @since 0.3.0
		 */
		public Builder scriptPaths(List<String> paths) {
			return set("scriptPaths", List.copyOf(paths));
		}

		/**
		 * Names scripts that were written for a Gemini server, and so print a status line
		 * such as {@code 20 text/gemini} before their content. Their source is never
		 * sent, and they run if {@link #scripts} is on.
		 * @param paths files, directories or patterns, as for {@link #scriptPaths}. They
		 * replace any set before, and there are none by default
		 * @since 0.3.0
		 */
		public Builder geminiScripts(List<String> paths) {
			return set("geminiScripts", List.copyOf(paths));
		}

		/**
		 * Sets how long a script may run, including any wait for a slow client. After
		 * that time it is killed. The client is told to try later, or its connection is
		 * reset if output has begun.
		 * @param scriptTimeout a time of at least 1 millisecond. The default is 10
		 * seconds
		 * @throws IllegalArgumentException if the time is less than 1 millisecond
		 * @since 0.2.0
		 */
		public Builder scriptTimeout(Duration scriptTimeout) {
			return set("scriptTimeout", scriptTimeout);
		}

		/**
		 * Sets how many scripts may run at once. Beyond that, clients are told to try
		 * later.
		 * @param maxScripts a number of at least 1. The default is 16
		 * @throws IllegalArgumentException if the number is less than 1
		 * @since 0.2.0
		 */
		public Builder maxScripts(int maxScripts) {
			return set("maxScripts", maxScripts);
		}

		/**
		 * Sets the limit for a script's output where goma turns it into a menu. More
		 * output is an error. Output that is passed on unchanged has no such limit.
		 * @param maxScriptOutput a size of 1 byte to 1 GB. The default is 4 MB
		 * @since 0.2.0
		 */
		public Builder maxScriptOutput(DataSize maxScriptOutput) {
			return set("maxScriptOutput", maxScriptOutput);
		}

		/**
		 * Sets whether text files are framed for plain Gopher clients as RFC 1436
		 * requires: with CRLF line ends, a doubled dot at the start of a line, and a
		 * closing line of one dot. Common clients do not undo the doubled dots.
		 * @param frameText {@code true} to frame text files. With {@code false}, the
		 * default, they are sent byte for byte
		 */
		public Builder frameText(boolean frameText) {
			return set("framing", frameText ? GomaProperties.Framing.RFC1436 : GomaProperties.Framing.NONE);
		}

		/**
		 * Sets how much memory is used to cache menus and files of up to 64 KB.
		 * @param cacheSize the size of the cache, or 0 to turn it off. The default is 32
		 * MB
		 * @throws IllegalArgumentException if the size is negative
		 */
		public Builder cacheSize(DataSize cacheSize) {
			return set("cacheSize", cacheSize);
		}

		/**
		 * Applies the rules of a phlog (a Gopher blog) to its directory here too, so that
		 * its folders of drafts, its posts for later dates and the comments in its posts
		 * are withheld. Call this method if the phlog's directory lies below this
		 * resource's root. It can be called for several phlogs.
		 * @param phlog the phlog whose unpublished posts must not be served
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
					List.copyOf(this.blogs), ServerFacts.NONE);
		}

		/**
		 * Builds the resource.
		 * @return a resource to map to a pattern that ends in {@code *}
		 * @throws IllegalArgumentException if the root is not a readable directory, or if
		 * scripts are on and the root is not on disk
		 */
		public DirectoryResource build() {
			return new DirectoryResource(this);
		}

	}

}
