package io.goma.internal.hole.scripts;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import io.goma.ItemType;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.ScriptMarks;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

/**
 * A script that a selector names: in {@code cgi-bin}, called {@code .cgi} or
 * {@code .dcgi}, or named by the keeper.
 *
 * @param address that directory's address
 * @param pathInfo what follows that in the selector, up to any question mark
 * @param query what follows the question mark
 */
public record CgiScript(HoleEntry script, HoleEntry directory, HoleAddress address, String selector, String pathInfo,
		String query) {

	private static final List<String> INDEXES = List.of("index.dcgi", "index.cgi", "index.gmi", "index.gemini");

	/**
	 * Finds the script at an address, or the one that makes the menu of a directory with
	 * no map.
	 */
	public static @Nullable CgiScript find(Hole hole, HoleAddress address) throws IOException {
		String[] parts = address.path().split("\\?", 2);
		String query = (parts.length > 1) ? parts[1] : "";
		List<String> pieces = HoleAddress.pieces(parts[0]);
		if (pieces == null) {
			return null;
		}
		Hole all = hole.withScripts();
		List<HoleEntry> components = List.of(all.root());
		for (int count = 1; count <= pieces.size(); count++) {
			components = all.follow(String.join("/", pieces.subList(0, count)), Findings.NONE);
			if (components == null) {
				return null;
			}
			HoleEntry last = components.get(components.size() - 1);
			if (!last.isDirectory()) {
				String rest = pieces.stream().skip(count).map((piece) -> "/" + piece).collect(Collectors.joining());
				return (hole.isScript(last)
						|| components.stream().anyMatch((entry) -> ScriptMarks.inName(entry.name())))
								? new CgiScript(last, components.get(components.size() - 2),
										address.along(components.subList(0, components.size() - 1)),
										address.along(components).selector(), rest, query)
								: null;
			}
		}
		HoleEntry directory = components.get(components.size() - 1);
		HoleEntry index = (hole.mapOf(directory) == null) ? indexOf(hole, directory) : null;
		return (index != null) ? new CgiScript(index, directory, address.along(components),
				address.along(components).selector(), "", query) : null;
	}

	/** The script that makes a directory's page, whether or not it may run. */
	public static @Nullable HoleEntry indexOf(Hole hole, HoleEntry directory) throws IOException {
		for (String name : INDEXES) {
			HoleEntry index = hole.mayBeScript(Path.of(name)) ? hole.withScripts().file(directory, name) : null;
			if (index != null && hole.isScript(index)) {
				return index;
			}
		}
		return null;
	}

	/**
	 * The type of a link to a script.
	 * @param set the type that the keeper has set for its extension
	 */
	public static ItemType item(Hole hole, HoleEntry script, @Nullable ItemType set) throws IOException {
		if (!hole.isGeminiScript(script)) {
			return (set != null) ? set : (script.hasExtension("dcgi") ? ItemType.MENU : ItemType.TEXT);
		}
		FileType named = FileType.byName(script.name().replaceFirst("(?i)\\.cgi$", ""));
		return (named == null || named.media().equals(MimeTypeUtils.TEXT_PLAIN)) ? ItemType.MENU : named.item();
	}

	public boolean makesMenu() {
		return this.script.hasExtension("dcgi");
	}

	/** The type of its output, as far as its name tells. */
	public MimeType type() {
		FileType named = FileType.byName(this.script.name().replaceFirst("(?i)\\.cgi$", ""));
		return new MimeType(
				(named != null && !named.item().equals(ItemType.MENU)) ? named.media() : MimeTypeUtils.TEXT_PLAIN,
				Map.of());
	}

}
