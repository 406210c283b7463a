package io.goma.internal.text;

import java.io.File;
import java.util.regex.Pattern;
import java.util.stream.Stream;

/**
 * Puts any text into one piece of a selector, in ASCII, and takes it out again. Some
 * clients percent-decode a selector before they send it and others do not, so what would
 * then change its meaning is escaped with two tildes, which neither kind touches.
 */
public final class SelectorValues {

	/**
	 * The last two are a piece of dots, which clients take for a way up, and what some
	 * send for a tab.
	 */
	private static final Pattern FRAGILE = Pattern
		.compile("[/%?\\x00-\\x1F\\x7F]|~(?=~)|(?<=^URL):|^\\.(?=\\.?\\z)|#(?=011)");

	private static final Pattern ESCAPE = Pattern.compile("~~(2[35EF]|3[AF]|[01][0-9A-F]|7[EF])");

	/**
	 * Only Windows takes a lone backslash or a bare drive for the start of another tree.
	 */
	private static final Pattern CLIMBS = Pattern
		.compile("^\\s*+(?:/|\\p{Alpha}:[/\\\\])|(?:^\\s*+|[/\\\\])\\.\\.\\s*+(?:[/\\\\]|\\z)"
				+ ((File.separatorChar == '\\') ? "|^\\\\|^\\p{Alpha}:" : ""));

	private SelectorValues() {
	}

	public static String encode(String value) {
		String safe = FRAGILE.matcher(value).replaceAll((found) -> "~~%02X".formatted((int) found.group().charAt(0)));
		return PercentEncoding.VALUE.encode(safe);
	}

	/** The value in some pieces of a selector, as a Gopher client sends them. */
	public static String decode(String pieces) {
		return unescape(PercentEncoding.decode(pieces));
	}

	/**
	 * The value in some pieces of a URL's path, which its protocol has percent-decoded.
	 * Escapes that are still there are part of the value, unless a link can have left
	 * them.
	 */
	public static String decodeFromUrl(String pieces) {
		return unescape(
				Urls.eachPiece(pieces, (piece) -> isLeftByALink(piece) ? PercentEncoding.decode(piece) : piece));
	}

	/**
	 * A link keeps the escapes that its selector needs, and one from release 0.3.0 kept
	 * all that {@link #encode} writes.
	 */
	private static boolean isLeftByALink(String piece) {
		return Urls.decoded(piece).equals(piece) || (!piece.contains("%25")
				&& PercentEncoding.VALUE.encode(PercentEncoding.decode(piece)).equals(piece));
	}

	private static String unescape(String text) {
		return !text.contains("~~") ? text : ESCAPE.matcher(text)
			.replaceAll((found) -> String.valueOf((char) Integer.parseInt(found.group(1), 16)));
	}

	/**
	 * Whether a value, taken for a path, could lead out of the directory that it is
	 * resolved against.
	 */
	public static boolean climbs(String value) {
		return CLIMBS.matcher(value).find();
	}

	/**
	 * The same for each part that Spring's conversion to a list or an array would make of
	 * it.
	 */
	public static boolean climbsAsList(String value) {
		return Stream.of(value.split(",", -1)).map(String::trim).anyMatch(SelectorValues::climbs);
	}

}
