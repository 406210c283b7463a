package io.goma.internal.site.findings;

import java.util.Map;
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

	/** What hears of one user's files. */
	default Findings ofUser(String name) {
		return this;
	}

	/** Logs each finding once, but for guesses, which only the check lists. */
	final class Logged implements Findings {

		private static final Log logger = LogFactory.getLog("io.goma.files.DirectoryResource");

		private static final int MAX_FINDINGS = 10_000;

		private static final int MAX_OF_ONE_USER = 100;

		private final Set<Finding> seen = ConcurrentHashMap.newKeySet();

		private final Map<String, Findings> users = new ConcurrentHashMap<>();

		private final String prefix;

		private final String host;

		private final int limit;

		/** Takes the prefix of the site's properties, and its host. */
		public Logged(String prefix, String host) {
			this(prefix, host, MAX_FINDINGS);
		}

		private Logged(String prefix, String host, int limit) {
			this.prefix = prefix;
			this.host = host;
			this.limit = limit;
		}

		@Override
		public Findings ofUser(String name) {
			return this.users.computeIfAbsent(name, (absent) -> new Logged(this.prefix, this.host, MAX_OF_ONE_USER));
		}

		@Override
		public void add(String file, int line, Problem problem) {
			Finding finding = problem.under(this.prefix).at(file, line);
			if (finding.kind() != Finding.Kind.GUESSED_SHORTCODE && this.seen.size() < this.limit
					&& this.seen.add(finding)) {
				logger.warn((this.prefix.equals("goma") ? "" : this.host + ": ") + finding);
			}
		}

	}

}
