package io.goma.files;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

import io.goma.GopherRequest;
import io.goma.ResourceFactory;
import io.goma.ResourceModule;
import io.goma.SearchSource;
import io.goma.internal.hole.PublicationRule;
import io.goma.internal.hole.check.Site;
import io.goma.internal.phlog.Phlog;
import io.goma.internal.text.DecodesSelectors;
import io.goma.internal.text.OptionalLibrary;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * Publishes a folder of text and Markdown posts, such as those of a Jekyll or Hugo blog,
 * with an index, archives, tags and an Atom feed. Mount it on a pattern that ends in
 * {@code *}. Drafts and posts dated in the future are withheld, and changes show within
 * two seconds. It needs commonmark-java with its tables and footnotes, SnakeYAML and
 * tomlj.
 *
 * <pre class="code">
 * &#064;Bean
 * &#064;GopherResource("/notes/*")
 * PhlogResource notes() {
 *     return new PhlogResource(Path.of("/srv/notes"));
 * }
 * </pre>
 */
@DecodesSelectors
public final class PhlogResource implements ResourceFactory {

	private final Phlog phlog;

	/**
	 * Publishes a directory under its own name.
	 * @throws IllegalArgumentException if it is not a readable directory
	 * @throws IllegalStateException if a library is missing
	 */
	public PhlogResource(Path root) {
		this(DirectoryResource.builder(root), null);
	}

	/**
	 * Publishes a directory.
	 * @param files the directory, and the rules for its files; scripts and users do not
	 * apply
	 * @param title the phlog's title, or null for the directory's name
	 * @throws IllegalArgumentException if it is not a readable directory
	 * @throws IllegalStateException if a library is missing
	 */
	public PhlogResource(DirectoryResource.Builder files, @Nullable String title) {
		this(files, title, List.of());
	}

	/**
	 * Publishes a directory whose posts keep their pictures elsewhere.
	 * @param files the directory, and the rules for its files; scripts and users do not
	 * apply
	 * @param title the phlog's title, or null for the directory's name
	 * @param assets up to 16 directories, such as Hugo's {@code static}. Links are looked
	 * for in them, and each is served whole below the phlog, under its own name
	 * @throws IllegalArgumentException if one of them is not a readable directory
	 * @throws IllegalStateException if a library is missing
	 * @since 0.3.0
	 */
	public PhlogResource(DirectoryResource.Builder files, @Nullable String title, List<Path> assets) {
		OptionalLibrary.require("A phlog", OptionalLibrary.COMMONMARK, OptionalLibrary.TABLES,
				OptionalLibrary.FOOTNOTES, OptionalLibrary.YAML, OptionalLibrary.TOML);
		this.phlog = new Phlog(files.root, assets, files.options(),
				StringUtils.hasText(title) ? title
						: Objects.toString(files.root.toAbsolutePath().normalize().getFileName(), "Phlog"),
				files.cacheBytes());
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
	 * Reports each post that is not published as its author may think, and what
	 * {@link DirectoryResource#check(String)} finds among the files. {@link SiteCheck}
	 * gives the findings as values.
	 * @param mount the selector that the phlog is served at
	 * @return the findings, each as {@code file: what is wrong}
	 * @throws IOException if the root cannot be read
	 */
	public List<String> check(String mount) throws IOException {
		return SiteCheck.alone(part(mount), "", 0);
	}

	Site.Part part(String mount) throws IOException {
		return this.phlog.part(mount);
	}

	/**
	 * Returns the published posts and the files beside them for the search, to declare as
	 * a bean.
	 * @param mount the selector that the phlog is served at
	 */
	public SearchSource searchSource(String mount) {
		return () -> this.phlog.documents(mount);
	}

	PublicationRule publicationRule() {
		return this.phlog.publicationRule();
	}

	@Override
	public String toString() {
		return "PhlogResource[" + this.phlog + "]";
	}

}
