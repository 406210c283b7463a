package io.goma.internal.hole;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.HashSet;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;

import io.goma.MenuItem;
import io.goma.internal.text.Urls;

/**
 * Reads every menu of a hole as a visitor would get it, and collects what will not work.
 */
final class LinkCheck implements Findings {

	private static final Set<String> GENERATED = Set.of("/caps.txt", "/robots.txt");

	private final Hole hole;

	private final String mount;

	private final Set<String> found = new LinkedHashSet<>();

	private final Set<Path> visited = new HashSet<>();

	LinkCheck(Hole hole, String mount) {
		this.hole = hole;
		this.mount = mount;
	}

	List<String> run() throws IOException {
		visit(this.hole.root(), new HoleAddress(this.mount, "", HoleAddress.Audience.UNKNOWN));
		return List.copyOf(this.found);
	}

	private void visit(HoleEntry directory, HoleAddress address) throws IOException {
		if (!this.visited.add(directory.real())) {
			return;
		}
		for (HoleEntry entry : new DirectoryListing(this.hole, this, directory, address).all()) {
			try {
				// A linked directory is inside the root, and so is visited under its own
				// name.
				if (entry.isDirectory() && entry.path().equals(entry.real())) {
					visit(entry, address.withPath((address.path().isEmpty() ? "" : address.path() + "/")
							+ FileNames.selectorPiece(entry.path())));
				}
				else if (entry.isMap()) {
					new MenuReader(this.hole, this, directory, address, null).read(entry);
				}
			}
			catch (AccessDeniedException ex) {
				leftOut(this.hole.name(entry.path()), 0, "left out: it cannot be read");
			}
		}
	}

	@Override
	public void leftOut(String file, int line, String what) {
		this.found.add(Findings.format(file, line, what));
	}

	/** Indented text and drawings hold tabs too, and were never meant as links. */
	@Override
	public void malformed(String file, int line, String text) {
		if (text.startsWith("[") || Character.isLetterOrDigit(text.charAt(0))) {
			leftOut(file, line, "broken link, shown as text: " + text);
		}
	}

	@Override
	public void link(LinkResolver links, String file, int line, MenuItem item) {
		String selector = item.selector();
		if (!item.type().isLink() || !item.isLocal() || GENERATED.contains(selector) || Urls.isUrlSelector(selector)) {
			return;
		}
		try {
			if ((selector + "/").startsWith(this.mount + "/") && !opens(selector.substring(this.mount.length()))) {
				leftOut(file, line, "broken link: " + selector);
			}
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	private boolean opens(String path) throws IOException {
		List<HoleEntry> way = this.hole.follow(path, Findings.NONE);
		return way != null && Files.isReadable(way.get(way.size() - 1).real());
	}

}
