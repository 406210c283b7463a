package io.goma.files;

import java.io.IOException;
import java.util.ArrayList;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import java.util.function.IntConsumer;

import io.goma.internal.hole.check.Site;

/**
 * Walks the files that a server would serve, and reports whatever a visitor will not get
 * as its author meant it. It starts no server, runs no script and follows no link to
 * another host.
 *
 * <pre class="code">
 * List&lt;Finding&gt; findings = new SiteCheck().files("/", hole).phlog("/phlog", posts).run();
 * </pre>
 *
 * @since 0.3.0
 */
public final class SiteCheck {

	private final List<PartSource> parts = new ArrayList<>();

	private final Set<String> selectors = new HashSet<>();

	private String host = "";

	private int port;

	private IntConsumer progress = (count) -> {
	};

	/** Starts the check of a site that has nothing in it yet. */
	public SiteCheck() {
	}

	/**
	 * Adds a hole or a capsule.
	 * @param mount the selector that its root is served at, such as {@code /}
	 * @param files the resource that serves it
	 * @return this check
	 */
	public SiteCheck files(String mount, DirectoryResource files) {
		this.parts.add(() -> files.part(mount));
		return this;
	}

	/**
	 * Adds a phlog.
	 * @param mount the selector that it is served at
	 * @param phlog the resource that serves it
	 * @return this check
	 */
	public SiteCheck phlog(String mount, PhlogResource phlog) {
		this.parts.add(() -> phlog.part(mount));
		return this;
	}

	/**
	 * Names a selector that another resource answers, such as the search, so that a link
	 * to it does not count as broken.
	 * @param selector the selector
	 * @return this check
	 */
	public SiteCheck selector(String selector) {
		this.selectors.add(selector);
		return this;
	}

	/**
	 * Says how the server is advertised, so that links which name it are followed.
	 * @param host its advertised host
	 * @param port its advertised port
	 * @return this check
	 */
	public SiteCheck address(String host, int port) {
		this.host = host;
		this.port = port;
		return this;
	}

	/**
	 * Reports how far the check has come, since a large site takes a while.
	 * @param listener called on the checking thread for each file and directory, with the
	 * number of them so far
	 * @return this check
	 */
	public SiteCheck onProgress(IntConsumer listener) {
		this.progress = listener;
		return this;
	}

	/**
	 * Reads the files as they are now.
	 * @return the findings, part by part
	 * @throws IOException if a root cannot be read
	 */
	public List<Finding> run() throws IOException {
		List<Site.Part> read = new ArrayList<>();
		for (PartSource part : this.parts) {
			read.add(part.read());
		}
		return new Site(read, Set.copyOf(this.selectors), this.host, this.port, this.progress).check();
	}

	/** Checks one part of a server whose other parts are not known. */
	static List<String> alone(Site.Part part, String host, int port) throws IOException {
		return new Site(List.of(part), null, host, port, (count) -> {
		}).check().stream().map(Finding::toString).toList();
	}

	private interface PartSource {

		Site.Part read() throws IOException;

	}

}
