package io.goma.internal.hole.scripts;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;

import io.goma.internal.hole.Hole;
import io.goma.internal.hole.HoleEntry;
import io.goma.internal.hole.Problem;
import io.goma.internal.hole.disk.Permissions;
import org.jspecify.annotations.Nullable;

/** Which of a hole's scripts may run. */
public final class ScriptRules {

	private ScriptRules() {
	}

	/** Why a script is not run, with the cure, or null if it is. */
	public static @Nullable Problem refusal(Hole hole, HoleEntry script) throws IOException {
		Problem off = hole.whyScriptsAreOff();
		if (off != null) {
			return off;
		}
		return (!Permissions.isExecutable(script.attributes()) || !Files.isExecutable(script.real()))
				? Problem.leftOut("it is not executable", "Run chmod a+x on it.") : whyUntrusted(hole, script);
	}

	/** Why the command lines of a map are not run, with the cure, or null if they are. */
	public static @Nullable Problem commandRefusal(Hole hole, HoleEntry map) throws IOException {
		Problem off = hole.whyScriptsAreOff();
		if (off != null) {
			return off;
		}
		// A script may keep what visitors wrote in a file that a map includes.
		return map.isMap() ? whyUntrusted(hole, map) : Problem.leftOut("only a map's commands are run",
				"Move the line into the gophermap, or name its file NAME.gophermap.");
	}

	/** Whoever may write to a directory on the way may put another file there. */
	public static @Nullable Problem whyUntrusted(Hole hole, HoleEntry file) throws IOException {
		Path root = hole.root().real();
		for (Path start : List.of(file.real(), Objects.requireNonNull(file.path().getParent()))) {
			for (Path each = start; each != null && each.startsWith(root); each = each.getParent()) {
				if (Permissions.othersWrite(Permissions.attributes(each))) {
					return Problem.leftOut("others can write to " + (each.equals(root) ? "the root" : hole.name(each)),
							"Run chmod o-w on it.");
				}
			}
		}
		return null;
	}

}
