package io.goma.internal.site.rules;

import java.util.List;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.site.disk.DiskFile;

/**
 * What gophermaps do with other files, as far as that changes how those are sent.
 *
 * @param run the files that a map includes, runs or is a link to. Any other that starts
 * with {@code #!} is there to be downloaded
 * @param text the files that a map offers as they are: gemtext as type 0, and HTML as
 * type h
 */
record MapLinks(Set<DiskFile> run, Set<DiskFile> text) {

	static final MapLinks NONE = new MapLinks(Set.of(), Set.of());

	private static final Pattern AS_TEXT = Pattern.compile(
			"(?i)(?:[0h][^\t]*+\t|\\[[0h]\\|[^|]*+\\||[0h](?=[^\t]*+\t(?:\t|$)))([^\t|]+\\.(?:gmi|gemini|html?))(?:[\t|].*)?");

	/** Those of the maps among a directory's files. */
	static MapLinks of(DiskFile root, DiskFile directory, List<DiskFile> files) {
		return files.stream()
			.filter((file) -> Menus.isMap(file.name()))
			.map((map) -> map.remember(MapLinks.class, () -> read(root, directory, map)))
			.reduce(NONE, MapLinks::and);
	}

	private static MapLinks read(DiskFile root, DiskFile directory, DiskFile map) {
		DiskFile real = map.real();
		if (real == null || !real.isFile() || !real.isReadable()) {
			return NONE;
		}
		List<String> lines = real.text(Menus.MAX_MAP_BYTES).lines();
		// The whole line may be a name, or the script may follow its interpreter.
		Stream<String> run = lines.stream()
			.filter((line) -> line.startsWith("="))
			.limit(Menus.MAX_MAPS)
			.map((line) -> line.substring(1).strip())
			.flatMap((command) -> Stream.of((command + "\t" + command.replace(' ', '\t')).split("\t", 4)));
		Stream<String> text = lines.stream()
			.filter((line) -> line.contains(".g") || line.contains(".h") || line.contains(".H"))
			.map(AS_TEXT::matcher)
			.filter(Matcher::matches)
			.map((link) -> link.group(1));
		return new MapLinks(files(root, directory, real.equals(map) ? run : Stream.concat(run, Stream.of(map.name()))),
				files(root, directory, text));
	}

	private static Set<DiskFile> files(DiskFile root, DiskFile directory, Stream<String> paths) {
		return paths
			.map((path) -> path.startsWith("/")
					? root.find(
							path.startsWith(root.path() + "/") ? path.substring(root.path().toString().length()) : path)
					: directory.find(path))
			.flatMap((file) -> Stream.ofNullable((file != null) ? file.real() : null))
			.collect(Collectors.toUnmodifiableSet());
	}

	MapLinks and(MapLinks other) {
		return (equals(NONE) || other.equals(NONE)) ? (equals(NONE) ? other : this)
				: new MapLinks(union(this.run, other.run), union(this.text, other.text));
	}

	private static Set<DiskFile> union(Set<DiskFile> first, Set<DiskFile> second) {
		return Stream.concat(first.stream(), second.stream()).collect(Collectors.toUnmodifiableSet());
	}

}
