package io.goma.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.net.URI;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;

import io.goma.internal.site.Mounts;
import io.goma.internal.site.export.Export;

import org.springframework.core.io.InputStreamSource;
import org.springframework.util.Assert;

/**
 * Turns a site into plain files, for a host that runs Gophernicus, any Gemini server or
 * any web server. The command {@code goma export} uses it, and keeps a directory up to
 * date with the files.
 *
 * <pre class="code">
 * List&lt;Finding&gt; leftOut = new SiteExport()
 *     .files("/", new DirectoryResource(Path.of("/srv/blog")))
 *     .run(URI.create("gemini://tilde.example/~me/"), (path, content) -&gt; upload(path, content));
 * </pre>
 *
 * @since 0.4.0
 */
public final class SiteExport {

	private final List<Mounts.Mount> parts = new ArrayList<>();

	/** Adds a directory, with the selector at which it is served. */
	public SiteExport files(String mount, DirectoryResource files) {
		this.parts.add(new Mounts.Mount(mount, files.site().site()));
		return this;
	}

	/** Adds a phlog, with the selector at which it is served. */
	public SiteExport phlog(String mount, PhlogResource phlog) {
		this.parts.add(new Mounts.Mount(mount, phlog.site().site()));
		return this;
	}

	/** Returns the directories that it reads, within which no export belongs. */
	public List<Path> directories() {
		return this.parts.stream()
			.map((part) -> part.site().resolver())
			.flatMap((site) -> Stream.concat(Stream.of(site), site.assets().stream()))
			.map((site) -> site.settings().location())
			.toList();
	}

	/**
	 * Makes a file of each page and file that a visitor can reach by links and listings.
	 * It runs no script.
	 * @param home where the files will be served. Its scheme, which is {@code gopher},
	 * {@code gemini}, {@code http} or {@code https}, chooses their format. If it has no
	 * host, as in {@code gemini:/~me/}, the links in feeds have none either
	 * @param sink takes each file once, on this thread
	 * @return what is withheld, and what only a server can offer
	 * @throws IOException if a file cannot be read, or if the sink throws it
	 * @throws IllegalStateException if a part has no home page or publishes nothing, or
	 * if there are over 300,000 files
	 */
	public List<Finding> run(URI home, Sink sink) throws IOException {
		Assert.state(!this.parts.isEmpty(), "There is nothing to export");
		try {
			return new Export(new Mounts(this.parts), home, (path, content) -> {
				try {
					sink.write(path, content);
				}
				catch (IOException ex) {
					throw new UncheckedIOException(ex);
				}
			}).run();
		}
		catch (UncheckedIOException ex) {
			throw ex.getCause();
		}
	}

	/**
	 * Takes the files of an export.
	 *
	 * @since 0.4.0
	 */
	@FunctionalInterface
	public interface Sink {

		/**
		 * Takes one file. A page comes before the files that only it leads to.
		 * @param path its relative path, with each name percent-encoded as in a URL
		 * @param content its bytes, which can be read more than once
		 */
		void write(String path, InputStreamSource content) throws IOException;

	}

}
