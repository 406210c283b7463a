package io.goma.internal.site.findings;

import java.util.List;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.stream.Stream;

import io.goma.files.Finding;
import io.goma.internal.text.DecodedText;
import io.goma.internal.text.Texts;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * A finding that has no place yet.
 *
 * @param what what is wrong, with no full stop
 * @param cure what to do, as a sentence, or as the words that lead up to the setting
 * @param setting the property that cures it
 */
public record Problem(Finding.Kind kind, String what, String cure, @Nullable Setting setting) {

	private static final int MAX_LENGTH = 400;

	public Problem(Finding.Kind kind, String what, String cure) {
		this(kind, what, cure, null);
	}

	public static Problem leftOut(String what, String cure) {
		return new Problem(Finding.Kind.LEFT_OUT, what, cure);
	}

	/** A file that its keeper most likely meant to keep back. */
	public static Problem withheld(String reason, String cure) {
		return new Problem(Finding.Kind.WITHHELD, "withheld: " + reason, cure);
	}

	/** A file that is kept back because goma cannot tell whether it is public. */
	public static Problem unsure(String reason, String cure) {
		return leftOut("withheld: " + reason, cure);
	}

	public static Problem misread(String what, String cure) {
		return new Problem(Finding.Kind.MISREAD, what, cure);
	}

	public static Problem brokenLink(String target) {
		return new Problem(Finding.Kind.BROKEN_LINK, "broken link: " + target,
				"Correct the line, or put back what it names.");
	}

	/** What is wrong with how a file is encoded, if anything is. */
	public static Optional<Problem> ofEncoding(DecodedText file) {
		if (file.text().indexOf(0) >= 0 || (file.lossy() && file.charset() != null)) {
			return Optional.of(misread("not clean UTF-8, so characters may be lost", "Save it as UTF-8."));
		}
		return !file.lossy() ? Optional.empty()
				: Optional.of(misread("not UTF-8, so characters are lost",
						"Save it as UTF-8, or name its charset. For that of Western Windows, set")
					.setting("goma.files.charset", "windows-1252"));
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

	/** The same with a cure that ends in a property. */
	public Problem setting(String name, String value) {
		return new Problem(this.kind, this.what, this.cure, new Setting(name, List.of(value), false));
	}

	/** The same with a cure that ends in a property which takes a list. */
	public Problem listing(String name, Stream<String> values) {
		return new Problem(this.kind, this.what, this.cure,
				new Setting(name, values.distinct().sorted().toList(), true));
	}

	/** The same for the site whose properties have a prefix. */
	public Problem under(String prefix) {
		return (this.setting == null
				|| prefix.equals("goma"))
						? this
						: new Problem(this.kind, this.what, this.cure,
								new Setting(
										this.setting.name()
											.replaceFirst("^goma(?=\\.(?:files|phlog)\\.)",
													Matcher.quoteReplacement(prefix))
											.replace("goma.server.host-aliases", prefix + ".aliases"),
										this.setting.values(), this.setting.isList()));
	}

	/** The same as the reason for something. */
	public Problem causing(String effect) {
		return new Problem(this.kind, effect + ": " + this.what, this.cure, this.setting);
	}

	public Finding at(String file, int line) {
		return at(file, line, null);
	}

	public Finding at(String file, int line, @Nullable String user) {
		Optional<String> property = Optional.ofNullable(this.setting)
			.map((set) -> Texts.loggable(set.name() + "=" + String.join(",", set.values())));
		return new Finding(this.kind, Texts.loggable(file.isEmpty() ? "." : file), line,
				Texts.loggable(StringUtils.truncate(this.what, MAX_LENGTH)),
				Texts.loggable(this.cure) + property.map(" "::concat).orElse(""), property,
				Optional.ofNullable(user).map(Texts::loggable));
	}

	/** A property and its value. Several problems may each add to a list. */
	public record Setting(String name, List<String> values, boolean isList) {

	}

}
