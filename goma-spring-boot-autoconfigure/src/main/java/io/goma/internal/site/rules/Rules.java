package io.goma.internal.site.rules;

import java.io.UncheckedIOException;
import java.util.List;
import java.util.Objects;
import java.util.regex.Pattern;

import io.goma.internal.site.disk.Memo;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.generators.Generator;
import org.jspecify.annotations.Nullable;

/**
 * The rules that decide what a file is. The first that has something to say decides, and
 * a file of which none says anything is published. What they let out may still be for
 * {@link Members} alone.
 */
final class Rules {

	private static final List<Rule> ALL = List.of(Rules::specialFile, //
			Backups::judge, //
			ServerFiles::judge, //
			MetaFile::judge, //
			Modes::judgeStrictly, //
			Scripts::judge, //
			ServerCode::judge, //
			Modes::judge, //
			Rules::generator, //
			PrivateKeys::judge, //
			Drafts::judge);

	/** What a keeper has written for goma, and so is wanted in any folder. */
	private static final Pattern OWN_FILE = Pattern.compile(
			"(?i)\\.?gophermap|\\.reverse|gophertag|robots\\.txt|index\\.g(?:mi|emini)|.*\\.(?:gph|gophermap|abstract)");

	private Rules() {
	}

	static Verdict judge(Candidate file) {
		try {
			Verdict verdict = firstVerdict(file);
			return (verdict.status() == Verdict.Status.WITHHELD || verdict.status() == Verdict.Status.REDIRECT)
					? verdict : Objects.requireNonNullElse(Members.judge(file), verdict);
		}
		catch (UncheckedIOException ex) {
			Memo.repeatEachRound();
			return Verdict.withheld(Modes.UNREADABLE);
		}
	}

	private static Verdict firstVerdict(Candidate file) {
		for (Rule rule : ALL) {
			Verdict verdict = rule.judge(file);
			if (verdict != null) {
				return verdict;
			}
		}
		return Verdict.PUBLISHED;
	}

	private static @Nullable Verdict specialFile(Candidate file) {
		return (file.isDirectory() || file.real().isFile()) ? null
				: Verdict.withheld(Problem.unsure("it is neither a file nor a directory", "Remove it."));
	}

	private static @Nullable Verdict generator(Candidate file) {
		Generator generator = file.generator();
		boolean wanted = (generator.isRepository() && !file.isDirectory() && OWN_FILE.matcher(file.name()).matches())
				|| file.file().namesFrom(generator.top()).get(0).equals(SiteTree.WELL_KNOWN);
		return wanted ? null : Verdict.withheldIf(
				generator.whyLeftOut(file.file(), (asset) -> LinkedFiles.of(file.tree(), generator).contains(asset)));
	}

	private interface Rule {

		@Nullable Verdict judge(Candidate file);

	}

}
