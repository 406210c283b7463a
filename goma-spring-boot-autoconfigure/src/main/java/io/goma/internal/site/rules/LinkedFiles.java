package io.goma.internal.site.rules;

import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.internal.site.disk.DiskFile;
import io.goma.internal.site.generators.Generator;
import io.goma.internal.site.source.HiddenText;
import io.goma.internal.text.PercentEncoding;

/**
 * Finds the files that a blog's published pages link to, for generators whose assets may
 * lie anywhere.
 */
final class LinkedFiles {

	/** A path ends at a space or a bracket, unless it has those in it. */
	private static final List<Pattern> PATHS = List.of(Pattern.compile("[^\\s()\"'<>{}|`:?#]{1,1000}+"),
			Pattern.compile("(?:[^\n()\"'<>{}|`:?#]{1,1000}+(?:\\([^\n()]{0,99}+\\))?){1,5}+"));

	private LinkedFiles() {
	}

	static Set<DiskFile> of(SiteTree tree, Generator generator) {
		Entry top = generator.top().isWithin(tree.root().real()) ? tree.entry(generator.top()) : tree.root();
		return top.remember(LinkedFiles.class,
				(directory) -> below(directory, directory.generator()).collect(Collectors.toUnmodifiableSet()));
	}

	/**
	 * Only directories and pages are judged on the way, since any other file's verdict
	 * waits for this.
	 */
	private static Stream<DiskFile> below(Entry directory, Generator generator) {
		return (!directory.isPublished() || !directory.isListable()) ? Stream.empty()
				: directory.real().children().stream().flatMap((file) -> {
					if (file.isDirectory()) {
						return below(directory.tree().entry(file), generator);
					}
					return (file.isFile() && file.isReadable() && generator.isPage(file)
							&& directory.tree().entry(file).isPublished())
									? directory.tree()
										.entry(file)
										.remember(LinkedFiles.class, LinkedFiles::linkedFrom)
										.stream()
									: Stream.empty();
				});
	}

	private static List<DiskFile> linkedFrom(Entry page) {
		Generator generator = page.generator();
		Pattern start = generator.linkStart();
		String text = PublicText.of(page, HiddenText.Listener.NONE).body();
		DiskFile root = generator.top().find(String.join("/", generator.roots().get(0)));

		return (start == null || root == null) ? List.of() : start.matcher(text)
			.results()
			.flatMap((found) -> PATHS.stream().map((path) -> path.matcher(text).region(found.end(), text.length())))
			.filter(Matcher::lookingAt)
			.map((path) -> PercentEncoding.decode(path.group().strip()))
			// A link may climb from the page's address on the web.
			.flatMap((link) -> Stream.of(root.find(link.replaceFirst("^(?:\\.\\./){1,20}", "")),
					link.startsWith("/") ? null : page.real().directory().find(link)))
			.filter(Objects::nonNull)
			.toList();
	}

}
