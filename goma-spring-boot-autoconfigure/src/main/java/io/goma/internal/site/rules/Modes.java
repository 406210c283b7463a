package io.goma.internal.site.rules;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.disk.Stat;
import io.goma.internal.site.findings.Problem;
import org.jspecify.annotations.Nullable;

/** Withholds what a file's mode keeps from the people who may open the root. */
final class Modes {

	static final Problem UNREADABLE = Problem.unsure("the server cannot read or enter it",
			"To publish it, run chmod a+rX on it.");

	private static final Verdict PRIVATE = Verdict.withheld(Problem.withheld(
			"its mode keeps it from people who may open the site's folder", "To publish it, run chmod a+rX on it."));

	private static final int OTHERS = 0001;

	private static final int GROUP = 0010;

	private static final int OWNER = 0100;

	private Modes() {
	}

	/** Where only what everyone may read is wanted, that goes for scripts too. */
	static @Nullable Verdict judgeStrictly(Candidate file) {
		return isStrict(file.tree()) ? judge(file) : null;
	}

	static @Nullable Verdict judge(Candidate file) {
		if (!file.mode().permits(file.isDirectory() ? readers(file.tree()) : readers(file.tree()) << 2)) {
			return PRIVATE;
		}
		return (file.isDirectory() ? file.real().isExecutable() : file.real().isReadable()) ? null
				: Verdict.withheld(UNREADABLE);
	}

	static boolean mayList(SiteTree tree, DiskFile directory) {
		return (directory.knownMode().permits(readers(tree) << 2) || (tree.isRoot(directory) && !isStrict(tree)))
				&& directory.isReadable();
	}

	private static boolean isStrict(SiteTree tree) {
		return tree.settings().options().worldReadableOnly() || tree.settings().isUsers();
	}

	/**
	 * The bits for entering, of the widest circle that may enter the root and of any
	 * wider.
	 */
	private static int readers(SiteTree tree) {
		Stat root = tree.root().real().knownMode();
		return (isStrict(tree) || root.permits(OTHERS)) ? OTHERS
				: (root.permits(GROUP) ? GROUP | OTHERS : OWNER | GROUP | OTHERS);
	}

}
