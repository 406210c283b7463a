package io.goma.internal.config;

import java.lang.reflect.RecordComponent;
import java.util.Map;
import java.util.concurrent.ConcurrentHashMap;
import java.util.stream.Stream;

import org.jspecify.annotations.Nullable;

import org.springframework.beans.BeanUtils;
import org.springframework.boot.context.properties.bind.Binder;
import org.springframework.util.Assert;
import org.springframework.util.ReflectionUtils;

/**
 * Lets a public builder keep its settings in a record of {@link GomaProperties}, with no
 * second list of their names and defaults.
 */
public final class PropertyRecords {

	private static final Map<Class<?>, Record> defaults = new ConcurrentHashMap<>();

	private PropertyRecords() {
	}

	/** The record of an application that sets no property. */
	public static <R extends Record> R defaults(Class<R> type) {
		return type.cast(defaults.computeIfAbsent(type, (absent) -> new Binder().bindOrCreate("goma", type)));
	}

	/** A copy of a record with another value for one component. */
	@SuppressWarnings("unchecked")
	public static <R extends Record> R with(R record, String name, @Nullable Object value) {
		RecordComponent[] components = record.getClass().getRecordComponents();
		Assert.state(Stream.of(components).map(RecordComponent::getName).anyMatch(name::equals),
				() -> "No property is named " + name);
		Object[] values = Stream.of(components)
			.map((each) -> each.getName().equals(name) ? value
					: ReflectionUtils.invokeMethod(each.getAccessor(), record))
			.toArray();
		return (R) BeanUtils.instantiateClass(record.getClass().getConstructors()[0], values);
	}

}
