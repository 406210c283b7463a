package io.goma.internal.hole;

import java.util.Comparator;

/** The orders of a listing. Directories come first in each. */
public enum ListingOrder {

	NAME, REVERSE, NEWEST;

	public Comparator<HoleEntry> comparator() {
		Comparator<HoleEntry> byName = Comparator.comparing(HoleEntry::name, NaturalOrder::compare);
		return Comparator.comparing((HoleEntry entry) -> !entry.isDirectory()).thenComparing(switch (this) {
			case NAME -> byName;
			case REVERSE -> byName.reversed();
			case NEWEST -> Comparator.comparing(HoleEntry::modified).thenComparing(byName).reversed();
		});
	}

}
