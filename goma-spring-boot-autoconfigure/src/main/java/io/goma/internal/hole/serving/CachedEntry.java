package io.goma.internal.hole.serving;

import java.io.IOException;
import java.nio.file.NoSuchFileException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.Objects;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.ResourceModule;
import io.goma.ResourceNotFoundException;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.content.FileChunks;
import io.goma.internal.content.OpenFile;
import io.goma.internal.content.SharedFile;
import io.goma.internal.content.TextFramer;
import io.goma.internal.hole.GeminiHeader;
import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleAddress;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.disk.FileAccess;
import io.goma.internal.hole.menus.ListingTimestamps;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;

/**
 * What one selector of a hole shows: an ordinary resource module, shared between
 * requests.
 *
 * @param hole where the abstract is read from
 * @param entry the file or directory
 * @param content what is sent, or null if it is not for sending
 * @param page what a browser gets in place of a gemtext file
 * @param header what a {@code .meta} file says of it
 * @param framed whether plain Gopher gets it framed
 * @param modified when it, or anything that went into it, last changed
 * @param timestamps what shows whether a long listing is still right
 * @param scripted whether it is a menu that lacks its scripts' output
 * @param shared a large file, if it is held open
 */
record CachedEntry(Hole hole, HoleEntry entry, @Nullable Content content, @Nullable Menu page,
		@Nullable GeminiHeader header, boolean framed, Instant modified, String etag,
		@Nullable ListingTimestamps timestamps, boolean scripted,
		@Nullable SharedFile shared) implements ResourceModule {

	private static final long OVERHEAD = 1024;

	private static final int ITEM_OVERHEAD = 170;

	static CachedEntry of(Hole hole, HoleEntry entry, @Nullable Content content, Instant modified, String etag) {
		return new CachedEntry(hole, entry, content, null, null, false, modified, etag, null, false, null);
	}

	CachedEntry withContent(Content content) {
		return new CachedEntry(this.hole, this.entry, content, this.page, this.header, this.framed, this.modified,
				this.etag, this.timestamps, this.scripted, this.shared);
	}

	CachedEntry withPage(Menu page) {
		return new CachedEntry(this.hole, this.entry, this.content, page, this.header, this.framed, this.modified,
				this.etag, this.timestamps, this.scripted, this.shared);
	}

	CachedEntry withHeader(@Nullable GeminiHeader header) {
		return new CachedEntry(this.hole, this.entry, this.content, this.page, header, this.framed, this.modified,
				this.etag, this.timestamps, this.scripted, this.shared);
	}

	@Override
	public boolean forbidden(GopherRequest request) {
		if (this.header != null && !this.header.isSuccess()) {
			HoleAddress address = HoleAddress.of(request, this.hole.options);
			address = this.hole.user.isEmpty() ? address : address.withinUser(this.hole.user.substring(1));
			throw new HeaderModule(this.header, this.hole,
					this.entry.isDirectory() ? address.withPath(address.path() + "/") : address)
				.refusal();
		}
		return this.content == null;
	}

	/** A program that asks for anything gets the file, and a browser the page. */
	@Override
	public List<MimeType> contentTypesProvided(GopherRequest request) {
		return (this.page != null && this.content != null) ? List.of(this.content.type(), Menu.TYPE) : List.of();
	}

	/**
	 * A Gemini client resolves relative links itself, so a directory's URL must end in a
	 * slash and a page's must not.
	 */
	@Override
	public boolean resourceExists(GopherRequest request) {
		if (!Client.of(request).can(Ability.READS_GEMTEXT) || this.entry.isDirectory()
				|| !GemtextSyntax.isName(this.entry.name())) {
			return true;
		}
		String last = StringUtils.getFilename(StringUtils.trimTrailingCharacter(request.selector(), '/'));
		boolean namesFile = !GemtextSyntax.INDEXES.contains(this.entry.name()) || this.entry.name().equals(last)
				|| ("index".equals(last) && !this.entry.path().endsWith("index/" + this.entry.name()));
		return request.selector().endsWith("/") != namesFile;
	}

	@Override
	public String movedTo(GopherRequest request) {
		String selector = request.selector();
		return selector.endsWith("/") ? StringUtils.trimTrailingCharacter(selector, '/') : selector + "/";
	}

	@Override
	public String generateEtag(GopherRequest request) {
		return this.etag;
	}

	@Override
	public Instant lastModified(GopherRequest request) {
		return this.modified;
	}

	@Override
	public Content produceContent(GopherRequest request) throws IOException {
		Content content = Objects.requireNonNull(this.content);
		if (this.page != null && request.view().filter(Menu.TYPE::equals).isPresent()) {
			return this.page;
		}
		boolean frames = this.framed && Client.of(request).can(Ability.TAKES_BARE_BYTES);
		if (content instanceof Content.Binary binary && frames) {
			return Content.binary(TextFramer.frame(binary.bytes().array()));
		}
		if (!(content instanceof Content.File)) {
			return content;
		}
		FileAccess access = this.entry.access();
		if (frames) {
			return Content.stream(TextFramer.frame(FileChunks.of(() -> access.read(this.entry.real()))));
		}

		OpenFile open = (this.shared != null) ? this.shared.retain() : null;
		try {
			return ((open != null) ? Content.stream(open) : access.send(this.entry.real())).withType(content.type());
		}
		catch (NoSuchFileException ex) {
			throw new ResourceNotFoundException("The file has gone");
		}
	}

	/** Whether the content can be produced without reading the disk. */
	boolean needsNoDisk() {
		return this.header == null || this.header.isSuccess();
	}

	/**
	 * Holds a large file open for the requests to come, where they all send it as it is.
	 * A user's file is checked at each opening instead.
	 */
	CachedEntry share() {
		try {
			return this.framed ? this
					: new CachedEntry(this.hole, this.entry, this.content, this.page, this.header, false, this.modified,
							this.etag, this.timestamps, this.scripted, this.entry.access().share(this.entry.real()));
		}
		catch (IOException ex) {
			// The request tries for itself, and reports what it meets.
			return this;
		}
	}

	@Override
	public @Nullable String description(GopherRequest request) {
		return description(this.hole, this.entry);
	}

	static @Nullable String description(Hole hole, HoleEntry entry) {
		List<String> lines = hole.description(entry);
		return lines.isEmpty() ? null : String.join("\n", lines);
	}

	/** Roughly the bytes of heap that the entry takes, a menu's rendering included. */
	long weight() {
		if (this.content instanceof Menu menu) {
			return OVERHEAD + ((this.timestamps != null) ? 2L * ITEM_OVERHEAD * this.timestamps.size() : 0)
					+ menu.page().weight();
		}
		return OVERHEAD + ((this.page != null) ? this.page.page().weight() : 0)
				+ ((this.content instanceof Content.Binary binary) ? binary.bytes().capacity() : 0);
	}

	@Override
	public List<Locale> contentLanguages(GopherRequest request) {
		// As in agate, a line with no language takes away the usual one.
		return (this.header != null) ? this.header.languages() : this.hole.options.languages();
	}

}
