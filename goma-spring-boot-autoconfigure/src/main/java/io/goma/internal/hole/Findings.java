package io.goma.internal.hole;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import io.goma.MenuItem;
import io.goma.files.Finding;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;

/** Hears what is noticed while a hole is read. A line of 0 means the whole file. */
public interface Findings {

	Findings NONE = (file, line, problem) -> {
	};

	void add(String file, int line, Problem problem);

	default void malformed(String file, int line, String text) {
	}

	default void link(HoleAddress directory, String file, int line, MenuItem item) throws IOException {
	}

	/** A map has been read. */
	default void map(HoleAddress directory, HoleEntry map, List<String> lines) throws IOException {
	}

	/** A script would run. */
	default void script(HoleEntry script) throws IOException {
	}

	/** A command would run in a directory. */
	default void command(HoleEntry directory, String file, int line, String command) {
	}

	/** A problem, and where it is. */
	record Placed(String file, int line, Problem problem) {

	}

	/** Logs each finding once. */
	final class Logged implements Findings {

		private static final Log logger = LogFactory.getLog("io.goma.files.DirectoryResource");

		private static final int MAX_FINDINGS = 10_000;

		private final Set<Finding> seen = ConcurrentHashMap.newKeySet();

		@Override
		public void add(String file, int line, Problem problem) {
			Finding finding = problem.at(file, line);
			if (this.seen.size() < MAX_FINDINGS && this.seen.add(finding)) {
				logger.warn(finding.toString());
			}
		}

		@Override
		public void malformed(String file, int line, String text) {
			add(file, line, Problem.misread("this line cannot be an item, so it is shown as text",
					"If it is a link, correct its type or port."));
		}

	}

}
