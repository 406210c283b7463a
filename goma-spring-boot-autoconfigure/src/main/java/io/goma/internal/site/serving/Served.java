package io.goma.internal.site.serving;

import java.io.IOException;
import java.time.Instant;
import java.util.List;
import java.util.Locale;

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
import io.goma.internal.flow.StrangersContent;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.pages.Target;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;

/**
 * What one selector shows: an ordinary resource module, shared between requests.
 *
 * @param page what a browser gets in place of a text file
 * @param modified when it, or anything that went into it, last changed
 * @param framed whether plain Gopher gets it framed
 * @param scripted whether it is a menu that lacks its scripts' output
 * @param slash whether its reader must ask for it with a closing slash, if that matters
 * @param shared a large file, if it is held open
 */
record Served(Target target, Content content, @Nullable Menu page, List<Locale> languages, @Nullable Instant modified,
		String etag, boolean framed, boolean scripted, @Nullable Boolean slash,
		@Nullable SharedFile shared) implements ResourceModule, StrangersContent {

	/** With what it takes to notice a change in one file. */
	private static final long OVERHEAD = 2048;

	/** A program that asks for anything gets the file, and a browser the page. */
	@Override
	public List<MimeType> contentTypesProvided(GopherRequest request) {
		return (this.page != null) ? List.of(this.content.type(), Menu.TYPE) : List.of();
	}

	/**
	 * Gemini clients and browsers resolve relative links themselves, so a directory's URL
	 * must end in a slash and a page's must not.
	 */
	@Override
	public boolean resourceExists(GopherRequest request) {
		return this.slash == null || this.slash == request.selector().endsWith("/");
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
	public @Nullable Instant lastModified(GopherRequest request) {
		return this.modified;
	}

	@Override
	public List<Locale> contentLanguages(GopherRequest request) {
		return this.languages;
	}

	@Override
	public @Nullable String description(GopherRequest request) {
		return Summary.descriptionOf(this.target);
	}

	@Override
	public boolean isFromAStranger() {
		return this.target.site().settings().isUsers();
	}

	@Override
	public Content produceContent(GopherRequest request) throws IOException {
		if (this.page != null && request.view().filter(Menu.TYPE::equals).isPresent()) {
			return this.page;
		}
		boolean frames = this.framed && Client.of(request).can(Ability.TAKES_BARE_BYTES);
		if (this.content instanceof Content.Binary binary && frames) {
			return Content.binary(TextFramer.frame(binary.bytes().array()));
		}
		if (!(this.content instanceof Content.File)) {
			return this.content;
		}
		DiskFile file = this.target.entry().real();
		if (frames) {
			return Content.stream(TextFramer.frame(FileChunks.of(() -> file.access().read(file.path()))));
		}
		OpenFile open = (this.shared != null) ? this.shared.retain() : null;
		return ((open != null) ? Content.stream(open) : send(file)).withType(this.content.type());
	}

	private Content send(DiskFile file) {
		return this.target.site().once(() -> {
			try {
				return file.access().send(file.path());
			}
			catch (IOException ex) {
				throw new ResourceNotFoundException("The file has gone");
			}
		});
	}

	/**
	 * Whether the event loop can answer with it. A large file that is not held open must
	 * be found afresh.
	 */
	boolean needsNoDisk() {
		return !this.scripted && (this.shared != null || !(this.content instanceof Content.File));
	}

	/** Roughly the bytes of heap that it takes, a menu's rendering included. */
	long weight() {
		return OVERHEAD + ((this.page != null) ? this.page.page().weight() : 0)
				+ ((this.content instanceof Menu menu) ? menu.page().weight() : 0)
				+ ((this.content instanceof Content.Binary binary) ? binary.bytes().capacity() : 0);
	}

}
