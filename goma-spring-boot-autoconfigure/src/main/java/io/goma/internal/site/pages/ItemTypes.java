package io.goma.internal.site.pages;

import java.util.Map;

import io.goma.ItemType;
import io.goma.internal.content.FileType;
import io.goma.internal.site.rules.Entry;
import io.goma.internal.site.rules.GeminiHeader;
import io.goma.internal.site.rules.Scripts;
import io.goma.internal.text.GemtextSyntax;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeTypeUtils;

/**
 * Says what type a link to a file has, which a Gopher client must be told before it asks.
 */
final class ItemTypes {

	private ItemTypes() {
	}

	/** Whether a Gopher client gets a file as a menu because it is gemtext. */
	static boolean isGemtextMenu(Entry file) {
		return (GemtextSyntax.isName(file.name()) || file.header() != null) && GemtextSyntax.isType(file.media())
				&& of(file).equals(ItemType.MENU);
	}

	static ItemType of(Entry entry) {
		return of(entry, entry.tree().settings().options().types());
	}

	/** The types are those that the keeper has set, by extension. */
	static ItemType of(Entry entry, Map<String, ItemType> types) {
		if (entry.isDirectory()) {
			return ItemType.MENU;
		}
		ItemType set = types.get(entry.file().extension());
		if (entry.isScript()) {
			return ofScript(entry, set);
		}
		GeminiHeader header = entry.header();
		if (header != null && header.namesType() && !GemtextSyntax.isType(entry.media())) {
			return FileType.itemFor(entry.media());
		}
		if (set == null && entry.isWebPage()) {
			return ItemType.MENU;
		}
		if (set == null && (GemtextSyntax.isName(entry.name()) || (header != null && header.namesType()))) {
			return entry.isOfferedAsText() ? ItemType.TEXT : ItemType.MENU;
		}
		return (set != null) ? set : entry.type().item();
	}

	private static ItemType ofScript(Entry script, @Nullable ItemType set) {
		if (!Scripts.speaksGemini(script)) {
			return (set != null) ? set : (script.hasExtension("dcgi") ? ItemType.MENU : ItemType.TEXT);
		}
		FileType named = FileType.byName(script.name().replaceFirst("(?i)\\.cgi$", ""));
		return (named == null || named.media().equals(MimeTypeUtils.TEXT_PLAIN)) ? ItemType.MENU : named.item();
	}

}
