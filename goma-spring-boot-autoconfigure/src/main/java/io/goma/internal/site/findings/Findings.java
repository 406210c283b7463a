package io.goma.internal.site.findings;

import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import io.goma.files.Finding;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Hears what is noticed while a site is read. A line of 0 means the whole file. */
public interface Findings {

	Findings NONE = (file, line, problem) -> {
	};

	void add(String file, int line, Problem problem);

	/** Logs each finding once, but for guesses, which only the check lists. */
	final class Logged implements Findings {

		private static final Log logger = LogFactory.getLog("io.goma.files.DirectoryResource");

		private static final int MAX_FINDINGS = 10_000;

		private final Set<Finding> seen = ConcurrentHashMap.newKeySet();

		@Override
		public void add(String file, int line, Problem problem) {
			Finding finding = problem.at(file, line);
			if (finding.kind() != Finding.Kind.GUESSED_SHORTCODE && this.seen.size() < MAX_FINDINGS
					&& this.seen.add(finding)) {
				logger.warn(finding.toString());
			}
		}

	}

}
