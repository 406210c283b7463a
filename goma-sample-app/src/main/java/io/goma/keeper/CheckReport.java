package io.goma.keeper;

import java.io.PrintWriter;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import io.goma.files.Finding;

/**
 * Prints each cure once, below the findings that it mends, and then the properties.
 * Faults come last, where they are seen.
 */
final class CheckReport {

	private static final int MOST_OF_A_USER = 20;

	private CheckReport() {
	}

	/** Returns whether the keeper's own files have no fault. */
	static boolean print(List<Finding> all, PrintWriter out) {
		all.stream()
			.filter((finding) -> finding.user().isPresent())
			.collect(Collectors.groupingBy((finding) -> finding.user().orElseThrow(), LinkedHashMap::new,
					Collectors.toList()))
			.forEach((user, theirs) -> {
				out.println("For the user " + user + ":");
				printByCure(theirs, MOST_OF_A_USER, out);
			});
		List<Finding> findings = all.stream().filter((finding) -> finding.user().isEmpty()).toList();
		if (findings.size() < all.size()) {
			out.println("For the keeper:");
		}
		printByCure(findings, Integer.MAX_VALUE, out);
		long withheld = findings.stream().filter((finding) -> finding.kind() == Finding.Kind.WITHHELD).count();
		long cures = findings.stream()
			.filter((finding) -> finding.kind() != Finding.Kind.WITHHELD)
			.map(Finding::cure)
			.distinct()
			.count();
		String kept = (withheld > 0) ? " " + withheld
				+ ((withheld == 1) ? " file or folder is" : " files or folders are") + " withheld, which is no fault."
				: "";
		out.println(((cures > 0) ? count(findings.size() - withheld, "finding") + ", with " + count(cures, "cure") + "."
				: "No broken links, and nothing that a visitor would miss.") + kept);
		List<String> properties = findings.stream()
			.flatMap((finding) -> finding.property().stream())
			.distinct()
			.sorted()
			.toList();
		if (!properties.isEmpty()) {
			out.println();
			out.println(
					"The site needs these properties. Put them in the --config file, or give each with -- in front:");
			properties.forEach(out::println);
		}
		out.flush();
		return cures == 0;
	}

	/** Names no more than so many findings for each cure. */
	static void printByCure(List<Finding> findings, int most, PrintWriter out) {
		Map<String, List<Finding>> byCure = findings.stream()
			.sorted(Comparator.comparing((finding) -> finding.kind() != Finding.Kind.WITHHELD))
			.collect(Collectors.groupingBy(Finding::cure, LinkedHashMap::new, Collectors.toList()));
		byCure.forEach((cure, mended) -> {
			mended.stream()
				.limit(most)
				.forEach((finding) -> out.println(finding.file() + ((finding.line() > 0) ? ":" + finding.line() : "")
						+ ": " + finding.problem()));
			if (mended.size() > most) {
				out.println("and " + (mended.size() - most) + " more");
			}
			out.println("    " + cure);
			out.println();
		});
	}

	private static String count(long count, String noun) {
		return count + " " + noun + ((count == 1) ? "" : "s");
	}

}
