package io.goma.files;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.nio.file.AccessDeniedException;
import java.nio.file.Files;
import java.nio.file.NoSuchFileException;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Collectors;
import java.util.zip.CRC32C;

import org.jspecify.annotations.Nullable;
import org.springframework.util.MimeType;

import io.goma.Content;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.internal.support.FileType;
import io.goma.internal.support.Texts;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads pages from the disk. */
final class Pages {

	/** Larger files are not kept in memory, and go out with zero copy. */
	static final int MAX_SMALL_FILE = 64 * 1024;

	private static final Charset WINDOWS_1252 = Charset.forName("windows-1252");

	private final Hole hole;

	private final Options options;

	private final Findings findings;

	Pages(Hole hole, Options options, Findings findings) {
		this.hole = hole;
		this.options = options;
		this.findings = findings;
	}

	/** Returns the way to what an address names, or null if there is nothing there. */
	@Nullable List<Entry> follow(Address address) {
		try {
			return this.hole.follow(address.path(), this.findings);
		}
		catch (IOException ex) {
			this.findings.leftOut(this.hole.toString(), 0, "the root cannot be read");
			return null;
		}
	}

	/** The one spelling of an address that listings use. */
	static Address canonical(Address address, List<Entry> way) {
		return new Address(address.mount(),
				way.stream()
					.skip(1)
					.map((each) -> FileNames.selectorPiece(each.path()))
					.collect(Collectors.joining("/")));
	}

	static boolean isMenu(List<Entry> way) {
		Entry entry = way.get(way.size() - 1);
		return entry.isDirectory() || entry.isMap();
	}

	/** Returns the page at the end of a way, or null if it has gone. */
	@Nullable Page load(Address address, List<Entry> way) throws IOException {
		Entry entry = way.get(way.size() - 1);
		try {
			return isMenu(way) ? menu(address, way) : file(entry, way.get(way.size() - 2));
		}
		catch (AccessDeniedException ex) {
			return withheld(entry);
		}
		catch (NoSuchFileException ex) {
			return null;
		}
	}

	private Page menu(Address address, List<Entry> way) throws IOException {
		Entry entry = way.get(way.size() - 1);
		List<Entry> directories = entry.isDirectory() ? way : way.subList(0, way.size() - 1);
		MenuReader reader = new MenuReader(this.hole, this.options, this.findings,
				directories.get(directories.size() - 1), canonical(address, directories));
		Menu menu = reader.read(entry);
		if (menu == null) {
			return withheld(entry);
		}
		CRC32C checksum = new CRC32C();
		menu.items().forEach((item) -> checksum.update(item.toLine("", 0).getBytes(UTF_8)));
		return new Page(this.hole, entry, menu, false, reader.modified(), Long.toHexString(checksum.getValue()),
				reader.stamps());
	}

	private Page file(Entry entry, Entry directory) throws IOException {
		byte[] bytes = (entry.attributes().size() <= MAX_SMALL_FILE) ? entry.read(MAX_SMALL_FILE + 1) : null;
		boolean small = bytes != null && bytes.length <= MAX_SMALL_FILE;
		if (!small && !Files.isReadable(entry.real())) {
			return withheld(entry);
		}
		FileType type = entry.type();
		boolean script = (bytes != null) ? MapScripts.startsAsScript(bytes)
				: (type.item().equals(ItemType.TEXT) && MapScripts.startsAsScript(entry.read(MapScripts.MARK_SIZE)));
		if (script && MapScripts.of(this.hole, directory).contains(entry.real())) {
			return withheld(entry);
		}
		MimeType media = type.media();
		if (media.getType().equals("text") && type.item().equals(ItemType.TEXT)) {
			media = new MimeType(media, (bytes == null || Texts.isUtf8(bytes)) ? UTF_8 : WINDOWS_1252);
		}
		Content content = (bytes != null && small) ? new Content.Binary(ByteBuffer.wrap(bytes), media)
				: new Content.File(entry.real(), media);
		String etag = Long.toHexString(entry.attributes().lastModifiedTime().to(TimeUnit.MICROSECONDS)) + "-"
				+ Long.toHexString(entry.attributes().size());
		return new Page(this.hole, entry, content, this.options.frameText() && type.item().equals(ItemType.TEXT),
				entry.modified(), etag, null);
	}

	private Page withheld(Entry entry) {
		return new Page(this.hole, entry, null, false, entry.modified(), "", null);
	}

}
