package io.goma.internal.site.rules;

import java.util.List;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.settings.SiteOptions;
import io.goma.internal.site.settings.SiteSettings;
import io.goma.internal.text.Glob;
import org.jspecify.annotations.Nullable;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

/** Knows a site's scripts, whose source is never sent, and says which of them may run. */
public final class Scripts {

	private static final Pattern NAME = Pattern.compile("(?is)cgi-bin|.*\\.d?cgi");

	private static final Pattern PROGRAM = Pattern.compile("(?:\\xEF\\xBB\\xBF)?#!|\\x7FELF");

	private Scripts() {
	}

	static @Nullable Verdict judge(Candidate file) {
		SiteOptions.Scripts named = file.tree().settings().options().scripts();
		boolean cgi = file.inScripts() || isNamedSo(file.name())
				|| (!file.isDirectory() && !file.isMap()
						&& (isAmong(named.plain(), file.tree(), file.file())
								|| isAmong(named.gemini(), file.tree(), file.file()))
						&& (file.mode().isExecutable() || file.isProgram()));
		if (!cgi && !((file.isMap() || file.folder().mapLinks().run().contains(file.real())) && file.isProgram())) {
			return null;
		}
		Problem off = whyOff(file.tree());
		if (off != null) {
			return Verdict.withheld(off.causing("script left out"));
		}
		if (file.inScripts() && !file.isDirectory() && !isNamedSo(file.name()) && !file.mode().isExecutable()
				&& !file.isProgram()) {
			return Verdict
				.withheld(Problem.withheld("it is the data of a script", "To publish it, move it out of that folder."));
		}
		// A map may hand a script to its interpreter, and so needs no run bit on it.
		Problem refusal = (file.isDirectory() || !(cgi || file.isMap())) ? null
				: whyNotRun(file.tree(), file.file(), file.real());
		return (refusal != null) ? Verdict.withheld(refusal.causing("script left out"))
				: new Verdict(cgi ? Verdict.Status.SCRIPT : Verdict.Status.MAP_SCRIPT, null, null, true);
	}

	static boolean isNamedSo(String name) {
		return NAME.matcher(name).matches();
	}

	/** Whether a file starts as a script or a program does. */
	public static boolean isProgram(DiskFile file) {
		return PROGRAM.matcher(new String(file.read(5), ISO_8859_1)).lookingAt();
	}

	private static boolean isAmong(List<String> patterns, SiteTree tree, DiskFile file) {
		return !patterns.isEmpty() && tree.hasNamedScripts() && patterns.stream()
			.anyMatch((pattern) -> new Glob(pattern + "/**").matches(file.namesFrom(tree.outerRoot)));
	}

	/** Whether a script prints a Gemini header first. */
	public static boolean speaksGemini(Entry script) {
		return Stream.of(script.file(), script.real())
			.anyMatch((file) -> isAmong(script.tree().settings().options().scripts().gemini(), script.tree(), file));
	}

	private static @Nullable Problem whyOff(SiteTree tree) {
		if (tree.settings().isUsers()) {
			return Problem.leftOut("a user's scripts are never run", "Write its output to a file, from cron.");
		}
		if (!(tree.settings().role() instanceof SiteSettings.Hole)) {
			return Problem.leftOut("a phlog runs no scripts", "Move it out of the phlog.");
		}
		return (tree.settings().runner() == null)
				? Problem.leftOut("scripts are off", "Set").setting("goma.files.scripts", "true") : null;
	}

	/** Why a file that a map includes is not run, or null if it is. */
	public static @Nullable Problem whyNotRun(Entry script) {
		Problem off = whyOff(script.tree());
		return (off != null) ? off : whyNotRun(script.tree(), script.file(), script.real());
	}

	private static @Nullable Problem whyNotRun(SiteTree tree, DiskFile file, DiskFile real) {
		if (!real.isReadable()) {
			return Problem.leftOut("it cannot be read", "Run chmod a+rX on it.");
		}
		return (!real.stat().isExecutable() || !real.isExecutable())
				? Problem.leftOut("it is not executable", "Run chmod a+x on it.") : whyUntrusted(tree, file, real);
	}

	/**
	 * Why the command lines of a file are not run, or null if they are. A script may keep
	 * what visitors wrote in a file that a map includes.
	 */
	public static @Nullable Problem whyNoCommands(Entry map) {
		Problem off = whyOff(map.tree());
		return (off != null) ? off : (map.isMap() ? whyUntrusted(map) : Problem.leftOut("only a map's commands are run",
				"Move the line into the gophermap, or name its file NAME.gophermap."));
	}

	public static @Nullable Problem whyUntrusted(Entry file) {
		return whyUntrusted(file.tree(), file.file(), file.real());
	}

	/** Whoever may write to a directory on the way may put another file there. */
	private static @Nullable Problem whyUntrusted(SiteTree tree, DiskFile file, DiskFile real) {
		for (DiskFile start : List.of(real, file.directory())) {
			for (DiskFile each = start; each != null && each.isWithin(tree.root().real()); each = each.parent()) {
				if (each.knownMode().permits(0002)) {
					return Problem.leftOut("others can write to " + (tree.isRoot(each) ? "the root" : tree.name(each)),
							"Run chmod o-w on it.");
				}
			}
		}
		return null;
	}

	/** A problem whose cure is to add a script to those that the keeper has named. */
	public static Problem naming(SiteTree tree, DiskFile script, boolean gemini, Problem problem) {
		SiteOptions.Scripts named = tree.settings().options().scripts();
		return problem.listing(gemini ? "goma.files.gemini-scripts" : "goma.files.script-paths",
				Stream.concat((gemini ? named.gemini() : named.plain()).stream(), Stream.of(tree.name(script))));
	}

}
