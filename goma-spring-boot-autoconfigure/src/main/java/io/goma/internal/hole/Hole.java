package io.goma.internal.hole;

import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.Charset;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.time.Duration;
import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.Objects;
import java.util.function.Function;

import io.goma.internal.content.Expiry;
import io.goma.internal.hole.disk.ConfinedAccess;
import io.goma.internal.hole.disk.FileAccess;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.disk.Permissions;
import io.goma.internal.hole.disk.RootAccess;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * The only way from a name to a file. It hands out regular files and directories inside
 * the root, and never a dot file, a script or its backup, by whatever links they are
 * reached.
 */
public final class Hole {

	/** The most maps that one menu reads. */
	public static final int MAX_MAPS = 1000;

	/** The most bytes of maps that one menu reads. */
	public static final int MAX_MAP_BYTES = 4 * 1024 * 1024;

	private static final Duration ROOT_LIFETIME = Duration.ofMillis(90);

	/** The most pieces in a selector. */
	public static final int MAX_DEPTH = 64;

	private static final int MAX_NOTE_SIZE = 4096;

	private final Path location;

	private volatile Root root;

	public final HoleOptions options;

	/** The way into a user's hole. A main root has one for wherever it is now. */
	private final @Nullable ConfinedAccess confined;

	/** {@code ~name} for a user's hole, and otherwise empty. */
	public final String user;

	private boolean showsScripts;

	private Hole(Hole other) {
		this.options = other.options;
		this.confined = other.confined;
		this.user = other.user;
		this.location = other.location;
		this.root = other.root;
		this.showsScripts = true;
	}

	/** A user's hole, for as long as one request needs it. */
	public Hole(String user, ConfinedAccess access, HoleOptions options) throws IOException {
		this.options = options.forUser();
		this.confined = access;
		this.user = "~" + user;
		this.location = access.root();
		this.root = findRoot(null);
	}

	public Hole(Path location, HoleOptions options) {
		this.confined = null;
		this.user = "";
		this.options = options;
		this.location = location.toAbsolutePath();
		if (!Files.isDirectory(location) || !Files.isReadable(location)) {
			throw new IllegalArgumentException("The directory '" + this.location + "' "
					+ (Files.exists(location) ? "is not a readable directory" : "does not exist"));
		}
		try {
			this.root = findRoot(null);
		}
		catch (IOException ex) {
			throw new UncheckedIOException(ex);
		}
	}

	/**
	 * The root, found again now and then, since a deployment may point a link at a new
	 * one.
	 */
	public HoleEntry root() throws IOException {
		Root root = this.root;
		if (root.expiry().isPast()) {
			root = findRoot(root);
			this.root = root;
		}
		return root.entry();
	}

	private Root findRoot(@Nullable Root last) throws IOException {
		Path real = this.user.isEmpty() ? this.location.toRealPath() : this.location;
		boolean same = last != null && last.entry().real().equals(real);
		FileAccess access = (last != null && same) ? last.entry().access()
				: ((this.confined != null) ? this.confined : RootAccess.of(real));
		return new Root(new HoleEntry(real, real, Permissions.attributes(real), "", access),
				(last == null) ? null : (same ? last.earlier() : last.entry()), Expiry.after(ROOT_LIFETIME));
	}

	/** How a real path is opened. A request may have begun just before the root moved. */
	public FileAccess accessTo(Path real) {
		Root root = this.root;
		return (root.earlier() == null || real.startsWith(root.entry().real())) ? root.entry().access()
				: root.earlier().access();
	}

	/**
	 * The same hole with {@code cgi-bin} and the like in it: to run what is there, never
	 * to read it.
	 */
	public Hole withScripts() {
		return new Hole(this);
	}

	/**
	 * Resolves an address to the components of its path. phd's links leave the extension
	 * off a map, and those of many capsules leave it off a page.
	 */
	public @Nullable List<HoleEntry> follow(HoleAddress address, Findings findings) throws IOException {
		List<HoleEntry> components = follow(address.path(), findings);
		components = (components != null) ? components : follow(address.path() + ".gph", findings);
		for (String extension : (components == null && address.readsCapsule(this.options)) ? GemtextSyntax.EXTENSIONS
				: List.<String>of()) {
			components = (components != null) ? components
					: follow(StringUtils.trimTrailingCharacter(address.path(), '/') + extension, findings);
		}
		return components;
	}

