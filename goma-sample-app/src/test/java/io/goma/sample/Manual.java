package io.goma.sample;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import org.springframework.util.Assert;

/**
 * The examples of docs/production.md, for tests and the benchmark to run as they stand.
 */
public final class Manual {

	private Manual() {
	}

	/** The first block of a language after a text, with continued lines joined. */
	static String block(String after, String language) throws IOException {
		Matcher block = Pattern.compile("(?s)" + Pattern.quote(after) + ".*?```" + language + "\n(.*?)```")
			.matcher(Files.readString(Path.of("../docs/production.md")));
		Assert.state(block.find(), () -> "The manual has no " + language + " after " + after);
		return block.group(1).replace("\\\n", "");
	}

}
