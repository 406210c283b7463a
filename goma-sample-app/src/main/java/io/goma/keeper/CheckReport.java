package io.goma.keeper;

import java.io.PrintWriter;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;

import io.goma.files.Finding;

/** Prints each cure once, below the findings that it mends, and then the properties. */
final class CheckReport {

	private CheckReport() {
	}

	static void print(List<Finding> findings, PrintWriter out) {
		Map<String, List<Finding>> byCure = findings.stream()
			.collect(Collectors.groupingBy(Finding::cure, LinkedHashMap::new, Collectors.toList()));
		byCure.forEach((cure, mended) -> {
			mended.forEach((finding) -> out.println(
					finding.file() + ((finding.line() > 0) ? ":" + finding.line() : "") + ": " + finding.problem()));
			out.println("    " + cure);
			out.println();
		});
		out.println(findings.isEmpty() ? "No broken links, and nothing left out."
				: count(findings.size(), "finding") + ", with " + count(byCure.size(), "cure") + ".");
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
	}

	private static String count(int count, String noun) {
		return count + " " + noun + ((count == 1) ? "" : "s");
	}

}
