package io.goma.internal.text;

import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** A library that only some features need, and that the starter does not bring. */
public enum OptionalLibrary {

	COMMONMARK("org.commonmark:commonmark:0.33.0", "org.commonmark.parser.Parser"),

	TABLES("org.commonmark:commonmark-ext-gfm-tables:0.33.0", "org.commonmark.ext.gfm.tables.TablesExtension"),

	FOOTNOTES("org.commonmark:commonmark-ext-footnotes:0.33.0", "org.commonmark.ext.footnotes.FootnotesExtension"),

	JSOUP("org.jsoup:jsoup:1.24.1", "org.jsoup.parser.StreamParser"),

	YAML("org.yaml:snakeyaml", "org.yaml.snakeyaml.Yaml"),

	TOML("org.tomlj:tomlj:2.2.0", "org.tomlj.Toml"),

	LUCENE("org.apache.lucene:lucene-core:9.12.3", "org.apache.lucene.index.IndexWriter");

	private final String coordinates;

	private final String className;

	OptionalLibrary(String coordinates, String className) {
		this.coordinates = coordinates;
		this.className = className;
	}

	/**
	 * Checks that a feature has its libraries.
	 * @throws IllegalStateException that names each one that is missing
	 */
	public static void require(String feature, OptionalLibrary... libraries) {
		String missing = Stream.of(libraries)
			.filter((library) -> !ClassUtils.isPresent(library.className, OptionalLibrary.class.getClassLoader()))
			.map((library) -> library.coordinates)
			.collect(Collectors.joining(", "));
		Assert.state(missing.isEmpty(), () -> feature + " needs the dependencies " + missing);
	}

}