	/**
	 * Follows the pieces of a selector. Returns an entry for each component of the path,
	 * from the root on.
	 */
	public @Nullable List<HoleEntry> follow(String path, Findings findings) throws IOException {
		List<String> pieces = HoleAddress.pieces(path);
		if (pieces == null || pieces.size() > MAX_DEPTH) {
			return null;
		}
		List<HoleEntry> components = new ArrayList<>(pieces.size() + 1);
		HoleEntry entry = root();
		components.add(entry);
		for (String piece : pieces) {
			HoleEntry directory = entry;
			entry = child(directory, piece.getBytes(UTF_8), findings);
			if (entry == null) {
				entry = FileNames.otherReadings(piece, this.options.charset())
					.stream()
					.map((name) -> child(directory, name, findings))
					.filter(Objects::nonNull)
					.findFirst()
					.orElse(null);
			}
			if (entry == null) {
				return null;
			}
			components.add(entry);
			// A link back up gives one directory endless names, so the path is cut to the
			// first.
			for (int i = 0; !entry.real().equals(entry.path()) && i < components.size() - 1; i++) {
				if (components.get(i).real().equals(entry.real())) {
					components.subList(i + 1, components.size()).clear();
				}
			}
		}
		return components;
	}

	/** Finds a path relative to a directory of the hole, as a shell there would. */
	public @Nullable HoleEntry find(HoleEntry directory, String path) throws IOException {
		String root = root().real().toString();
		String given = this.location.toString();
		String inside = path.startsWith(root + "/") ? path.substring(root.length())
				: (path.startsWith(given + "/") ? path.substring(given.length()) : path);
		List<HoleEntry> components = follow(
				path.startsWith("/") ? inside : name(directory.real(), FileNames::selectorPiece) + "/" + path,
				Findings.NONE);
		return (components != null) ? components.get(components.size() - 1) : null;
	}

	/** A regular file of a directory, by its exact name. */
	public @Nullable HoleEntry file(HoleEntry directory, String name) {
		HoleEntry entry = child(directory, name.getBytes(UTF_8), Findings.NONE);
		return (entry != null && !entry.isDirectory()) ? entry : null;
	}

	/** The map that stands for a directory, if it has one. */
	public @Nullable HoleEntry mapOf(HoleEntry directory) {
		HoleEntry map = file(directory, "gophermap");
		map = (map != null) ? map : file(directory, "index.gph");
		return (map != null) ? map : dotFile(directory.real(), ".gophermap");
	}

	/** The gemtext that stands for a directory, if it has one. */
	public @Nullable HoleEntry gemtextIndex(HoleEntry directory) {
		return GemtextSyntax.INDEXES.stream()
			.map((name) -> file(directory, name))
			.filter(Objects::nonNull)
			.findFirst()
			.orElse(null);
	}

	/** A dot file that shapes a menu, and is never sent itself. */
	public @Nullable HoleEntry dotFile(Path directory, String name) {
		Path path = directory.resolve(name);
		// Most are missing, and this way of asking throws nothing.
		HoleEntry entry = Files.isRegularFile(path) ? inspect(path, name) : null;
		return (entry != null && !entry.isDirectory()) ? entry : null;
	}

	/** Whether listings, indexes and the search may name an entry. */
	public boolean isListed(HoleEntry entry) {
		return !this.options.unlists(entry);
	}

	/**
	 * Whether a file of {@link #withScripts} is a script, by its name or the keeper's
	 * word.
	 */
	public boolean isScript(HoleEntry file) throws IOException {
		return ScriptMarks.inName(file.name()) || this.options.namedScripts().has(root(), file);
	}

	public boolean isGeminiScript(HoleEntry file) throws IOException {
		return this.options.namedScripts().speaksGemini(root(), file);
	}

	/** Whether a path may be a script, as far as can be told without the disk. */
	public boolean mayBeScript(Path path) {
		return ScriptMarks.inName(String.valueOf(path.getFileName())) || !this.options.namedScripts().isEmpty();
	}

	/** Why no script runs here, with the cure, or null if scripts may. */
	public @Nullable Problem whyScriptsAreOff() {
		if (!this.user.isEmpty()) {
			return Problem.leftOut("a user's scripts are never run", "Write its output to a file, from cron.");
		}
		return (this.options.scripts() == null)
				? Problem.leftOut("scripts are off", "Set").setting("goma.files.scripts", "true") : null;
	}

	/** The path of an entry as selectors spell it. */
	public String path(HoleEntry entry) {
		return name(entry.path(), FileNames::selectorPiece);
	}

	/**
	 * The lines of a file, up to a limit. If it is not in the hole's charset, that is a
	 * finding.
	 */
	public List<String> lines(HoleEntry file, int limit, Findings findings) throws IOException {
		return lines(file, null, limit, findings);
	}

	/** The same for a file that a {@code .meta} file may give a charset of its own. */
	public List<String> lines(HoleEntry file, @Nullable Charset own, int limit, Findings findings) throws IOException {
		DecodedText text = DecodedText.of(file.read(limit), limit,
				Objects.requireNonNullElse(own, this.options.charset()));
		if (!text.text().startsWith("\177ELF")) {
			Problem.ofEncoding(text).ifPresent((problem) -> findings.add(name(file.path()), 0, problem));
		}
		return text.lines();
	}

