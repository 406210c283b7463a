package io.goma.internal.site.rules;

import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.findings.Problem;
import io.goma.internal.text.PercentEncoding;
import org.jspecify.annotations.Nullable;

/**
 * The paths that a {@code .molly} file keeps for certain client certificates. goma reads
 * only {@code .members} for that, so it withholds whatever a zone may mean.
 *
 * @param words the last name in each zone, which is empty for one that is not a plain
 * path
 */
record CertificateZones(DiskFile directory, List<String> words) {

	static final String NAME = ".molly";

	private static final int MAX_SIZE = 64 * 1024;

	private static final Pattern ZONE = Pattern.compile("(?m)^\\s*+(?:\"[^\"]*+\"|'[^']*+'|[\\w-]++)\\s*+=");

	private static final Pattern PLAIN = Pattern
		.compile("\\^?(?:[\\w/~ %-]|\\\\++\\.)*?((?:[\\w~ -]|\\\\*+\\.(?!\\*))++)/?(?:\\.\\*)?\\$?");

	static CertificateZones of(DiskFile file) {
		DiskFile real = file.real();
		String text = (real != null && real.isFile() && real.stat().size() <= MAX_SIZE && real.isReadable())
				? real.text(MAX_SIZE + 1).text().replaceAll("(?m)^\\s*+#.*", "") : "CertificateZones";
		String[] parts = text.split("(?i)\\[?\\s*+CertificateZones\\s*+]?", 2);
		List<String> words = (parts.length < 2) ? List.of()
				: ZONE.matcher(parts[1].split("(?m)^\\s*+\\[\\w", 2)[0])
					.results()
					.map((zone) -> word(zone.group().replaceAll("^\\s*+[\"']?|[\"']?\\s*+=$", "")))
					.toList();
		return new CertificateZones(file.directory(), (parts.length == 2 && words.isEmpty()) ? List.of("") : words);
	}

	private static String word(String zone) {
		Matcher plain = PLAIN.matcher(PercentEncoding.decode(zone));
		return (zone.length() < 200 && plain.matches()) ? plain.group(1).replace("\\", "").replace("~", "") : "";
	}

	/**
	 * The site may have been mounted anywhere, so a zone covers each path that has its
	 * last name.
	 */
	static @Nullable Verdict judge(Candidate file) {
		boolean covered = file.folder()
			.zones()
			.stream()
			.anyMatch((zones) -> zones.words.stream()
				.anyMatch((word) -> (zones.directory.name() + "/"
						+ String.join("/", file.file().namesFrom(zones.directory)))
					.contains(word)));
		return !covered ? null : Verdict.withheld(Problem.unsure("a .molly file may keep it for certain certificates",
				"Remove CertificateZones from that file, after listing their fingerprints in a .members file."));
	}

}
