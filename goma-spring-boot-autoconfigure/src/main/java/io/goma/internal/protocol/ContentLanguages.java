package io.goma.internal.protocol;

import java.util.List;
import java.util.Locale;
import java.util.stream.Stream;

import io.goma.Content;
import io.goma.Menu;
import io.goma.internal.flow.FlowResult;
import io.goma.internal.text.LanguageTags;

/** Finds what languages a reply is in. */
public final class ContentLanguages {

	private ContentLanguages() {
	}

	/** What the content says of itself comes before what its resource says. */
	public static List<Locale> of(FlowResult result) {
		Content content = result.content();
		if (content == null) {
			// goma's own notices are not in the resource's language.
			return List.of();
		}
		List<Locale> own = (content instanceof Menu menu) ? Stream.ofNullable(menu.page().language()).toList()
				: LanguageTags.parse(content.type().getParameter(LanguageTags.PARAMETER));
		if (!own.isEmpty()) {
			return own;
		}
		Locale chosen = result.request().messages().locale();
		return result.facts().languages().contains(chosen) ? List.of(chosen) : result.facts().contentLanguages();
	}

}
