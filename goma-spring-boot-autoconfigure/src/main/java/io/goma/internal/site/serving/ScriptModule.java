package io.goma.internal.site.serving;

import java.util.List;
import java.util.Locale;
import java.util.concurrent.Callable;

import io.goma.Content;
import io.goma.GopherRequest;
import io.goma.ItemType;
import io.goma.Menu;
import io.goma.internal.client.Ability;
import io.goma.internal.client.Client;
import io.goma.internal.flow.PlaceholderProvider;
import org.jspecify.annotations.Nullable;
import reactor.core.publisher.Flux;

import org.springframework.util.MimeTypeUtils;

/**
 * What scripts make, anew for each request.
 *
 * @param still what can be shown of it without them: a menu, or else empty content of its
 * type
 * @param languages the languages of the hole
 */
record ScriptModule(Content still, @Nullable String description, List<Locale> languages,
		Callable<Content> output) implements PlaceholderProvider {

	@Override
	public List<Locale> contentLanguages(GopherRequest request) {
		return this.languages;
	}

	@Override
	public Content produceContent(GopherRequest request) throws Exception {
		return this.output.call();
	}

	@Override
	public @Nullable String description(GopherRequest request) {
		return this.description;
	}

	@Override
	public Content placeholder(GopherRequest request) {
		return placeholder(this.still, request);
	}

	/** A link with a host has no Gopher+ mark, so the client asks for it plainly. */
	static Content placeholder(Content still, GopherRequest request) {
		if (!(still instanceof Menu menu) || !Client.of(request).can(Ability.ASKS_FOR_ATTRIBUTES)) {
			// Its length is not known.
			return Content.stream(Flux.empty())
				.withType((still instanceof Menu) ? MimeTypeUtils.TEXT_HTML : still.type());
		}
		return menu.mutate()
			.item(ItemType.MENU, request.messages().get("site.with-scripts"), request.selector(),
					request.serverAddress().getHostString(), request.serverAddress().getPort())
			.build();
	}

}
