package io.goma.files;

import java.util.Optional;

/**
 * A problem that a {@link SiteCheck} found: something in a site's files or posts that a
 * visitor will not get as its author meant it. The texts in the check's findings have no
 * control characters, so they are safe to print.
 *
 * @param file the path of the file, relative to the root directory that it is in
 * @param line the line in that file, counted from 1, or 0 if the problem concerns the
 * whole file
 * @param cure a sentence that says what to do about it
 * @param property the line for {@code application.properties} that the cure asks for,
 * such as {@code goma.files.scripts=true}
 * @param user the user in whose directory the file is, on a shared machine
 * @since 0.3.0
 */
public record Finding(Kind kind, String file, int line, String problem, String cure, Optional<String> property,
		Optional<String> user) {

	/**
	 * Formats this finding as {@code file:line: problem. cure}. The line number is left
	 * out if it is 0. For a broken link the cure is left out, unless it is a property, so
	 * that the text ends with the link.
	 */
	@Override
	public String toString() {
		return this.file + ((this.line > 0) ? ":" + this.line : "") + ": " + this.problem
				+ ((this.kind == Kind.BROKEN_LINK && property().isEmpty()) ? ""
						: (this.problem.endsWith(".") ? " " : ". ") + this.cure);
	}

	/**
	 * The category of a {@link Finding}.
	 *
	 * @since 0.3.0
	 */
	public enum Kind {

		/** A link or a picture leads to nothing that is served. */
		BROKEN_LINK,

		/**
		 * Something that a visitor would miss is not sent or run, such as a script while
		 * scripts are off, or a page that may or may not be a draft. With no line, it is
		 * the whole file or directory.
		 */
		LEFT_OUT,

		/**
		 * A file or a directory is kept back as its keeper most likely meant, such as a
		 * draft, a backup or a private key. This is no fault of the site.
		 */
		WITHHELD,

		/**
		 * Something is sent that may have been meant to stay private, such as a script
		 * that is offered as a download.
		 */
		EXPOSED,

		/**
		 * Something is shown, but probably not as it was meant, such as a post with
		 * broken front matter.
		 */
		MISREAD,

		/** A post states no date, so the time of its file is used. */
		GUESSED_DATE,

		/**
		 * A post has a shortcode, which is a call to one of its blog's templates. goma
		 * runs no templates, so it has guessed what the shortcode means.
		 */
		GUESSED_SHORTCODE

	}

}
