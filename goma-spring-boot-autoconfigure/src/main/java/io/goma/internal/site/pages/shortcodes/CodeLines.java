package io.goma.internal.site.pages.shortcodes;

import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.jspecify.annotations.Nullable;

/** Follows a Markdown text line by line, to tell its listings from its prose. */
final class CodeLines {

	private static final Pattern FENCE = Pattern
		.compile("[\\s>]*+(?:(?:[-*+]|[0-9]++\\.) ++)?(`{3,}+(?!.*`)|~{3,}+).*");

	private static final Pattern INDENTED = Pattern.compile("(?: {4}|\\t).*");

	private static final Pattern ENTRY = Pattern.compile(" {0,3}(?:[-*+]|[0-9]++[.)]|\\[\\^[^\\]]++]:)\\s.*");

	private @Nullable String fence;

	private boolean inList;

	private boolean afterGap = true;

	private boolean indented;

	/** Takes the next line, and says whether it is of a fenced listing. */
	boolean isFenced(String line) {
		boolean inside = this.fence != null;
		Matcher fenced = FENCE.matcher(line);
		if (fenced.matches()) {
			this.fence = (this.fence == null) ? fenced.group(1)
					: (fenced.group(1).startsWith(this.fence) ? null : this.fence);
		}
		if (!inside && !line.isBlank()) {
			boolean deep = INDENTED.matcher(line).matches();
			this.indented = deep && (!this.inList || line.startsWith("      ") || line.startsWith("\t\t"))
					&& (this.afterGap || this.indented);
			this.inList = deep ? this.inList
					: (ENTRY.matcher(line).matches() || (this.inList && (!this.afterGap || line.startsWith(" "))));
		}
		this.afterGap = line.isBlank();
		return inside || this.fence != null;
	}

	/** Whether the last line is code by its indent. */
	boolean isIndented() {
		return this.indented;
	}

	boolean isInList() {
		return this.inList;
	}

}
