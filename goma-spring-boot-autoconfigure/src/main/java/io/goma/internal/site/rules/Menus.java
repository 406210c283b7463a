package io.goma.internal.site.rules;

import java.util.List;
import java.util.Set;
import java.util.stream.Stream;

import io.goma.internal.content.FileType;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.disk.FileNames;
import io.goma.internal.site.findings.Findings;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

/**
 * The files that make a directory's menu, or describe its entries. Their names count in
 * any case.
 */
public final class Menus {

	/** The most maps that one menu reads. */
	public static final int MAX_MAPS = 1000;

	/** The most bytes of maps that one menu reads. */
	public static final int MAX_MAP_BYTES = 4 * 1024 * 1024;

	public static final String ABSTRACT = ".abstract";

	private static final int MAX_NOTE_SIZE = 4096;

	private static final List<String> MAPS = List.of("gophermap", "index.gph", ".gophermap");

	private static final List<String> SCRIPTS = List.of("index.dcgi", "index.cgi");

	private Menus() {
	}

	static boolean isMap(DiskFile file) {
		return isMap(file.name());
	}

	static boolean isMap(String name) {
		return name.equalsIgnoreCase("gophermap") || Set.of("gophermap", "gph").contains(FileType.extension(name));
	}

	/**
	 * Whether a file of this name would be its directory's page, and so is in no listing.
	 */
	public static boolean standsForDirectory(String name) {
		return Stream.of(MAPS, GemtextSyntax.INDEXES, SCRIPTS).flatMap(List::stream).anyMatch(name::equalsIgnoreCase);
	}

	/** A directory's map, whether or not it is published. */
	public static @Nullable Entry map(Entry directory) {
		return first(directory, MAPS.stream());
	}

	public static @Nullable Entry gemtextIndex(Entry directory) {
		return first(directory, GemtextSyntax.INDEXES.stream());
	}

	/**
	 * What makes a directory's page for a reader, whether or not it is published. Null if
	 * that is a listing.
	 */
	public static @Nullable Entry index(Entry directory, boolean readsGemtext) {
		return first(directory,
				Stream
					.of(readsGemtext ? GemtextSyntax.INDEXES : List.<String>of(), MAPS, SCRIPTS, GemtextSyntax.INDEXES,
							webIndexes(directory), List.of("index.php", "index.pyg"))
					.flatMap(List::stream));
	}

	/** What a browser gets for a web site's directory, whether or not it is published. */
	public static @Nullable Entry webIndex(Entry directory) {
		return first(directory, webIndexes(directory).stream());
	}

	private static List<String> webIndexes(Entry directory) {
		return (directory.website() != null) ? Websites.INDEXES : List.of();
	}

	private static @Nullable Entry first(Entry directory, Stream<String> names) {
		Folder folder = Folder.of(directory.tree(), directory.real());
		return names.map(folder::marker)
			.filter((file) -> file != null && !file.isDirectory())
			.findFirst()
			.map(directory.tree()::controlFile)
			.orElse(null);
	}

	/** One of the files that shape a directory's menu, whether or not it is published. */
	public static @Nullable Entry marker(Entry directory, String name) {
		return first(directory, Stream.of(name));
	}

	/** A published file that shapes a directory's menu, such as {@code .reverse}. */
	public static @Nullable Entry controlFile(Entry directory, String name) {
		Entry file = marker(directory, name);
		return (file != null && file.isPublished() && !file.isDirectory()) ? file : null;
	}

	/** What a listing calls an entry. */
	public static String label(Entry entry) {
		List<String> tag = entry.isDirectory() ? note(controlFile(entry, "gophertag")) : List.of();
		return (tag.isEmpty() || tag.get(0).isBlank()) ? entry.name() : tag.get(0).strip();
	}

	/** The lines of an entry's abstract, which a directory may also keep inside. */
	public static List<String> description(Entry entry) {
		Entry directory = entry.parent();
		List<String> beside = note(
				(directory != null) ? directory.child(FileNames.withSuffix(entry.file().path(), ABSTRACT)) : null);
		return (beside.isEmpty() && entry.isDirectory()) ? note(controlFile(entry, ABSTRACT)) : beside;
	}

	/** The lines of a small file that describes another. */
	public static List<String> note(@Nullable Entry file) {
		return (file == null || !file.isPublished() || file.isDirectory() || Scripts.isProgram(file.real())) ? List.of()
				: file.lines(MAX_NOTE_SIZE, Findings.NONE);
	}

}
