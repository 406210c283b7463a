package io.goma.internal.site.disk;

import java.net.URI;
import java.nio.charset.Charset;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.LinkOption;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.HexFormat;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.text.DecodedText;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;

/**
 * Moves file names between paths, labels and selectors by their bytes. Under
 * {@code LC_ALL=C} a path's string loses all but ASCII, while its URI keeps every byte.
 */
public final class FileNames {

	private static final Pattern OCTAL = Pattern.compile("#([0-3][0-7]{2})");

	private static final HexFormat HEX = HexFormat.of().withUpperCase().withPrefix("%");

	private FileNames() {
	}

	static byte[] bytes(Path path) {
		String name = String.valueOf(path.getFileName());
		if (isAscii(name) || !isOnDisk(path)) {
			return name.getBytes(UTF_8);
		}
		String uri = StringUtils.trimTrailingCharacter(path.toUri().getRawPath(), '/');
		return PercentEncoding.decode(uri.substring(uri.lastIndexOf('/') + 1).getBytes(UTF_8));
	}

	public static String label(Path path, Charset named) {
		String name = String.valueOf(path.getFileName());
		return isAscii(name) ? name : DecodedText.of(bytes(path), named).text();
	}

	/** A whole path as text, whatever the JVM's locale. */
	public static String text(Path path) {
		return StringUtils.trimTrailingCharacter(PercentEncoding.decode(path.toUri().getRawPath()), '/');
	}

	/** The entry of a directory with this name, or null if no entry can have it. */
	public static @Nullable Path child(Path directory, byte[] name) {
		String text = new String(name, UTF_8);
		if (text.isEmpty() || text.equals(".") || text.equals("..") || text.indexOf('/') >= 0 || text.indexOf(0) >= 0) {
			return null;
		}
		try {
			Path child = (isAscii(text) || !isOnDisk(directory)) ? directory.resolve(text) : directory
				.resolve(Path.of(URI.create("file:///" + PercentEncoding.VALUE.encode(name))).getFileName());
			// Windows and jars also split at a backslash.
			return directory.equals(child.getParent()) ? child : null;
		}
		catch (IllegalArgumentException ex) {
			return null;
		}
	}

	/** What a piece of a selector may mean besides itself, likeliest first. */
	public static List<byte[]> otherReadings(String piece, Charset charset) {
		byte[] sent = piece.getBytes(UTF_8);
		String octal = OCTAL.matcher(new String(sent, ISO_8859_1))
			.replaceAll(
					(digits) -> Matcher.quoteReplacement(String.valueOf((char) Integer.parseInt(digits.group(1), 8))));

		return Stream
			.of(PercentEncoding.decode(sent), octal.getBytes(ISO_8859_1),
					charset.newEncoder().canEncode(piece) ? piece.getBytes(charset) : sent,
					piece.stripTrailing().getBytes(UTF_8))
			.filter((name) -> !Arrays.equals(name, sent))
			.toList();
	}

	/**
	 * The piece of a selector that opens this entry, whatever a client does to it on the
	 * way.
	 */
	public static String selectorPiece(Path path) {
		byte[] name = bytes(path);
		String piece = escape(name, 0);
		Path directory = path.getParent();
		// A name is tried as sent first, so an escaped one must not be another file's
		// name.
		for (int forced = 1; forced <= name.length && directory != null && piece.indexOf('%') >= 0; forced++) {
			Path other = child(directory, piece.getBytes(UTF_8));
			if (other == null || !Files.exists(other, LinkOption.NOFOLLOW_LINKS)) {
				break;
			}
			piece = escape(name, forced);
		}
		return piece;
	}

	/**
	 * Escapes so many bytes in any case. Clients would trim a last space, and take
	 * {@code URL:} for a web link.
	 */
	private static String escape(byte[] name, int forced) {
		String piece = HEX.formatHex(name, 0, forced)
				+ PercentEncoding.FILE_NAME.encode(Arrays.copyOfRange(name, forced, name.length));
		piece = piece.startsWith("URL:") ? "URL%3A" + piece.substring(4) : piece;
		return piece.endsWith(" ") ? piece.substring(0, piece.length() - 1) + "%20" : piece;
	}

	/** Some JVMs put a question mark for each byte that they cannot read. */
	private static boolean isAscii(String name) {
		for (int i = 0; i < name.length(); i++) {
			if (name.charAt(i) > 0x7F || name.charAt(i) == '?') {
				return false;
			}
		}
		return true;
	}

	private static boolean isOnDisk(Path path) {
		return path.getFileSystem().equals(FileSystems.getDefault());
	}

	/** The name of a file with a suffix. */
	public static byte[] withSuffix(Path path, String suffix) {
		return (new String(bytes(path), ISO_8859_1) + suffix).getBytes(ISO_8859_1);
	}

}
