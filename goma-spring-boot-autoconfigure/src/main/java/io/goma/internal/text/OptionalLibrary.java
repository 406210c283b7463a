package io.goma.internal.text;

import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.util.Assert;
import org.springframework.util.ClassUtils;

/** A library that only some features need, and that the starter does not bring. */
public enum OptionalLibrary {

	COMMONMARK("org.commonmark:commonmark:0.33.0", "org.commonmark.parser.Parser"),

	TABLES("org.commonmark:commonmark-ext-gfm-tables:0.33.0", "org.commonmark.ext.gfm.tables.TablesExtension"),

	FOOTNOTES("org.commonmark:commonmark-ext-footnotes:0.33.0", "org.commonmark.ext.footnotes.FootnotesExtension"),

	STRIKETHROUGH("org.commonmark:commonmark-ext-gfm-strikethrough:0.33.0",
			"org.commonmark.ext.gfm.strikethrough.StrikethroughExtension"),

	JSOUP("org.jsoup:jsoup:1.24.1", "org.jsoup.parser.StreamParser"),

	TOML("org.tomlj:tomlj:2.2.0", "org.tomlj.Toml"),

	LUCENE("org.apache.lucene:lucene-core:9.12.3", "org.apache.lucene.index.IndexWriter"),

	MUSTACHE("com.samskivert:jmustache", "com.samskivert.mustache.Mustache"),

	SECURITY("org.springframework.security:spring-security-core", "org.springframework.security.core.Authentication"),

	VALIDATION("org.springframework.boot:spring-boot-starter-validation", "jakarta.validation.Validator"),

	WEB("org.springframework:spring-web", "org.springframework.web.ErrorResponse"),

	MVC("org.springframework.boot:spring-boot-starter-web", "org.springframework.web.servlet.DispatcherServlet"),

	WEB_SECURITY("org.springframework.security:spring-security-web",
			"org.springframework.security.web.SecurityFilterChain"),

	DATA("org.springframework.data:spring-data-commons", "org.springframework.data.domain.Pageable"),

	JPA("org.springframework.data:spring-data-jpa", "org.springframework.data.jpa.repository.JpaRepository"),

	KOTLIN("org.jetbrains.kotlin:kotlin-reflect", "kotlin.reflect.jvm.ReflectJvmMapping"),

	SLF4J("org.slf4j:slf4j-api", "org.slf4j.MDC"),

	BORINGSSL("io.netty:netty-tcnative-boringssl-static", "io.netty.internal.tcnative.SSL");

	/** Those that read Markdown. */
	public static final List<OptionalLibrary> MARKDOWN = List.of(COMMONMARK, TABLES, FOOTNOTES, STRIKETHROUGH, JSOUP);

	private final String coordinates;

	private final String className;

	@SuppressWarnings("ImmutableEnumChecker") // Every thread finds the same.
	private @Nullable Boolean present;

	OptionalLibrary(String coordinates, String className) {
		this.coordinates = coordinates;
		this.className = className;
	}

	/** It is looked for only when first asked, which spares start-up the others. */
	public boolean isPresent() {
		Boolean present = this.present;
		if (present == null) {
			present = isPresent(OptionalLibrary.class.getClassLoader());
			this.present = present;
		}
		return present;
	}

	public boolean isPresent(@Nullable ClassLoader loader) {
		return ClassUtils.isPresent(this.className, loader);
	}

	/** The dependency to add. */
	public String coordinates() {
		return this.coordinates;
	}

	/**
	 * Checks that a feature has its libraries.
	 * @throws IllegalStateException that names each one that is missing
	 */
	public static void require(String feature, OptionalLibrary... libraries) {
		String missing = Stream.of(libraries)
			.filter((library) -> !library.isPresent())
			.map((library) -> library.coordinates)
			.collect(Collectors.joining(", "));
		Assert.state(missing.isEmpty(), () -> feature + " needs the dependencies " + missing);
	}

}
