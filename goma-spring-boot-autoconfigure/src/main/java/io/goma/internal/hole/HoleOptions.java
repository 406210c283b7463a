package io.goma.internal.hole;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.List;
import java.util.Map;

import io.goma.ItemType;
import io.goma.internal.page.reader.maps.MapText;
import io.goma.internal.script.ScriptRunner;
import org.jspecify.annotations.Nullable;

/**
 * How a hole is shown.
 *
 * @param directives whether gophermaps have Gophernicus's directives
 * @param showDetails whether listings have dates and sizes
 * @param frameText whether plain Gopher gets text files framed
 * @param charset that of maps, names and text that are not Unicode
 * @param order how a listing's directories, and then its files, are ordered
 * @param types item types by extension, in lower case
 * @param worldReadableOnly whether to withhold what others may not read
 * @param users the holes that are served below this one as {@code ~name}
 * @param scripts runs the hole's scripts, if they are on
 * @param publicationRules what else withholds files
 */
public record HoleOptions(boolean directives, boolean showDetails, boolean frameText, Charset charset,
		ListingOrder order, Map<String, ItemType> types, boolean worldReadableOnly, @Nullable UserDirectories users,
		@Nullable ScriptRunner scripts, List<PublicationRule> publicationRules) {

	/** Those of a hole that is given none. */
	public static final HoleOptions DEFAULT = new HoleOptions(true, false, false, MapText.WINDOWS_1252,
			ListingOrder.NAME, Map.of(), false, null, null, List.of());

	/** The same for a user's hole. */
	HoleOptions forUser() {
		return new HoleOptions(this.directives, this.showDetails, this.frameText, this.charset, this.order, this.types,
				true, this.users, null, this.publicationRules);
	}

	/** The same for files alone, with no scripts or users, under one publication rule. */
	public HoleOptions under(PublicationRule rule) {
		return new HoleOptions(this.directives, this.showDetails, this.frameText, this.charset, this.order, this.types,
				this.worldReadableOnly, null, null, List.of(rule));
	}

	public boolean isUnderPublicationRule(Path real) {
		return !this.publicationRules.isEmpty() && this.publicationRules.stream().anyMatch((rule) -> rule.covers(real));
	}

	boolean unlists(HoleEntry entry) {
		return !this.publicationRules.isEmpty()
				&& this.publicationRules.stream().anyMatch((rule) -> rule.unlists(entry.real(), entry.attributes()));
	}

	public boolean withholds(Path real, BasicFileAttributes attributes) {
		return !this.publicationRules.isEmpty()
				&& this.publicationRules.stream().anyMatch((rule) -> rule.withholds(real, attributes));
	}

}
