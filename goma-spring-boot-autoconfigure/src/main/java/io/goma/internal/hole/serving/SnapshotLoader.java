package io.goma.internal.hole.serving;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;
import java.util.zip.CRC32C;

import io.goma.Content;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.Findings;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.MapScripts;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.ScriptMarks;
import io.goma.internal.hole.menus.GemtextLinks;
import io.goma.internal.hole.menus.MenuReader;
import io.goma.internal.hole.scripts.ScriptCall;
import io.goma.internal.page.reader.GemtextReader;
import io.goma.internal.page.writer.PageItems;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads snapshots from the disk. */
public final class SnapshotLoader {

	/** Larger files are not kept in memory, and go out with zero copy. */
	public static final int MAX_SMALL_FILE = 64 * 1024;

	private final Hole hole;

	private final Findings findings;

	public SnapshotLoader(Hole hole, Findings findings) {
		this.hole = hole;

		this.findings = findings;
	}

	/** Returns the way to what an address names, or null if there is nothing there. */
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

	static boolean isMenu(List<HoleEntry> way) {
		HoleEntry entry = way.get(way.size() - 1);
		return entry.isDirectory() || entry.isMap();
	}

	/** Returns the snapshot at the end of a way, or null if it has gone. */
	@Nullable Snapshot load(HoleAddress address, List<HoleEntry> way) throws IOException {
		HoleEntry entry = way.get(way.size() - 1);
		try {
			Snapshot gemtext = gemtext(address, way);
			if (gemtext != null) {
				return gemtext;
			}
			return isMenu(way) ? menu(address, way) : file(address, entry, way.get(way.size() - 2));
		}
		catch (AccessDeniedException ex) {
			return withheld(entry);
		}
		catch (NoSuchFileException ex) {
			return null;
		}
	}

	/**
	 * A gemtext file or a directory's index, unless this reader gets the one as plain
	 * text or the other as a map or a listing.
	 */
	private @Nullable Snapshot gemtext(HoleAddress address, List<HoleEntry> way) throws IOException {
		HoleEntry entry = way.get(way.size() - 1);
		HoleAddress.Audience reader = address.audience();
		if (!address.readsCapsule(this.hole.options) && !this.hole.options.isGemtextMenu(entry.name())) {
			return null;
		}
		List<HoleEntry> directories = entry.isDirectory() ? way : way.subList(0, way.size() - 1);
		HoleEntry directory = directories.get(directories.size() - 1);
		HoleEntry file = !entry.isDirectory() ? entry
				: ((reader.readsGemtext() || this.hole.mapOf(entry) == null) ? this.hole.gemtextIndex(entry) : null);
		if (file == null || !GemtextSyntax.isName(file.name())) {
			return null;
		}
		if (reader.readsGemtext()) {
			return file(address, file, directory);
		}
		boolean onlyMenu = entry.isDirectory() || this.hole.options.isGemtextMenu(file.name());
		if (!onlyMenu && !reader.followsUrls()) {
			return null;
		}
		byte[] bytes = file.read(GemtextReader.MAX_LENGTH);
		if (isScript(file, bytes, directory)) {
			return withheld(entry);
		}
		HoleAddress page = address.along(Stream.concat(directories.stream(), Stream.of(file)).toList());
		Menu menu = PageItems.menu((file.attributes().size() > GemtextReader.MAX_LENGTH) ? GemtextReader.TOO_LONG
				: new GemtextLinks(this.hole, page).read(this.hole.lines(bytes)));
		return onlyMenu ? Snapshot.of(this.hole, entry, menu, file.modified(), Long.toHexString(file.version()))
				: file(address, file, directory).withPage(menu);
	}

	MenuReader reader(HoleAddress address, List<HoleEntry> way, @Nullable ScriptCall call) {
		List<HoleEntry> directories = way.get(way.size() - 1).isDirectory() ? way : way.subList(0, way.size() - 1);
		return new MenuReader(this.hole, this.findings, directories.get(directories.size() - 1),
				address.along(directories), call);
	}

	private Snapshot menu(HoleAddress address, List<HoleEntry> way) throws IOException {
		HoleEntry entry = way.get(way.size() - 1);
		MenuReader reader = reader(address, way, null);
		Menu menu = reader.read(entry);
		if (menu == null) {
			return withheld(entry);
		}
		CRC32C checksum = new CRC32C();
		menu.items().forEach((item) -> checksum.update(item.toLine("", 0).getBytes(UTF_8)));
		return new Snapshot(this.hole, entry, menu, null, false, reader.modified(),
				Long.toHexString(checksum.getValue()), reader.timestamps(), reader.isScripted());
	}

	private Snapshot file(HoleAddress address, HoleEntry entry, HoleEntry directory) throws IOException {
		byte[] bytes = (entry.attributes().size() <= MAX_SMALL_FILE) ? entry.read(MAX_SMALL_FILE + 1) : null;
		boolean small = bytes != null && bytes.length <= MAX_SMALL_FILE;
		if (!small && !Files.isReadable(entry.real())) {
			return withheld(entry);
		}
		FileType type = entry.type();
		if (isScript(entry, (bytes != null) ? bytes : entry.read(ScriptMarks.SIZE), directory)) {
			return withheld(entry);
		}
		MimeType media = (address.audience().readsGemtext() && GemtextSyntax.isName(entry.name())) ? GemtextSyntax.TYPE
				: type.media();
		if (bytes != null && TextCharsets.appliesTo(media)) {
			media = new MimeType(media, TextCharsets.of(bytes, this.hole.options.charset()));
		}
		Content content = (bytes != null && small) ? new Content.Binary(ByteBuffer.wrap(bytes), media)
				: new Content.File(entry.real(), media);
		String etag = Long.toHexString(entry.attributes().lastModifiedTime().to(TimeUnit.MICROSECONDS)) + "-"
				+ Long.toHexString(entry.attributes().size());
		return new Snapshot(this.hole, entry, content, null,
				this.hole.options.frameText() && type.item().equals(ItemType.TEXT), entry.modified(), etag, null,
				false);
	}

	private boolean isScript(HoleEntry file, byte[] start, HoleEntry directory) throws IOException {
		return ScriptMarks.atStart(start)
				&& (file.isMap() || MapScripts.isAmong(MapScripts.of(this.hole, directory), this.hole, file));
	}

	private Snapshot withheld(HoleEntry entry) {
		return Snapshot.of(this.hole, entry, null, entry.modified(), "");
	}

}
