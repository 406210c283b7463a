package io.goma.internal.site.generators;

import java.util.concurrent.atomic.AtomicInteger;
import java.util.regex.Pattern;

import org.springframework.util.Assert;

/**
 * A regular expression from a site's files. Those may be a user's, so a match may take
 * only so many steps.
 */
final class LimitedRegex {

	private static final int MAX_STEPS = 100_000;

	private final Pattern pattern;

	/** Throws {@link IllegalArgumentException} if Java does not know its syntax. */
	LimitedRegex(String regex) {
		this.pattern = Pattern.compile(regex);
	}

	/** Whether a text has a match, or takes too long to tell. */
	boolean mayFind(String text) {
		try {
			return this.pattern.matcher(new Counted(text, new AtomicInteger())).find();
		}
		catch (IllegalStateException | StackOverflowError ex) {
			return true;
		}
	}

	private record Counted(String text, AtomicInteger steps) implements CharSequence {

		@Override
		public char charAt(int index) {
			Assert.state(this.steps.incrementAndGet() < MAX_STEPS, "Too many steps");
			return this.text.charAt(index);
		}

		@Override
		public int length() {
			return this.text.length();
		}

		@Override
		public CharSequence subSequence(int start, int end) {
			return this.text.subSequence(start, end);
		}

		@Override
		public String toString() {
			return this.text;
		}

	}

}
