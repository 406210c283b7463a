package io.goma.sample.demo;

import java.util.Collections;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A bounded set of variables. Immutable.
 *
 * @param values the values by name, none of them empty
 */
record Variables(SortedMap<String, String> values) {

	static final Variables NONE = new Variables(Collections.emptySortedMap());

	static final int MAX_COUNT = 100;

	static final int MAX_VALUE_LENGTH = 1000;

	static boolean isName(String name) {
		return name.matches("[A-Za-z_][A-Za-z0-9_]{0,63}");
	}

	/** A value is one line, so that the text view can hold it. */
	static boolean isValue(String value) {
		return value.length() <= MAX_VALUE_LENGTH && value.chars().noneMatch(Character::isISOControl);
	}

	/** Returns these variables after some changes, in which an empty value deletes. */
	Variables with(Map<String, String> changes) {
		SortedMap<String, String> changed = new TreeMap<>(this.values);
		changed.putAll(changes);
		changed.values().removeIf(String::isEmpty);
		return new Variables(Collections.unmodifiableSortedMap(changed));
	}

}
