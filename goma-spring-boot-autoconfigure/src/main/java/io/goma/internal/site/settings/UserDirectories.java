package io.goma.internal.site.settings;

import java.io.IOException;
import java.nio.file.Path;
import java.util.Comparator;
import java.util.HashSet;
import java.util.List;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import java.util.stream.Stream;

import io.goma.internal.site.disk.ConfinedAccess;
import io.goma.internal.site.disk.HomePattern;
import org.jspecify.annotations.Nullable;

/** The sites of a machine's users, each of whom may have one for each protocol. */
public record UserDirectories(List<HomePattern> patterns) {

	/** Throws IllegalArgumentException for a pattern that cannot be served. */
	public static UserDirectories of(List<String> patterns) {
		return new UserDirectories(patterns.stream().map(HomePattern::of).toList());
	}

	/** Everyone who has a home, with a site or not. */
	public List<String> homes() throws IOException {
		Set<String> names = new HashSet<>();
		for (HomePattern pattern : this.patterns) {
			names.addAll(pattern.names());
		}
		return names.stream().sorted(NaturalOrder::compare).toList();
	}

	public List<String> names() throws IOException {
		return homes().stream().filter((name) -> find(name, Medium.GOPHER) != null).toList();
	}

	/** The directory that a user has for a medium, or else the first other one. */
	public SiteSettings.@Nullable User find(String name, Medium medium) {
		return this.patterns.stream()
			.sorted(Comparator.comparing((pattern) -> Medium.of(pattern) != medium))
			.flatMap((pattern) -> Stream.ofNullable(find(name, pattern)))
			.findFirst()
			.orElse(null);
	}

	public SiteSettings.@Nullable User find(String name, HomePattern pattern) {
		ConfinedAccess access = pattern.find(name);
		return (access != null) ? new SiteSettings.User(name, label(name, pattern), access) : null;
	}

	/** What the keeper is told that a directory is called. */
	public String label(String name, HomePattern pattern) {
		return "~" + name
				+ ((this.patterns.size() > 1 && !pattern.below().toString().isEmpty()) ? "/" + pattern.below() : "");
	}

	/** What a directory was written for. */
	public enum Medium {

		GOPHER("gopher"), GEMINI("gemini|gmi|capsule"), WEB("html|www|web|http");

		private final Pattern words;

		Medium(String words) {
			this.words = Pattern.compile(words, Pattern.CASE_INSENSITIVE);
		}

		/** The last name in the path that has one of the words decides. */
		static @Nullable Medium of(HomePattern pattern) {
			return Stream.iterate(pattern.homes().resolve(pattern.below()), Objects::nonNull, Path::getParent)
				.flatMap((path) -> Stream.of(values())
					.filter((medium) -> medium.words.matcher(String.valueOf(path.getFileName())).find()))
				.findFirst()
				.orElse(null);
		}

	}

}
