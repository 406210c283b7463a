package io.goma.internal.site.serving;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.charset.Charset;
import java.time.Instant;
import java.util.Objects;
import java.util.concurrent.CancellationException;
import java.util.concurrent.Semaphore;
import java.util.concurrent.TimeUnit;
import java.util.function.Supplier;
import java.util.zip.CRC32C;

import io.goma.Content;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.internal.site.disk.Memo;
import io.goma.internal.site.disk.Stat;
import io.goma.internal.site.pages.MenuReader;
import io.goma.internal.site.pages.Pages;
import io.goma.internal.site.pages.ReadingListener;
import io.goma.internal.site.pages.Resolver;
import io.goma.internal.site.pages.SiteAddress;
import io.goma.internal.site.pages.Target;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.PublicText;
import io.goma.internal.site.settings.SiteOptions;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.MimeTypeUtils;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Reads a target into what is sent for it. */
public final class Loader {

	/** Larger files are not kept in memory, and go out with zero copy. */
	public static final int MAX_SMALL_FILE = 64 * 1024;

	/**
	 * How much of a large text shows whether it is Unicode or in the charset that the
	 * keeper has named.
	 */
	private static final int SAMPLE_SIZE = 1024 * 1024;

	/** A long post takes many times its size while it is read, so those take turns. */
	private static final Semaphore LONG_POSTS = new Semaphore(2, true);

	private Loader() {
	}

	/** Returns null for what is missing, or is answered anew for each request. */
	static @Nullable Served load(Resolver site, SiteAddress address) throws IOException {
		Target target = site.resolve(address);
		if (target == null) {
			return null;
		}
		ReadingListener listener = target.site().findings()::add;
		return switch (target.kind()) {
			case FILE -> file(target, listener);
			case MENU -> {
				MenuReader reader = MenuReader.of(target, listener, null);
				yield made(target,
						inTurn(target, target.entry().size() > MAX_SMALL_FILE, () -> reader.read(target.entry())),
						reader.modified(), reader.isScripted());
			}
			case GEMTEXT, HTML,
					POST ->
				made(target, Objects.requireNonNull(
						inTurn(target, target.entry().size() > MAX_SMALL_FILE, () -> Pages.read(target, listener))),
						target.entry().modified(), false);
			case INDEX, USERS -> made(target, Objects.requireNonNull(Pages.read(target, listener)), null, false);
			case FEED -> made(target,
					inTurn(target, true, () -> Pages.feed(target, target.address().audience().urls())), null, false);
			default -> null;
		};
	}

	private static <T extends @Nullable Object> T inTurn(Target target, boolean isLong, Supplier<T> work) {
		return isLong ? target.site().alone(() -> amongLongOnes(work)) : work.get();
	}

	private static <T extends @Nullable Object> T amongLongOnes(Supplier<T> work) {
		try {
			LONG_POSTS.acquire();
		}
		catch (InterruptedException ex) {
			Thread.currentThread().interrupt();
			throw new CancellationException("Interrupted while other pages were read");
		}
		try {
			return work.get();
		}
		finally {
			LONG_POSTS.release();
		}
	}

	private static Served made(Target target, Content content, @Nullable Instant modified, boolean scripted) {
		CRC32C checksum = new CRC32C();
		if (content instanceof Menu menu) {
			menu.page().blocks().forEach((block) -> checksum.update(block.toString().getBytes(UTF_8)));
		}
		else if (content instanceof Content.Binary binary) {
			checksum.update(binary.bytes().duplicate());
		}
		return new Served(target, content, null, Summary.languagesOf(target), modified,
				Long.toHexString(checksum.getValue()), false, scripted, null, null);
	}

	private static Served file(Target target, ReadingListener listener) throws IOException {
		Entry file = target.entry();
		SiteOptions options = target.site().settings().options();
		SiteAddress.Audience reader = target.address().audience();
		MimeType own = file.media();
		boolean gemtext = GemtextSyntax.isType(own);
		MimeType type = (gemtext && !reader.readsGemtext())
				? new MimeType(MimeTypeUtils.TEXT_PLAIN, own.getParameters()) : own;
		String shown = inTurn(target, file.size() > MAX_SMALL_FILE && PublicText.mayReplace(file),
				() -> PublicText.inPlaceOf(file));
		Content content = (shown != null)
				? new Content.Binary(ByteBuffer.wrap(shown.getBytes(UTF_8)), new MimeType(type, UTF_8))
				: exact(file, type, options.charset());
		Menu page = reader.isBrowser() ? inTurn(target, file.size() > MAX_SMALL_FILE && own.getType().equals("text"),
				() -> Pages.read(target, listener)) : null;
		if (content instanceof Content.File) {
			// It is held open for the requests of one round.
			Memo.repeatEachRound();
		}
		boolean framed = options.frameText() && file.type().item().equals(ItemType.TEXT);
		Stat stat = file.real().stat();
		String etag = Long.toHexString(TimeUnit.NANOSECONDS.toMicros(stat.modifiedNanos())) + "-"
				+ Long.toHexString((shown != null) ? shown.length() : stat.size());
		return new Served(target, content, page, Summary.languagesOf(target), stat.modified(), etag, framed, false,
				(reader.readsGemtext() ? GemtextSyntax.isName(file.name()) : reader.isBrowser() && file.isWebPage())
						? (Boolean) target.path().last().isDirectory() : null,
				(content instanceof Content.File && !framed) ? file.real().share() : null);
	}

	private static Content exact(Entry file, MimeType type, Charset named) {
		// HTML says its own charset.
		boolean text = type.getType().equals("text") && !type.getSubtype().equals("html") && type.getCharset() == null;
		boolean small = file.size() <= MAX_SMALL_FILE;
		int limit = (text && !named.equals(UTF_8)) ? SAMPLE_SIZE : MAX_SMALL_FILE + 1;
		byte[] bytes = (text || small) ? file.real().read(limit) : new byte[0];
		Charset charset = text ? DecodedText.of(bytes, limit, named).charset() : null;
		MimeType media = (charset != null) ? new MimeType(type, charset) : type;
		return small ? new Content.Binary(ByteBuffer.wrap(bytes), media) : new Content.File(file.real().path(), media);
	}

}
