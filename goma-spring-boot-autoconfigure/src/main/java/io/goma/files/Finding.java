package io.goma.files;

import java.util.Optional;
import java.util.regex.Pattern;

/**
 * Something in a hole, a capsule or a phlog that a visitor will not get as its author
 * meant it. A {@link SiteCheck} returns these. Its texts hold no control characters, so
 * they are safe to print.
 *
 * @param kind what sort of thing it is
 * @param file the file, relative to the root that it is in
 * @param line the line in that file, counted from 1, or 0 for the whole file
 * @param problem what is wrong
 * @param cure what to do about it, as a sentence
 * @since 0.3.0
 */
public record Finding(Kind kind, String file, int line, String problem, String cure) {

	private static final Pattern PROPERTY = Pattern.compile("\\b[Ss]et (goma\\.[a-z.-]++=.+)$");

	/**
	 * Finds the setting that is the cure, if one is.
	 * @return a line for {@code application.properties}, such as
	 * {@code goma.files.scripts=true}
	 */
	public Optional<String> property() {
		return PROPERTY.matcher(this.cure).results().map((found) -> found.group(1)).findFirst();
	}

	/**
	 * Writes the finding as {@code file:line: problem. cure}. The line for a broken link
	 * ends with the link, unless a property mends it.
	 * @return one line
	 */
	@Override
	public String toString() {
		return this.file + ((this.line > 0) ? ":" + this.line : "") + ": " + this.problem
				+ ((this.kind == Kind.BROKEN_LINK && property().isEmpty()) ? ""
						: (this.problem.endsWith(".") ? " " : ". ") + this.cure);
	}

	/** The sorts of finding. */
	public enum Kind {

		/** A link or a picture leads nowhere. */
		BROKEN_LINK,

		/** Something cannot be sent or run, or a setting keeps it from that. */
		LEFT_OUT,

		/** Something is kept back on purpose, such as a draft. */
		WITHHELD,

		/** Something is sent that may have been meant to stay private. */
		EXPOSED,

		/** Something is shown, but probably not as it was meant. */
		MISREAD,

		/** A post states no date, and has that of its file. */
		GUESSED_DATE,

		/** A post has a shortcode whose meaning only its site's templates know. */
		GUESSED_SHORTCODE

	}

}
