package io.goma.test;

import java.io.IOException;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;

import io.goma.ErrorRenderer;
import io.goma.GopherArgumentResolver;
import io.goma.GopherExceptionHandler;
import io.goma.GopherInterceptor;
import io.goma.GopherResource;
import org.jspecify.annotations.Nullable;
import org.springframework.boot.context.TypeExcludeFilter;
import org.springframework.core.convert.converter.Converter;
import org.springframework.core.convert.converter.ConverterFactory;
import org.springframework.core.convert.converter.GenericConverter;
import org.springframework.core.type.AnnotationMetadata;
import org.springframework.core.type.classreading.MetadataReader;
import org.springframework.core.type.classreading.MetadataReaderFactory;
import org.springframework.core.type.filter.AssignableTypeFilter;
import org.springframework.core.type.filter.TypeFilter;

/** Keeps all but a {@link GopherTest}'s slice out of component scans. */
final class GopherSliceFilter extends TypeExcludeFilter {

	private static final List<TypeFilter> SUPPORT = Stream
		.of(GopherInterceptor.class, GopherArgumentResolver.class, ErrorRenderer.class, Converter.class,
				ConverterFactory.class, GenericConverter.class, org.springframework.format.Parser.class)
		.<TypeFilter>map(AssignableTypeFilter::new)
		.toList();

	private final Set<String> resources;

	GopherSliceFilter(GopherTest test) {
		this.resources = Stream.of(test.value()).map(Class::getName).collect(Collectors.toSet());
	}

	@Override
	public boolean match(MetadataReader reader, MetadataReaderFactory readers) throws IOException {
		AnnotationMetadata type = reader.getAnnotationMetadata();
		if (this.resources.contains(type.getClassName())) {
			return false;
		}
		if (Stream.of(GopherResource.class, GopherResource.List.class)
			.map(Class::getName)
			.anyMatch((name) -> type.isAnnotated(name) || type.hasAnnotatedMethods(name))) {
			return !this.resources.isEmpty();
		}
		for (TypeFilter support : SUPPORT) {
			if (support.match(reader, readers)) {
				return false;
			}
		}
		return !type.hasAnnotatedMethods(GopherExceptionHandler.class.getName());
	}

	@Override
	public boolean equals(@Nullable Object other) {
		return other instanceof GopherSliceFilter filter && this.resources.equals(filter.resources);
	}

	@Override
	public int hashCode() {
		return this.resources.hashCode();
	}

}
