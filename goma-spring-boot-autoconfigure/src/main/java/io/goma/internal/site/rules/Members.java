package io.goma.internal.site.rules;

import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.Base64;
import java.util.HashSet;
import java.util.HexFormat;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import org.jspecify.annotations.Nullable;

/**
 * A {@code .members} file, which opens its directory to the holders of some client
 * certificates. To the rules such a directory is withheld, so that no link, include, feed
 * or search can reach into it. A member is answered from {@link SiteSettings#admittedBy
 * another view of the site}.
 *
 * @param fingerprints the SHA-256 of each certificate, in lower-case hexadecimal
 */
public record Members(Path file, Set<String> fingerprints) {

	/** What everyone else gets. */
	public static final GeminiHeader CLOSED = new GeminiHeader(60, "");

	public static final Problem REASON = Problem.withheld("it is for members alone",
			"To open it to everyone, remove its .members file.");

	/** A slip in the name must not publish the directory. */
	public static final Pattern NAME = Pattern.compile("(?i:\\.members(?:\\.txt)?)");

	private static final int MAX_SIZE = 1024 * 1024;

	private static final Pattern LINE = Pattern.compile(
			"(?i)(?:sha-?256)? ?(?:fingerprint)? ?[:=]?+ ?(?:(?<hex>(?:\\p{XDigit}{2}[: -]?){32})|(?<base64>[a-z0-9+/]{43})=?)");

	private static final Verdict WITHHELD = new Verdict(Verdict.Status.WITHHELD, REASON, CLOSED, false);

	static Members of(SiteTree tree, DiskFile file) {
		return file.remember(Members.class, () -> new Members(file.path(), read(tree, file)));
	}

	private static Set<String> read(SiteTree tree, DiskFile file) {
		Set<String> fingerprints = new HashSet<>();
		int number = 0;
		for (String written : lines(file)) {
			String bare = written.split("#", 2)[0].replaceAll("[\\p{Zs}\\p{Cf}\t]++", " ").strip();
			Matcher line = LINE.matcher(bare);
			number++;
			if (line.matches()) {
				fingerprints.add(
						(line.group("hex") != null) ? line.group("hex").replaceAll("[: -]", "").toLowerCase(Locale.ROOT)
								: HexFormat.of().formatHex(Base64.getDecoder().decode(line.group("base64"))));
			}
			else if (!bare.isEmpty()) {
				tree.findings.add(tree.name(file), number, Problem.leftOut("this line admits nobody",
						"Write one SHA-256 fingerprint of 64 hexadecimal digits, and a # before anything else."));
			}
		}
		if (fingerprints.isEmpty()) {
			tree.report(file, Problem.leftOut("it admits nobody, since it has no fingerprint or cannot be read",
					"Make it a readable file in the site, of up to 1 MB, with a fingerprint on each line."));
		}
		return fingerprints;
	}

	private static List<String> lines(DiskFile file) {
		try {
			DiskFile real = file.real();
			return (real != null && real.isFile() && real.stat().size() <= MAX_SIZE) ? real.text(MAX_SIZE + 1).lines()
					: List.of();
		}
		catch (UncheckedIOException ex) {
			return List.of();
		}
	}

	static @Nullable Verdict judge(Candidate file) {
		return (file.isDirectory() ? Folder.of(file.tree(), file.real()) : file.folder()).closedBy().isEmpty() ? null
				: WITHHELD;
	}

}
