package io.goma.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;

import io.goma.GopherRequest;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.SearchSource;
import io.goma.internal.site.serving.SiteResource;
import io.goma.internal.site.settings.SiteSettings;
import org.jspecify.annotations.Nullable;

/**
 * Publishes a directory of posts as a phlog, which is a blog in Gopher, with an index,
 * archives, tags and an Atom feed. The posts can be in plain text, Markdown, gemtext,
 * reStructuredText or HTML, so the sources of a Jekyll or Hugo blog can be served as they
 * are. Map the resource to a pattern that ends in {@code *}.
 *
 * <pre class="code">
 * &#064;Bean
 * &#064;GopherResource("/notes/*")
 * PhlogResource notes() {
 *     return new PhlogResource(Path.of("/srv/notes"));
 * }
 * </pre>
 * <p>
 * Drafts and posts that are dated in the future are withheld. Changes to the files show
 * within two seconds. To publish just one phlog, the property {@code goma.phlog.root} is
 * enough.
 * <p>
 * The application needs the dependencies of {@link io.goma.Markdown Markdown}, and also
 * {@code org.tomlj:tomlj}.
 *
 * @since 0.2.0
 */

public final class PhlogResource implements ResourceFactory {

	private final SiteResource phlog;

	/** Creates a phlog with the default options and title. */
	public PhlogResource(Path root) {
		this(DirectoryResource.builder(root), null);
	}

	/** Creates a phlog with a title and options of your own, and no assets. */
	public PhlogResource(DirectoryResource.Builder files, @Nullable String title) {
		this(files, title, List.of());
	}

	/**
	 * Creates a phlog whose posts link to pictures and downloads in other directories.
	 * @param files the directory of the posts and the options for its files. A phlog runs
	 * no scripts and serves no users' directories, whatever this says
	 * @param title that of the index and the feed. If it is blank, the one in the blog's
	 * configuration is used, or else the directory's name
	 * @param assets up to 16 directories, such as Hugo's {@code static}, in which the
	 * targets of links are looked for. Each is served in full below the phlog, under its
	 * own name
	 * @throws IllegalArgumentException if one of the directories is not readable
	 * @throws IllegalStateException if a required library is not on the class path
	 * @since 0.3.0
	 */
	public PhlogResource(DirectoryResource.Builder files, @Nullable String title, List<Path> assets) {
		this.phlog = new SiteResource(
				files.settings(new SiteSettings.Phlog(title, assets.stream().map(Path::toAbsolutePath).toList())));
	}

	@Override
	public @Nullable ResourceModule initNonBlocking(GopherRequest request) {
		return this.phlog.initNonBlocking(request);
	}

	@Override
	public ResourceModule init(GopherRequest request) throws IOException, InterruptedException {
		return this.phlog.init(request);
	}

	/**
	 * Returns what serves the posts.
	 * @hidden
	 */
	public SiteResource site() {
		return this.phlog;
	}

	/**
	 * Returns the published posts and the files that they link to. Declare it as a bean
	 * to make them searchable.
	 * @param mount the selector at which the phlog is served, such as {@code /phlog}
	 */
	public SearchSource searchSource(String mount) {
		return this.phlog.searchSource(mount);
	}

	@Override
	public String toString() {
		return "PhlogResource[" + this.phlog + "]";
	}

}
