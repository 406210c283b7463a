package io.goma.internal.hole;

import io.goma.files.Finding;
import io.goma.internal.text.Texts;

import org.springframework.util.StringUtils;

/**
 * A finding that has no place yet.
 *
 * @param kind its kind
 * @param what what is wrong, with no full stop
 * @param cure what to do, as a sentence that has no full stop if it ends in a property
 */
public record Problem(Finding.Kind kind, String what, String cure) {

	private static final int MAX_LENGTH = 400;

	public static Problem leftOut(String what, String cure) {
		return new Problem(Finding.Kind.LEFT_OUT, what, cure);
	}

	public static Problem withheld(String what, String cure) {
		return new Problem(Finding.Kind.WITHHELD, what, cure);
	}

	public static Problem misread(String what, String cure) {
		return new Problem(Finding.Kind.MISREAD, what, cure);
	}

	public static Problem brokenLink(String target) {
		return new Problem(Finding.Kind.BROKEN_LINK, "broken link: " + target,
				"Correct the line, or put back what it names.");
	}

	/** A link that no item can stand for. */
	public static Problem unsafeLink(String target) {
		return leftOut("link shown as text, since its scheme is not one that goma links to: "
				+ StringUtils.truncate(target, 60), "Link to a page or a file instead.");
	}

	/** The same with another cure. */
	public Problem curedBy(String cure) {
		return new Problem(this.kind, this.what, cure);
	}

	/** The same as the reason for something. */
	public Problem causing(String effect) {
		return new Problem(this.kind, effect + ": " + this.what, this.cure);
	}

	Finding at(String file, int line) {
		return new Finding(this.kind, Texts.loggable(file.isEmpty() ? "." : file), line,
				Texts.loggable(StringUtils.truncate(this.what, MAX_LENGTH)), Texts.loggable(this.cure));
	}

}
