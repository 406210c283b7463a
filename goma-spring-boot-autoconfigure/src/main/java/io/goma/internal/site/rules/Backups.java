package io.goma.internal.site.rules;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Pattern;

import io.goma.internal.content.FileType;
import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.site.source.SourceFormat;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/** Withholds the copies that editors, patches and people leave behind. */
final class Backups {

	/** The names that only a backup has. */
	private static final Pattern CERTAIN = Pattern.compile(
			"(?is).+~|#.*#|~\\$.+|.+\\.(?:ba?k|bkp|backup|orig|save|autosave|sw[n-p]|rej|tmp|(?:dpkg|ucf)-\\w++|rpm(?:new|save|orig))(?:[._-]?[0-9]++){0,6}+"
					+ "|.+\\.(?:ba?k|bkp|backup)\\.(?:gz|bz2|xz|zst|zip)|.+(?:\\.sync-conflict-|\\(.*conflicted copy|_(?:BACKUP|BASE|LOCAL|REMOTE)_[0-9]++\\.).*");

	/** The words that may mark one, and may as well be part of a name. */
	private static final Pattern WORD = Pattern.compile(
			"(?i)\\(?(?:ba?c?k(?:up)?|bkp|old|orig(?:inal)?|saved?|sav|sw[op]|te?mp|new|prev|copy|rej|dist|disabled|off|dpkg|rpm(?:new|save|orig)|v|)[0-9]*+\\)?");

	/** Those of the words that mark one whenever its original is there too. */
	private static final Pattern BESIDE_ORIGINAL = Pattern.compile("(?is).*[._-](?:old|ba?k|backup|orig)[0-9]*+");

	private static final Pattern AFTER_CGI = Pattern.compile("(?i)\\.d?cgi\\P{Alnum}");

	private static final Verdict BACKUP = Verdict.withheld(Problem.withheld("it looks like a backup",
			"Delete it, or to publish it give it another name, such as one that ends in .txt."));

	private Backups() {
	}

	static @Nullable Verdict judge(Candidate file) {
		String name = file.name();
		if (CERTAIN.matcher(name).matches()) {
			return BACKUP;
		}
		List<String> originals = originals(name);
		if (originals.stream()
			.anyMatch((original) -> Scripts.isNamedSo(original) || ServerCode.hasExtension(original))) {
			return BACKUP;
		}
		if (file.isDirectory() || file.folder().mapLinks().run().contains(file.real())) {
			return null;
		}
		if (isCopyOfAProgram(file, originals) || originals.stream().anyMatch((original) -> isCopyOf(original, file))) {
			return BACKUP;
		}
		// An abstract, an archive or an export says what its page does.
		DiskFile described = (name.endsWith(".abstract")
				|| SourceFormat.of(StringUtils.stripFilenameExtension(name)).isMarkup())
						? sibling(file, StringUtils.stripFilenameExtension(name)) : null;
		return (described == null || file.tree().entry(described).verdict().status() != Verdict.Status.WITHHELD) ? null
				: Verdict.withheld(Problem.withheld("it belongs to " + described.name() + ", which is withheld",
						"To publish it, publish that."));
	}

	private static boolean isCopyOfAProgram(Candidate file, List<String> originals) {
		return !file.isMap() && FileType.byName(file.name()) == null
				&& (AFTER_CGI.matcher(file.name()).find() || originals.stream()
					.anyMatch((original) -> Menus.isMap(original) || sibling(file, original + ".cgi") != null
							|| sibling(file, original + ".dcgi") != null))
				&& file.isProgram();
	}

	/** A copy of a blog's page would give away what the page hides. */
	private static boolean isCopyOf(String name, Candidate file) {
		DiskFile original = sibling(file, name);
		if (original == null || !original.isFile()) {
			return false;
		}
		return BESIDE_ORIGINAL.matcher(file.name()).matches()
				|| ((name.contains(".") || file.isProgram()) && (!file.tree().entry(original).isPublished()
						|| (file.generator().isBlog() && file.generator().isPage(original))));
	}

	/** A link could lead back to the file that asks. */
	private static @Nullable DiskFile sibling(Candidate file, String name) {
		DiskFile sibling = name.equals(file.name()) ? null : file.file().directory().child(name);
		return (sibling != null && sibling.equals(sibling.real())) ? sibling : null;
	}

	/**
	 * The names that this may be a backup of, such as {@code a.cgi.1} and {@code a.cgi}
	 * for {@code a.cgi.1.old}.
	 */
	private static List<String> originals(String name) {
		List<String> originals = new ArrayList<>(0);
		for (String each = shorter(name); each != null; each = shorter(each)) {
			originals.add(each);
		}
		return originals;
	}

	private static @Nullable String shorter(String name) {
		int mark = name.length() - 1;
		while (mark > 0 && "~._-, ".indexOf(name.charAt(mark)) < 0) {
			mark--;
		}
		return (mark > 0 && WORD.matcher(name).region(mark + 1, name.length()).matches()) ? name.substring(0, mark)
				: null;
	}

}
