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

	/** Returns the page at an address, or null if there is nothing there. */
	@Nullable Page load(Address address) throws IOException {
		List<Entry> way = this.hole.follow(address.path(), this.findings);
		if (way == null) {
			return null;
		}
		Entry entry = way.get(way.size() - 1);
		try {
			return (entry.isDirectory() || MenuReader.isMap(entry.name())) ? menu(address, way) : file(entry);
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
		String path = directories.stream()
			.skip(1)
			.map((each) -> FileNames.selectorPiece(each.path()))
			.collect(Collectors.joining("/"));
		MenuReader reader = new MenuReader(this.hole, this.options, this.findings,
				directories.get(directories.size() - 1), new Address(address.mount(), path));
		Menu menu = reader.read(entry);
		return (menu != null)
				? new Page(this.hole, entry, menu, false, reader.modified(), Integer.toHexString(menu.hashCode()))
				: withheld(entry);
	}

	private Page file(Entry entry) throws IOException {
		byte[] bytes = (entry.attributes().size() <= MAX_SMALL_FILE) ? entry.read(MAX_SMALL_FILE + 1) : null;
		boolean small = bytes != null && bytes.length <= MAX_SMALL_FILE;
		if (!small && !Files.isReadable(entry.real())) {
			return withheld(entry);
		}
		FileType type = entry.type();
		MimeType media = type.media();
		if (media.getType().equals("text") && type.item().equals(ItemType.TEXT)) {
			media = new MimeType(media, (bytes == null || Texts.isUtf8(bytes)) ? UTF_8 : WINDOWS_1252);
		}
		Content content = (bytes != null && small) ? new Content.Binary(ByteBuffer.wrap(bytes), media)
				: new Content.File(entry.real(), media);
		String etag = Long.toHexString(entry.attributes().lastModifiedTime().to(TimeUnit.MICROSECONDS)) + "-"
				+ Long.toHexString(entry.attributes().size());
		return new Page(this.hole, entry, content, this.options.frameText() && type.item().equals(ItemType.TEXT),
				entry.modified(), etag);
	}

	private Page withheld(Entry entry) {
		return new Page(this.hole, entry, null, false, entry.modified(), "");
	}

}
