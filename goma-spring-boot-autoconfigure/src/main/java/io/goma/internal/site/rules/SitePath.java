package io.goma.internal.site.rules;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.stream.Collectors;

import io.goma.internal.site.disk.FileNames;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A selector's way through a site, as far as it leads.
 *
 * @param entries one for each name that is there, from the root on. Only the last may be
 * a file, or withheld
 * @param rest the pieces that are left over
 */
public record SitePath(List<Entry> entries, List<String> rest) {

	/** The most pieces in a selector. */
	public static final int MAX_DEPTH = 64;

	/**
	 * The pieces of a path, with {@code .} and {@code ..} applied; null if it climbs out.
	 */
	public static @Nullable List<String> pieces(String path) {
		List<String> pieces = new ArrayList<>();
		for (String piece : StringUtils.delimitedListToStringArray(path, "/")) {
			if (piece.equals("..")) {
				if (pieces.isEmpty()) {
					return null;
				}
				pieces.remove(pieces.size() - 1);
			}
			else if (!piece.isEmpty() && !piece.equals(".")) {
				pieces.add(piece);
			}
		}
		return pieces;
	}

	/** The way to an entry by the directories that it is in. */
	public static SitePath to(Entry entry) {
		Deque<Entry> entries = new ArrayDeque<>();
		for (Entry each = entry; each != null; each = each.parent()) {
			entries.addFirst(each);
		}
		return new SitePath(List.copyOf(entries), List.of());
	}

	/**
	 * Goes on from the end of this path. A path that climbs out or is too deep leads
	 * nowhere.
	 */
	public SitePath follow(String path) {
		List<String> pieces = pieces(path);
		if (pieces == null || pieces.size() > MAX_DEPTH) {
			return new SitePath(this.entries, List.of(".."));
		}
		List<Entry> entries = new ArrayList<>(this.entries);
		int found = 0;
		for (Entry directory = last(); found < pieces.size() && directory.isDirectory()
				&& (directory.isPublished() || directory.isScript()); found++) {
			Entry entry = directory.child(pieces.get(found));
			if (entry == null) {
				break;
			}
			// A link back up gives one directory endless names, so the path is cut to the
			// first.
			int first = entry.isLink() ? entries.stream().map(Entry::real).toList().indexOf(entry.real()) : -1;
			if (first >= 0 && entry.isPublished()) {
				entries.subList(first + 1, entries.size()).clear();
			}
			else {
				entries.add(entry);
			}
			directory = entries.get(entries.size() - 1);
		}
		return new SitePath(entries, pieces.subList(found, pieces.size()));
	}

	public Entry last() {
		return this.entries.get(this.entries.size() - 1);
	}

	public boolean isWhole() {
		return this.rest.isEmpty();
	}

	/** Whether it leads to something that a visitor may have or run. */
	public boolean isOpen() {
		return isWhole() && (last().isPublished() || last().runs());
	}

	/** The same without the file at its end, if there is one. */
	public SitePath directory() {
		return new SitePath(last().isDirectory() ? this.entries : this.entries.subList(0, this.entries.size() - 1),
				List.of());
	}

	/** Its one spelling in a selector, which listings use. */
	public String text() {
		return this.entries.stream()
			.skip(1)
			.map((entry) -> FileNames.selectorPiece(entry.file().path()))
			.collect(Collectors.joining("/"));
	}

}
