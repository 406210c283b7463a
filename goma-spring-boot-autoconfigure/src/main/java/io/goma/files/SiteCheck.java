package io.goma.files;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

import io.goma.internal.site.Mounts;
import io.goma.internal.site.check.Inspection;
import io.goma.internal.site.pages.SiteAddress;

/**
 * Checks the files of a site for broken links, and for anything else that a visitor will
 * not get as its author meant it. Describe the parts of the site, and then call
 * {@link #run()}.
 *
 * <pre class="code">
 * List&lt;Finding&gt; findings = new SiteCheck()
 *     .files("/", new DirectoryResource(Path.of("/var/gopher")))
 *     .phlog("/phlog", new PhlogResource(Path.of("/srv/posts")))
 *     .selector("/search")
 *     .run();
 * </pre>
 * <p>
 * The check only reads files. It starts no server, runs no script and follows no link to
 * another host.
 *
 * @since 0.3.0
 */
public final class SiteCheck {

	private final List<Mounts.Mount> parts = new ArrayList<>();

	private final Set<String> selectors = new HashSet<>();

	private String host = "";

	private int port;

	private IntConsumer progress = (count) -> {
	};

	/** Adds a directory to check, with the selector at which it is served. */
	public SiteCheck files(String mount, DirectoryResource files) {
		this.parts.add(new Mounts.Mount(mount, files.site().site()));
		return this;
	}

	/** Adds a phlog to check, with the selector at which it is served. */
	public SiteCheck phlog(String mount, PhlogResource phlog) {
		this.parts.add(new Mounts.Mount(mount, phlog.site().site()));
		return this;
	}

	/**
	 * Declares an exact selector that another resource answers, such as {@code /search},
	 * so that a link to it does not count as broken.
	 */
	public SiteCheck selector(String selector) {
		this.selectors.add(selector);
		return this;
	}

	/**
	 * Sets the address that the server advertises, so that links which name it are
	 * checked too. By default, a link that names any host is not followed.
	 * @param port the server's public Gopher port, which is usually 70
	 */
	public SiteCheck address(String host, int port) {
		this.host = host;
		this.port = port;
		return this;
	}

	/**
	 * Sets what is told the number of files and directories so far, on the thread that
	 * calls {@link #run()}.
	 */
	public SiteCheck onProgress(IntConsumer listener) {
		this.progress = listener;
		return this;
	}

	/**
	 * Runs the check on the files as they are now. It can be run again after they have
	 * changed.
	 * @return the findings, part by part in the order in which the parts were added. All
	 * is well if there are none but those of the kind {@link Finding.Kind#WITHHELD}
	 * @throws IOException if the root of a part cannot be read
	 */
	public List<Finding> run() throws IOException {
		try {
			return new Inspection(new Mounts(this.parts), Set.copyOf(this.selectors),
					SiteAddress.Audience.plainest(this.host, this.port), this.progress)
				.run();
		}
		catch (UncheckedIOException ex) {
			throw ex.getCause();
		}
	}

}
