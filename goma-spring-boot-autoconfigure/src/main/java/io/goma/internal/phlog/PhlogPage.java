package io.goma.internal.phlog;

import java.nio.ByteBuffer;
import java.time.Instant;
import java.util.List;
import java.util.Locale;
import java.util.zip.CRC32C;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.Menu;
import io.goma.ResourceModule;
import io.goma.internal.content.Expiry;
import io.goma.internal.page.Page;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * A page that the phlog has made: an ordinary resource module, shared between requests.
 *
 * @param content what is sent
 * @param post the post that it shows, if it is one
 * @param languages its language, or none
 * @param weight roughly the bytes of heap that it takes
 * @param expiry when it must be made again
 */
record PhlogPage(Content content, @Nullable Post post, List<Locale> languages, String etag, int weight,
		Expiry expiry) implements ResourceModule {

	static PhlogPage of(Content content, @Nullable Post post, List<Locale> languages, Expiry expiry) {
		Page page = (content instanceof Menu menu) ? menu.page() : null;
		ByteBuffer bytes = (page != null) ? ByteBuffer.wrap(page.toString().getBytes(UTF_8))
				: ((Content.Binary) content).bytes();
		int weight = 8192 + bytes.remaining() * ((page != null) ? 4 : 1);
		CRC32C checksum = new CRC32C();
		checksum.update(bytes);
		return new PhlogPage(content, post, languages, Long.toHexString(checksum.getValue()), weight, expiry);
	}

	@Override
	public List<Locale> contentLanguages(GopherRequest request) {
		return this.languages;
	}

	@Override
	public String generateEtag(GopherRequest request) {
		return this.etag;
	}

	@Override
	public @Nullable Instant lastModified(GopherRequest request) {
		return (this.post != null) ? this.post.file().modified() : null;
	}

	@Override
	public Content produceContent(GopherRequest request) {
		return this.content;
	}

	@Override
	public @Nullable String description(GopherRequest request) {
		return (this.post != null) ? this.post.header().description() : null;
	}

}
