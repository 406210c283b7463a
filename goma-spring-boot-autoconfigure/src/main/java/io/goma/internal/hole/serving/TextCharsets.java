package io.goma.internal.hole.serving;

import java.io.IOException;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.file.Path;

import com.github.benmanes.caffeine.cache.Cache;
import com.github.benmanes.caffeine.cache.Caffeine;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.page.reader.maps.MapText;
import io.goma.internal.text.Texts;
import org.springframework.util.MimeType;

import static java.nio.charset.StandardCharsets.UTF_8;

/** Finds the character set that a text file is in. */
final class TextCharsets {

	/** How far into a large file to look. */
	private static final int SAMPLE_SIZE = 1024 * 1024;

	private static final Cache<Sampled, Charset> known = Caffeine.newBuilder()
		.maximumSize(1000)
		.executor(Runnable::run)
		.build();

	private TextCharsets() {
	}

	/** HTML says its own. */
	static boolean appliesTo(MimeType type) {
		return type.getType().equals("text") && !type.getSubtype().equals("html") && type.getCharset() == null;
	}

	static Charset of(byte[] bytes, Charset legacy) {
		Charset wide = MapText.wideCharset(bytes);
		return (wide != null) ? wide : (Texts.isUtf8(bytes) ? UTF_8 : legacy);
	}

	static boolean isKnown(HoleEntry large, Charset legacy) {
		return known.getIfPresent(new Sampled(large.real(), large.version(), legacy)) != null;
	}

	static Charset of(HoleEntry large, Charset legacy) throws IOException {
		Sampled key = new Sampled(large.real(), large.version(), legacy);
		Charset charset = known.getIfPresent(key);
		if (charset == null) {
			charset = sample(large, legacy);
			known.put(key, charset);
		}
		return charset;
	}

	private static Charset sample(HoleEntry large, Charset legacy) throws IOException {
		byte[] sample = large.read(SAMPLE_SIZE);
		Charset wide = MapText.wideCharset(sample);
		// A sample may end within a character, which is no error until the input ends.
		boolean utf8 = !UTF_8.newDecoder()
			.decode(ByteBuffer.wrap(sample), CharBuffer.allocate(sample.length), sample.length < SAMPLE_SIZE)
			.isError();
		return (wide != null) ? wide : (utf8 ? UTF_8 : legacy);
	}

	private record Sampled(Path file, long version, Charset legacy) {
	}

}
