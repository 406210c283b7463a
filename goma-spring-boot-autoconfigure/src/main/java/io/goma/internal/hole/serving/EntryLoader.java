package io.goma.internal.hole.serving;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

import io.goma.Content;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.MapScripts;
import io.goma.internal.hole.MetaFiles;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.ScriptMarks;
import io.goma.internal.hole.disk.FileNames;
import io.goma.internal.hole.menus.GemtextLinks;
import io.goma.internal.hole.menus.MenuReader;
import io.goma.internal.hole.scripts.ScriptCall;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.GemtextSyntax;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads entries from the disk. */
public final class EntryLoader {

	/** Larger files are not kept in memory, and go out with zero copy. */
	public static final int MAX_SMALL_FILE = 64 * 1024;

	/**
	 * How much of a large text shows whether it is Unicode or in the charset that the
	 * keeper has named.
	 */
	private static final int SAMPLE_SIZE = 1024 * 1024;

	private final Hole hole;

	private final Findings findings;

	private final MetaFiles meta;

	public EntryLoader(Hole hole, Findings findings) {
		this.hole = hole;

		this.findings = findings;
		this.meta = new MetaFiles(hole, findings);
	}

	/**
	 * Returns the components of the path that an address names, or null if there is
	 * nothing there.
	 */
	public @Nullable List<HoleEntry> follow(HoleAddress address) {
		try {
			return this.hole.follow(address, this.findings);
		}
		catch (IOException ex) {
			this.findings.add(this.hole.toString(), 0,
					Problem.leftOut("the root cannot be read", "Put it back, or run chmod a+rX on it."));
			return null;
		}
	}

	static boolean isMenu(List<HoleEntry> components) {
		HoleEntry entry = components.get(components.size() - 1);
		return entry.isDirectory() || entry.isMap();
	}

	/** The components of a path without the file at its end, if there is one. */
	private static List<HoleEntry> directories(List<HoleEntry> components) {
		int last = components.size() - 1;
		return components.get(last).isDirectory() ? components : components.subList(0, last);
	}

	/** Returns the entry at the end of a path, or null if it has gone. */
	@Nullable CachedEntry load(HoleAddress address, List<HoleEntry> components) throws IOException {
		HoleEntry entry = components.get(components.size() - 1);
		try {
			HoleEntry file = entry.isDirectory() ? index(address, entry) : entry;
			GeminiHeader header = header(address, entry, file);
			if (header != null && !header.isSuccess()) {
				return withheld(entry).withHeader(header);
			}
			boolean map = file != null && file.isMap()
					&& !(GemtextSyntax.isName(file.name()) && address.readsCapsule(this.hole.options));
			return (file == null || map) ? menu(address, components)
					: fileOrPage(address, components, file, header).withHeader(header);
		}
		catch (AccessDeniedException ex) {
			return withheld(entry);
		}
		catch (NoSuchFileException ex) {
			return null;
		}
	}

	/** What a {@code .meta} file answers for a name that no file has. */
	public @Nullable GeminiHeader headerOfMissing(HoleAddress address) throws IOException {
		List<String> pieces = address.readsCapsule(this.hole.options) ? HoleAddress.pieces(address.path()) : null;
		if (pieces == null || pieces.size() > Hole.MAX_DEPTH) {
			return null;
		}
		List<String> names = new ArrayList<>(pieces.stream().map((piece) -> PercentEncoding.decode(piece)).toList());
		HoleEntry directory = this.hole.root();
		while (names.size() > 1) {
			Path path = FileNames.child(directory.real(), names.get(0).getBytes(UTF_8));
			HoleEntry next = (path != null) ? this.hole.entry(path, Findings.NONE) : null;
			if (next == null || !next.isDirectory()) {
				break;
			}
			directory = next;
			names.remove(0);
		}
		GeminiHeader header = this.meta.ofMissing(directory, names);
		return (header != null && !header.isSuccess()) ? header : null;
	}

	/**
	 * The gemtext that stands for a directory, unless this reader gets a map or a
	 * listing.
	 */
	private @Nullable HoleEntry index(HoleAddress address, HoleEntry directory) {
		return getsIndex(address, directory) ? this.hole.gemtextIndex(directory) : null;
	}

	private boolean getsIndex(HoleAddress address, HoleEntry directory) {
		return address.audience().readsGemtext()
				|| (address.readsCapsule(this.hole.options) && this.hole.mapOf(directory) == null);
	}

