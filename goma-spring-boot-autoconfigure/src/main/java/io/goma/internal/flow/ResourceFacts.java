package io.goma.internal.flow;

import java.time.Instant;
import java.util.Collections;
import java.util.EnumSet;
import java.util.List;
import java.util.Locale;
import java.util.Set;

import io.goma.Form;
import io.goma.Method;
import io.goma.Outcome;
import io.goma.dispatch.Route;
import org.jspecify.annotations.Nullable;

import org.springframework.util.MimeType;
import org.springframework.util.StringUtils;

/**
 * What a resource said of itself, as far as it was asked.
 *
 * @param entityTag the quoted tag of the chosen view
 * @param modified when it last changed
 * @param languages the languages to choose from
 * @param contentLanguages the languages of its content, if there is no choice
 * @param expires until when a copy may be used
 * @param verdict what the request's conditions make of deferred content, if not a reply
 * with it
 * @param untrusted whether its content is a stranger's
 * @param statusLine the Gemini header that the reply was given as
 */
public record ResourceFacts(Set<Method> allowed, List<MimeType> views, FormFacts forms, @Nullable String entityTag,
		@Nullable Instant modified, @Nullable String description, List<Locale> languages, List<Locale> contentLanguages,
		@Nullable Instant expires, @Nullable Outcome verdict, boolean untrusted, @Nullable String statusLine) {

	static final ResourceFacts NONE = new ResourceFacts(Set.of(), List.of(), FormFacts.NONE, null, null, null,
			List.of(), List.of(), null, null, false, null);

	ResourceFacts with(FormFacts forms, @Nullable String statusLine) {
		return new ResourceFacts(this.allowed, this.views, forms, this.entityTag, this.modified, this.description,
				this.languages, this.contentLanguages, this.expires, this.verdict, this.untrusted, statusLine);
	}

	/** Its form, if the reply should show it. */
	public @Nullable Form form() {
		return this.forms.shown();
	}

	/** The methods that the resource takes by way of a route, separated by commas. */
	public String methodsOn(@Nullable Route route) {
		Set<Method> methods = EnumSet.of(Method.OPTIONS);
		if (route == null || !route.method().isWrite()) {
			methods.addAll(this.allowed);
		}
		else if (this.allowed.contains(route.method())) {
			Collections.addAll(methods, Method.GET, Method.POST, route.method());
		}
		if (methods.contains(Method.GET)) {
			methods.add(Method.HEAD);
		}
		return StringUtils.collectionToDelimitedString(methods, ", ");
	}

}
