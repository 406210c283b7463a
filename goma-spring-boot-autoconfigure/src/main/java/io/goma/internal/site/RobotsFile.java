package io.goma.internal.site;

import java.util.ArrayList;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.site.findings.Findings;
import io.goma.internal.site.rules.SitePath;
import io.goma.internal.site.rules.SiteTree;

/** Reads what a site's own {@code robots.txt} asks crawlers to leave alone. */
public final class RobotsFile {

	public static final String NAME = "robots.txt";

	private static final int MAX_SIZE = 64 * 1024;

	private static final Pattern LINE = Pattern.compile("(?i)\\s*+(user-agent|disallow)\\s*+:\\s*+([^\\s#]*+).*");

	private RobotsFile() {
	}

	/**
	 * The paths that are closed to any of some agents. Gopher's crawlers need no agent to
	 * be named.
	 */
	public static List<String> disallowed(SiteTree tree, String... agents) {
		SitePath file = tree.follow(NAME);
		List<String> paths = new ArrayList<>();
		boolean applies = List.of(agents).contains("*");
		boolean inAgents = false;
		for (String text : (file.isOpen() && file.last().isPublished() && !file.last().isDirectory())
				? file.last().lines(MAX_SIZE, Findings.NONE) : List.<String>of()) {
			Matcher line = LINE.matcher(text);
			boolean agent = line.matches() && line.group(1).equalsIgnoreCase("user-agent");
			if (agent) {
				applies = (inAgents && applies) || Stream.of(agents).anyMatch(line.group(2)::equalsIgnoreCase);
			}
			else if (line.matches() && applies && !line.group(2).isEmpty()) {
				paths.add(line.group(2));
			}
			inAgents = agent || (inAgents && text.strip().matches("|#.*"));
		}
		return paths;
	}

}