	/** A refusal holds for every reader, and the rest for those who get a capsule. */
	private @Nullable GeminiHeader header(HoleAddress address, HoleEntry entry, @Nullable HoleEntry file)
			throws IOException {
		if (file == null) {
			GeminiHeader header = getsIndex(address, entry)
					? this.meta.ofMissing(entry, GemtextSyntax.INDEXES.subList(0, 1)) : null;
			return (header != null && !header.isSuccess()) ? header : null;
		}
		GeminiHeader header = this.meta.of(file);
		return (header != null && (header.isRefusal() || address.readsCapsule(this.hole.options))) ? header : null;
	}

	private CachedEntry fileOrPage(HoleAddress address, List<HoleEntry> components, HoleEntry file,
			@Nullable GeminiHeader header) throws IOException {
		HoleEntry entry = components.get(components.size() - 1);
		List<HoleEntry> directories = directories(components);
		HoleEntry directory = directories.get(directories.size() - 1);
		MimeType media = file.media(header);
		if (!GemtextSyntax.isType(media) || address.audience().readsGemtext()) {
			return file(file, directory, media);
		}
		MimeType plain = new MimeType(MimeTypeUtils.TEXT_PLAIN, media.getParameters());
		boolean onlyMenu = entry.isDirectory() || this.hole.options
			.isGemtextMenu(GemtextSyntax.isName(file.name()) ? file.name() : GemtextSyntax.INDEXES.get(0));
		if (!onlyMenu && !address.audience().followsUrls()) {
			return file(file, directory, plain);
		}
		if (isScript(file, file.read(ScriptMarks.SIZE), directory)) {
			return withheld(entry);
		}
		HoleAddress page = address.along(Stream.concat(directories.stream(), Stream.of(file)).toList());
		Menu menu = Menu.of((file.attributes().size() > GemtextReader.MAX_LENGTH) ? GemtextReader.TOO_LONG
				: new GemtextLinks(this.hole, page)
					.read(this.hole.lines(file, media.getCharset(), GemtextReader.MAX_LENGTH, this.findings)));
		return onlyMenu ? CachedEntry.of(this.hole, entry, menu, file.modified(), Long.toHexString(file.version()))
				: file(file, directory, plain).withPage(menu);
	}

	MenuReader reader(HoleAddress address, List<HoleEntry> components, @Nullable ScriptCall call) {
		List<HoleEntry> directories = directories(components);
		return new MenuReader(this.hole, this.findings, directories.get(directories.size() - 1),
				address.along(directories), call);
	}

	private CachedEntry menu(HoleAddress address, List<HoleEntry> components) throws IOException {
		HoleEntry entry = components.get(components.size() - 1);
		MenuReader reader = reader(address, components, null);
		Menu menu = reader.read(entry);
		if (menu == null) {
			return withheld(entry);
		}
		CRC32C checksum = new CRC32C();
		menu.items().forEach((item) -> checksum.update(item.toLine("", 0).getBytes(UTF_8)));
		return new CachedEntry(this.hole, entry, menu, null, null, false, reader.modified(),
				Long.toHexString(checksum.getValue()), reader.timestamps(), reader.isScripted(), null);
	}

	private CachedEntry file(HoleEntry entry, HoleEntry directory, MimeType type) throws IOException {
		// HTML says its own charset.
		boolean text = type.getType().equals("text") && !type.getSubtype().equals("html") && type.getCharset() == null;
		boolean mayBeSmall = entry.attributes().size() <= MAX_SMALL_FILE;
		int limit = (text && !this.hole.options.charset().equals(UTF_8)) ? SAMPLE_SIZE : MAX_SMALL_FILE + 1;
		byte[] bytes = entry.read((text || mayBeSmall) ? limit : ScriptMarks.SIZE);
		if (isScript(entry, bytes, directory)) {
			return withheld(entry);
		}
		Charset charset = text ? DecodedText.of(bytes, limit, this.hole.options.charset()).charset() : null;
		MimeType media = (charset != null) ? new MimeType(type, charset) : type;
		Content content = (mayBeSmall && bytes.length <= MAX_SMALL_FILE)
				? new Content.Binary(ByteBuffer.wrap(bytes), media) : new Content.File(entry.real(), media);
		String etag = Long.toHexString(entry.attributes().lastModifiedTime().to(TimeUnit.MICROSECONDS)) + "-"
				+ Long.toHexString(entry.attributes().size());
		return new CachedEntry(this.hole, entry, content, null, null,
				this.hole.options.frameText() && entry.type().item().equals(ItemType.TEXT), entry.modified(), etag,
				null, false, null);
	}

	private boolean isScript(HoleEntry file, byte[] start, HoleEntry directory) throws IOException {
		return ScriptMarks.atStart(start)
				&& (file.isMap() || MapScripts.isAmong(MapScripts.of(this.hole, directory), this.hole, file));
	}

	private CachedEntry withheld(HoleEntry entry) {
		return CachedEntry.of(this.hole, entry, null, entry.modified(), "");
	}

}
