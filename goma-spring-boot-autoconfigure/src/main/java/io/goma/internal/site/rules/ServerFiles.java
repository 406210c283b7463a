package io.goma.internal.site.rules;

import java.nio.file.Path;
import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.internal.site.findings.Problem;
import org.jspecify.annotations.Nullable;

/** Withholds the server's own state, logs and configuration, and its other sites. */
final class ServerFiles {

	private static final Verdict OWN = Verdict.withheld(Problem.withheld("it is one of the server's own files",
			"Keep it outside the site. To publish what it says, copy it."));

	private static final Verdict ANOTHERS = Verdict
		.withheld(Problem.withheld("it is another host's site", "To publish it here too, copy it."));

	private ServerFiles() {
	}

	/** A log's older parts have its name and more. */
	static @Nullable Verdict judge(Candidate file) {
		Path path = file.file().path();
		if (file.tree().settings().server().isAnothers().test(path)) {
			return ANOTHERS;
		}
		return (file.name().equals("nohup.out") || file.tree()
			.settings()
			.server()
			.ownFiles()
			.stream()
			.anyMatch((own) -> own.equals(path) || (Objects.equals(own.getParent(), path.getParent())
					&& file.name().matches(Pattern.quote(String.valueOf(own.getFileName())) + "[.-][0-9].*")))) ? OWN
							: null;
	}

}