	private @Nullable HoleEntry child(HoleEntry directory, byte[] name, Findings findings) {
		Path path = directory.isDirectory() ? FileNames.child(directory.real(), name) : null;
		return (path != null) ? entry(path, findings) : null;
	}

	/**
	 * What a path is, if it may be served. Its parent must be the real path of an entry.
	 */
	public @Nullable HoleEntry entry(Path path, Findings findings) {
		String name = FileNames.label(path, this.options.charset());
		if (name.startsWith(".")) {
			return null;
		}
		HoleEntry entry = inspect(path, name);
		if (entry != null && hides(name)) {
			Problem off = whyScriptsAreOff();
			if (off != null && ScriptMarks.inName(name)) {
				findings.add(name(path), 0, off.causing("script left out"));
			}
			return null;
		}
		return entry;
	}

	private @Nullable HoleEntry inspect(Path path, String name) {
		try {
			Path real = path;
			BasicFileAttributes attributes = Permissions.attributes(path);
			if (attributes.isSymbolicLink()) {
				real = path.toRealPath();
				if (!isPublic(real)) {
					return null;
				}
				attributes = Permissions.attributes(real);
			}
			if ((this.options.worldReadableOnly() && !Permissions.isPublic(attributes))
					|| this.options.withholds(real, attributes)) {
				return null;
			}
			HoleEntry entry = (attributes.isRegularFile() || attributes.isDirectory())
					? new HoleEntry(path, real, attributes, name, accessTo(real)) : null;
			return (entry != null && (this.showsScripts || !(ScriptBackups.isOne(entry)
					|| this.options.namedScripts().withholds(this.root.entry(), entry)))) ? entry : null;
		}
		catch (IOException ex) {
			// Missing, dangling, looping or closed to us: all are "not here".
			return null;
		}
	}

	private boolean isPublic(Path real) throws IOException {
		Path root = root().real();
		if (!real.startsWith(root)) {
			return false;
		}
		for (Path each = real; each != null && !each.equals(root); each = each.getParent()) {
			String name = String.valueOf(each.getFileName());
			if (name.startsWith(".") || hides(name)
					|| (this.options.isUnderPublicationRule(each)
							&& this.options.withholds(each, Permissions.attributes(each)))
					|| (this.options.worldReadableOnly() && !Permissions.isPublic(Permissions.attributes(each)))) {
				return false;
			}
		}
		return true;
	}

	private boolean hides(String name) {
		return !this.showsScripts && (ScriptMarks.inName(name) || ScriptBackups.isNamedSo(name));
	}

	/**
	 * The lines of an entry's {@code .abstract} sidecar, which a directory may also keep
	 * inside.
	 */
	public List<String> description(HoleEntry entry) {
		boolean isRoot = entry.path().equals(this.root.entry().real());
		List<String> beside = isRoot ? List.of() : note(FileNames.sibling(entry.path(), ".abstract"));
		return (beside.isEmpty() && entry.isDirectory()) ? note(entry.real().resolve(".abstract")) : beside;
	}

	/** The lines of a small file that describes another. Empty if there is none. */
	public List<String> note(@Nullable Path path) {
		try {
			// Most are missing, and this way of asking throws nothing.
			HoleEntry entry = (path != null && Files.isRegularFile(path)) ? inspect(path, "") : null;
			byte[] bytes = (entry != null && !entry.isDirectory()) ? entry.read(MAX_NOTE_SIZE) : null;
			return (bytes != null && !ScriptMarks.atStart(bytes))
					? DecodedText.of(bytes, MAX_NOTE_SIZE, this.options.charset()).lines() : List.of();
		}
		catch (IOException ex) {
			return List.of();
		}
	}

	/** A path as its keeper knows it: relative to the root. */
	public String name(Path path) {
		String name = name(path, (each) -> FileNames.label(each, this.options.charset()));
		return (this.user.isEmpty() || name.isEmpty()) ? this.user + name : this.user + "/" + name;
	}

	private String name(Path path, Function<Path, String> naming) {
		Deque<String> names = new ArrayDeque<>();
		Path root = this.root.entry().real();
		for (Path each = path; each != null && each.startsWith(root) && !each.equals(root); each = each.getParent()) {
			names.addFirst(naming.apply(each));
		}
		return String.join("/", names);
	}

	@Override
	public String toString() {
		return this.location.toString();
	}

	private record Root(HoleEntry entry, @Nullable HoleEntry earlier, Expiry expiry) {

	}

}
