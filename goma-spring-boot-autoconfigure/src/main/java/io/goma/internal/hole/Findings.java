package io.goma.internal.hole;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;

import io.goma.MenuItem;
import io.goma.internal.text.Texts;
import org.apache.commons.logging.Log;
import org.apache.commons.logging.LogFactory;
import org.springframework.util.StringUtils;

/** Hears what is noticed while a hole is read. A line of 0 means the whole file. */
public interface Findings {

	Findings NONE = (file, line, what) -> {
	};

	/** Something that the hole's old server may have shown and goma does not. */
	void leftOut(String file, int line, String what);

	default void malformed(String file, int line, String text) {
	}

	default void link(HoleAddress directory, String file, int line, MenuItem item) throws IOException {
	}

	/** A map has been read. */
	default void map(HoleAddress directory, HoleEntry map, byte[] bytes, List<String> lines) throws IOException {
	}

	/** A script would run. */
	default void script(HoleEntry script) throws IOException {
	}

	/** A command would run in a directory. */
	default void command(HoleEntry directory, String file, int line, String command) {
	}

	static String format(String file, int line, String what) {
		return Texts.loggable(file) + ((line > 0) ? ":" + line : "") + ": " + Texts.loggable(what);
	}

	/** Logs each finding once. */
	final class Logged implements Findings {

		private static final Log logger = LogFactory.getLog("io.goma.files.DirectoryResource");

		private static final int MAX_FINDINGS = 10_000;

		private final Set<String> seen = ConcurrentHashMap.newKeySet();

		@Override
		public void leftOut(String file, int line, String what) {
			String finding = format(file, line, StringUtils.truncate(what, 400));
			if (this.seen.size() < MAX_FINDINGS && this.seen.add(finding)) {
				logger.warn(finding);
			}
		}

		@Override
		public void malformed(String file, int line, String text) {
			leftOut(file, line, "this line cannot be an item, so it is shown as text");
		}

	}

}
