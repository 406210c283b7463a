package io.goma.internal.hole;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.nio.file.attribute.BasicFileAttributes;
import java.util.HashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.stream.Stream;

import io.goma.ItemType;
import io.goma.files.DirectoryResource;
import io.goma.internal.config.GomaProperties;
import io.goma.internal.config.PropertyRecords;
import io.goma.internal.content.FileType;
import io.goma.internal.hole.disk.RootLocations;
import io.goma.internal.script.ScriptRunner;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.StringUtils;

/**
 * How a hole is shown.
 *
 * @param properties what its keeper has set
 * @param types item types by extension, in lower case
 * @param worldReadableOnly whether to withhold what others may not read, as a user's hole
 * always does
 * @param users the holes that are served below this one as {@code ~name}
 * @param scripts runs the hole's scripts, if they are on
 * @param namedScripts the scripts that the keeper has named
 * @param publicationRules what else withholds files
 * @param server what is known of the server
 * @param outerRoot the root of the main hole, if these files are a phlog's and may lie in
 * it
 */
public record HoleOptions(GomaProperties.Files properties, Map<String, ItemType> types, boolean worldReadableOnly,
		@Nullable UserDirectories users, @Nullable ScriptRunner scripts, NamedScripts namedScripts,
		List<PublicationRule> publicationRules, ServerFacts server, @Nullable Path outerRoot) {

	/** Those of a hole that is given none. */
	public static HoleOptions defaults() {
		return of(PropertyRecords.defaults(GomaProperties.Files.class), List.of(), ServerFacts.NONE);
	}

	/** Throws {@link IllegalArgumentException} for a property that cannot be used. */
	public static HoleOptions of(GomaProperties.Files files, List<PublicationRule> rules, ServerFacts server) {
		files.check();
		Map<String, ItemType> types = new HashMap<>();
		files.types()
			.forEach((extension, type) -> types
				.put(StringUtils.trimLeadingCharacter(extension, '.').toLowerCase(Locale.ROOT), new ItemType(type)));
		if (ItemType.MENU.equals(types.get("gmi"))) {
			types.putIfAbsent("gemini", ItemType.MENU);
		}
		return new HoleOptions(files, Map.copyOf(types), files.worldReadableOnly(),
				StringUtils.hasText(files.users()) ? new UserDirectories(files.users()) : null,
				files.scripts() ? new ScriptRunner(files.scriptTimeout(), files.maxScripts(),
						(int) files.maxScriptOutput().toBytes()) : null,
				NamedScripts.of(files), List.copyOf(rules), server, null);
	}

	/** Whether gophermaps have Gophernicus's directives. */
	public boolean directives() {
		return this.properties.dialect() == DirectoryResource.Dialect.GOPHERNICUS;
	}

	/** Whether the keeper has asked that Gopher clients get a gemtext file as a menu. */
	public boolean isGemtextMenu(String name) {
		return GemtextSyntax.isName(name) && ItemType.MENU.equals(this.types.get(FileType.extension(name)));
	}

	/** Whether plain Gopher gets text files framed. */
	public boolean frameText() {
		return this.properties.framing() == GomaProperties.Framing.RFC1436;
	}

	/** That of maps, names and text that are not Unicode. */
	public Charset charset() {
		return this.properties.charset();
	}

	/** The language of the files, or none. */
	public List<Locale> languages() {
		return Stream.ofNullable(this.properties.language()).toList();
	}

	public ListingOrder order() {
		return ListingOrder.valueOf(this.properties.order().name());
	}

	/** The same for a user's hole. */
	HoleOptions forUser() {
		return new HoleOptions(this.properties, this.types, true, this.users, null, NamedScripts.NONE,
				this.publicationRules, this.server, null);
	}

	/** The same for files alone, with no scripts or users, under one publication rule. */
	public HoleOptions under(PublicationRule rule) {
		String root = this.properties.root();
		Path outer = StringUtils.hasText(root) ? RootLocations.toPath(root) : null;
		return new HoleOptions(this.properties, this.types, this.worldReadableOnly, null, null,
				this.namedScripts.from(outer), List.of(rule), this.server, outer);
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
